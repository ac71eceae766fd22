import { bicomplex, median, report } from "./measure.ts";

/** Both sides have the camera that holds the walls, so the object costs the same in each. */
export async function benchPlanes(): Promise<void> {
  for (const [name, line] of [
    ["a solid", "render --preset tetrabrot --camera -0.9,0,0,8,-114,3 -o still.png"],
    ["a cloud", "render --preset rabbit --camera -0.2,0,0,10,-114,3 -o still.png"],
    [
      "a slice film",
      "animate --preset rabbit-solid --camera -0.2,0,0,10,-114,3 --motion slice --frames 8 -o frame-%d.png",
    ],
  ]) {
    const pairs = Array.from({ length: 5 }, () =>
      ["", " --planes"].map((flag) => bicomplex(1, `${line} --size 1280x720${flag}`).ms),
    );
    const [bare, walled] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
    report(`walls behind ${name}`, walled, bare, 0.83, `they add ${Math.round(100 * (walled / bare - 1))}%`);
  }
}

import { findRayPath } from "../src/dynamics/rays/ray-path.ts";
import { angles } from "../src/scene/parse/angles.ts";
import { bicomplex, median, state, time } from "./measure.ts";

const DOZEN = "0,1/15,1/7,9/56,1/6,1/4,2/7,1/3,2/5,3/7,1/2,2/3";
const TARGET = 100;
const PLANES = [
  ["the Mandelbrot set", "--set mandelbrot", null],
  ["c = i", "--c i", [0, 1]],
  ["c = -0.75", "--c -0.75", [-0.75, 0]],
] as const;

const verdict = (ms: number): string => `(at most ${TARGET} ms${ms > TARGET ? ", MISSED" : ""})`;

/** A dozen rays: traced in a running process, and as what they add to a whole `image` process. */
export async function benchRays(): Promise<void> {
  for (const [name, flags, c] of PLANES) {
    const { ms } = await time(5, (run) => {
      // Paths are remembered by their plane, so each run has its own.
      const plane = { degree: 2, c, run };
      return angles.parse(DOZEN).map((angle) => findRayPath(plane, angle, 1));
    });
    state(`12 rays of ${name}`, ms, verdict(ms));
    const image = (more: string): number => bicomplex(1, `image ${flags} --size 512${more} -o rays.png`).ms;
    const added = median(Array.from({ length: 7 }, () => image(` --rays ${DOZEN}`) - image("")));
    state("  added to image, with their labels", added, verdict(added));
  }
}

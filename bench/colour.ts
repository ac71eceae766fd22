import { bicomplex, median, state } from "./measure.ts";

const PICTURES = [
  ["the whole set", "--set mandelbrot --size 1920x1080"],
  ["spirals", "--c -0.74543+0.11301i --view -0.5,0.5,-0.3,0.7 --size 2048x2048 --iterations 2000"],
  ["deep-rose", "--preset deep-rose --size 1280x720"],
];
const MOST = 1.5;

export async function benchColour(): Promise<void> {
  for (const [name, scene] of PICTURES) {
    // In turns, so that a busy spell slows both.
    const runs = Array.from({ length: 5 }, () =>
      ["", " --relief 1 --outline 1"].map((look) => bicomplex(1, `image ${scene}${look} -o look.png`).ms),
    );
    const [plain, carved] = [0, 1].map((k) => median(runs.map((run) => run[k])));
    const verdict = `target at most ${MOST}×${carved > MOST * plain ? ", MISSED" : ""}`;
    state(
      `relief and outline, ${name}`,
      carved,
      `${(carved / plain).toFixed(2)}× the plain ${plain.toFixed(0)} ms (${verdict})`,
    );
  }
}

import { Scratch } from "../src/base/scratch.ts";
import { overBands } from "../src/jobs/products/picture.ts";
import { collect } from "../src/jobs/runtime/context.ts";
import type { Context } from "../src/jobs/tasks/tasks.ts";
import { planMeasures } from "../src/plan/picture-plan.ts";
import { computeChannels } from "../src/plane/picture/channels.ts";
import { splitIntoBands } from "../src/plane/picture/picture.ts";
import { INITIAL_SCENE, withFields } from "../src/scene/schema/scene.ts";
import { agreement, report, state, time } from "./measure.ts";

const [SIDE, ITERATIONS, TOLERANCE, ALPHA, BETA] = [1000, 30, 0.001, 0.6, 0.5];

/** f and f′ of z³ − 1 at x + iy, and their ratio. */
const RATIO = `const p = x * x - y * y, q = 2 * x * y, fr = p * x - q * y - 1, fi = p * y + q * x, gr = 3 * p, gi = 3 * q;
  const d = 1 / (gr * gr + gi * gi), ur = (fr * gr + fi * gi) * d, ui = (fi * gr - fr * gi) * d;`;

/** Each takes x + iy to u + iv, by the textbook's formula. */
const FINDERS = {
  newton: `{ ${RATIO} u = x - ur; v = y - ui; }`,
  // z − (f/f′)/(1 − L/2), where L/2 = (f/f′)·3z/f′.
  halley: `{ ${RATIO}
    const tr = 3 * (x * gr + y * gi) * d, ti = 3 * (y * gr - x * gi) * d;
    const hr = 1 - (ur * tr - ui * ti), hi = -(ur * ti + ui * tr), e = 1 / (hr * hr + hi * hi);
    u = x - (ur * hr + ui * hi) * e; v = y - (ui * hr - ur * hi) * e; }`,
};

const mix = (weight: number): string =>
  `x = ${1 - weight} * zr + ${weight} * u; y = ${1 - weight} * zi + ${weight} * v;`;
const SCHEMES = {
  picard: (Q: string) => `${Q} x = u; y = v;`,
  mann: (Q: string) => `${Q} ${mix(ALPHA)}`,
  ishikawa: (Q: string) => `${Q} ${mix(BETA)} ${Q} ${mix(ALPHA)}`,
};

/** One scalar loop with the step written into it. */
const writeLoop = (step: string) =>
  new Function(`
    const times = new Int32Array(${SIDE * SIDE}).fill(-1);
    for (let row = 0, i = 0; row < ${SIDE}; row++) for (let column = 0; column < ${SIDE}; column++, i++) {
      let zr = -2 + (column + 0.5) * ${4 / SIDE}, zi = 2 - (row + 0.5) * ${4 / SIDE};
      for (let k = 1; k <= ${ITERATIONS}; k++) {
        let x = zr, y = zi, u = 0, v = 0;
        ${step}
        if ((x - zr) * (x - zr) + (y - zi) * (y - zi) < ${TOLERANCE ** 2}) { times[i] = k; break; }
        zr = x; zi = y;
      }
    }
    return times;`) as () => Int32Array;

export async function benchFinders(context: Context): Promise<void> {
  const scratch = new Scratch();
  for (const [finder, scheme] of [
    ["newton", "picard"],
    ["newton", "mann"],
    ["newton", "ishikawa"],
    ["halley", "picard"],
    ["halley", "ishikawa"],
  ] as const) {
    const search = { finder, scheme, alpha: ALPHA, beta: BETA, tolerance: TOLERANCE, iterations: ITERATIONS };
    const scene = withFields(INITIAL_SCENE, {
      set: "newton",
      degree: 3,
      view: "-2,2,-2,2",
      size: SIDE,
      ...search,
    });
    const { picture } = planMeasures(scene, { isHasty: true });
    const plain = await time(3, writeLoop(SCHEMES[scheme](FINDERS[finder])));
    const ours = await time(7, () =>
      collect(overBands(context, picture, (rows) => context.run("pictureValues", picture, rows))),
    );
    report(`${finder} under ${scheme}, workers`, ours.ms, plain.ms, 4, agreement(ours.result, plain.result));
    const one = await time(7, () =>
      splitIntoBands(picture).map((rows) => computeChannels(picture, rows, [], scratch.reset())),
    );
    state(
      `${finder} under ${scheme}, one thread`,
      one.ms,
      `${(plain.ms / one.ms).toFixed(1)}× the plain loop`,
    );
  }
}

import type { Program } from "./program.ts";
import { Stepper } from "./stepper.ts";
import { CYCLE_TOLERANCE, IN_CYCLE, type Kernel, LIMIT, type Pass, STATE, workspace } from "./workspace.ts";

/** For engines without WebAssembly SIMD: the same arithmetic in the same order, so the same counts. */
export function scalarKernel(program: Program): Kernel {
  const space = workspace();
  const { list, inputs, x, y, savedX, savedY } = space;
  const state = STATE.slice(0, program.outputs.length).map((name) => space[name]);
  const stepper = new Stepper(program);
  const r = stepper.registers;
  const { radius, mayReturn } = program;
  const isAccepted = (): boolean =>
    stepper.norm <= inputs[LIMIT.accept] || (radius !== null && stepper.norm <= r[radius]);

  /** Takes orbit i on by some steps if it is accepted after them, and says whether it was. */
  function advance(i: number, steps: number): boolean {
    for (let k = 0; k < state.length; k++) r[k] = state[k][i];
    stepper.setC(x[i], y[i]);
    for (let k = 1; k <= steps; k++) {
      stepper.step();
      if ((mayReturn || k === steps) && !isAccepted()) return false;
    }
    for (let k = 0; k < state.length; k++) state[k][i] = r[k];
    space.steps[i] += steps;
    return true;
  }

  const buildPass =
    (goesOn: (i: number, steps: number) => boolean): Pass =>
    (count, steps) => {
      let kept = 0;
      for (let entry = 0; entry < count; entry++)
        if (goesOn(list[entry] / 8, steps)) list[kept++] = list[entry];
      return kept;
    };

  return {
    runBrief: null,
    runConverging(count, steps) {
      for (let i = 0; i < count; i++) {
        state[0][i] = r[0] = x[i];
        state[1][i] = r[1] = y[i];
        r[2] = Number.MAX_VALUE;
        space.time[i] = -1;
        for (let step = 1; step <= steps && space.time[i] < 0; step++) {
          stepper.step();
          if (!(r[2] <= Number.MAX_VALUE)) break;
          for (let k = 0; k < state.length; k++) state[k][i] = r[k];
          if (r[2] < inputs[LIMIT.keep]) space.time[i] = step;
        }
      }
    },
    runUnchecked: buildPass((i, steps) => advance(i, steps) && stepper.norm <= inputs[LIMIT.keep]),
    runFindingCycles: buildPass((i, steps) => {
      if (!advance(i, steps)) return false;
      const inCycle = (r[0] - savedX[i]) ** 2 + (r[1] - savedY[i]) ** 2 <= CYCLE_TOLERANCE * stepper.norm;
      if (inCycle) space.steps[i] += IN_CYCLE;
      return !inCycle;
    }),
    findTimes(count, steps) {
      let listed = 0;
      for (let i = 0; i < count; i++) {
        const hasEscaped = space.steps[i] < inputs[LIMIT.cap];
        if (hasEscaped && space.steps[i] >= inputs[LIMIT.checked])
          for (let stride = steps; stride > 0; stride >>= 1) advance(i, stride);
        space.time[i] = hasEscaped ? space.steps[i] + 1 : -1;
        if (hasEscaped) list[listed++] = 8 * i;
      }
      return listed;
    },
    runChecked: buildPass((i, steps) => {
      for (let k = 0; k < steps; k++) if (!advance(i, 1)) return false;
      return true;
    }),
  };
}

import type { System } from "../system.ts";
import { REGISTER, type Shape } from "./program.ts";
import { Stepper } from "./stepper.ts";
import { FOREVER, LIMIT, type Pass, STATE, workspace } from "./workspace.ts";

/** For engines without WebAssembly SIMD: the same arithmetic in the same order, so the same counts. */
export function scalarPass(system: System, order: Shape["order"]): Pass {
  const space = workspace();
  const { list, inputs, x, y, savedX, savedY } = space;
  const state = STATE.slice(0, 2 * order + 2).map((name) => space[name]);
  const stepper = new Stepper(system, order);
  const r = stepper.registers;
  const byC = system.set === "mandelbrot";
  return (count, steps) => {
    let kept = 0;
    for (let entry = 0; entry < count; entry++) {
      const i = list[entry] / 8;
      for (let k = 0; k < state.length; k++) r[k] = state[k][i];
      if (byC) {
        r[REGISTER.c] = x[i];
        r[REGISTER.c + 1] = y[i];
      }
      for (let k = 0; k < steps; k++) stepper.step();
      const { norm } = stepper;
      if (!(norm <= Math.max(inputs[LIMIT.accept], byC ? x[i] * x[i] + y[i] * y[i] : 0))) continue;
      const inCycle = (r[0] - savedX[i]) ** 2 + (r[1] - savedY[i]) ** 2 <= inputs[LIMIT.cycle] * norm;
      for (let k = 0; k < state.length; k++) state[k][i] = r[k];
      space.steps[i] += steps + (inCycle ? FOREVER : 0);
      if (norm <= inputs[LIMIT.keep] && !inCycle) list[kept++] = 8 * i;
    }
    return kept;
  };
}

import { memo } from "../../math/memo.ts";
import type { System } from "../system.ts";
import {
  BAILOUT,
  BATCH,
  type Batch,
  COLUMNS,
  CYCLE_INTERVAL,
  CYCLE_TOLERANCE,
  type Detail,
  type Kernel,
  MAX_EXTRA_STEPS,
  NEAR_OVERFLOW,
} from "./batch.ts";
import { firstRegisters, squaredRadius } from "./orbit-start.ts";
import { REGISTER } from "./program.ts";
import { Stepper } from "./stepper.ts";

const sharedBatch = memo(
  () => Object.fromEntries(COLUMNS.map((name) => [name, new Float64Array(BATCH)])) as Batch,
);

/** For engines without WebAssembly SIMD: the same arithmetic in the same order, so the same counts. */
export function scalarKernel(system: System, iterations: number, detail: Detail): Kernel {
  const batch = sharedBatch();
  const stepper = new Stepper(system, detail === "distance" ? 1 : 0);
  const r = stepper.registers;
  const first = Float64Array.from(firstRegisters(system));
  const point = system.set === "julia" ? REGISTER.z : REGISTER.c;
  const leastRadius = squaredRadius(system);

  function escapeTime(radius: number): number {
    let savedX = r[0];
    let savedY = r[1];
    for (let k = 1, nextSave = CYCLE_INTERVAL; ; k++) {
      stepper.step();
      if (!(stepper.norm <= radius)) return k;
      if (k === iterations) return -1;
      if (k % CYCLE_INTERVAL) continue;
      if ((r[0] - savedX) ** 2 + (r[1] - savedY) ** 2 <= CYCLE_TOLERANCE * stepper.norm) {
        r.fill(0, 0, REGISTER.c);
        return -1;
      }
      if (k < nextSave) continue;
      savedX = r[0];
      savedY = r[1];
      nextSave *= 2;
    }
  }

  function run(count: number): void {
    for (let i = 0; i < count; i++) {
      r.set(first);
      r[point] = batch.x[i];
      r[point + 1] = batch.y[i];
      const radius = Math.max(leastRadius, r[REGISTER.c] ** 2 + r[REGISTER.c + 1] ** 2);
      batch.time[i] = escapeTime(radius);
      if (detail === "time") continue;
      for (let extra = 0; ; extra++) {
        batch.norm[i] = stepper.norm;
        batch.slopeNorm[i] = r[REGISTER.dz] ** 2 + r[REGISTER.dz + 1] ** 2;
        batch.extraSteps[i] = extra;
        if (batch.time[i] < 0 || extra === MAX_EXTRA_STEPS || !(stepper.norm <= BAILOUT * radius)) break;
        stepper.step();
        if (!(stepper.norm <= NEAR_OVERFLOW)) break;
      }
    }
  }
  return { batch, run };
}

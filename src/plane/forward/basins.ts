import { memo } from "../../base/memo.ts";
import { criticalOrbits } from "../../dynamics/analysis/critical-orbits.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { roughSize } from "../../system/map.ts";
import type { System } from "../../system/system.ts";
import { type Grid, type Rows, xAt, yAt } from "../geometry/grid.ts";
import { basinShade } from "./forward.ts";

const findAttractors = memo((system: System) => criticalOrbits(system, 1).attractors, 4);
const MAX_STEPS = 400;

/**
 * Shades the pixels that never escape by their basin: one for each point of each attracting cycle, the one that
 * the orbit is nearest to after a whole number of laps. −1 where it reaches none.
 */
export function basinShades(system: System, grid: Grid, rows: Rows, times: Int32Array): Float32Array {
  const shades = new Float32Array(times.length).fill(-1);
  // Orbits are followed here in doubles, which cannot tell a deep view's pixels apart.
  if (system.frame) return shades;
  const attractors = findAttractors(system);
  const targets = Float64Array.from(attractors.flatMap(({ points }) => points[0]));
  const periods = attractors.map(({ points }) => points.length);
  const firstBasin = periods.map((_, k) => periods.slice(0, k).reduce((a, b) => a + b, 0));
  const stepper = new Stepper(system, 0);
  const r = stepper.registers;
  const close = (0.02 * Math.min(1, roughSize(system))) ** 2 / Math.max(...periods) ** 2;
  for (let i = 0; i < times.length; i++) {
    if (times[i] > 0) continue;
    const column = (i % grid.width) + 0.5;
    const row = rows[0] + Math.floor(i / grid.width) + 0.5;
    stepper.startAt(xAt(grid, column, row), yAt(grid, column, row));
    for (let k = 0; k < MAX_STEPS && shades[i] < 0 && periods.length > 0; k++, stepper.step()) {
      for (let cycle = 0; cycle < periods.length; cycle++) {
        if ((r[0] - targets[2 * cycle]) ** 2 + (r[1] - targets[2 * cycle + 1]) ** 2 > close) continue;
        shades[i] = basinShade(firstBasin[cycle] + (k % periods[cycle]), k, 6 * periods[cycle] + 10);
      }
    }
  }
  return shades;
}

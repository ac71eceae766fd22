import { Orbits } from "../../dynamics/orbits/orbits.ts";
import { BATCH } from "../../kernel/workspace.ts";
import type { Random } from "../../math/random.ts";
import { clamp, extent } from "../../math/range.ts";
import type { PlaneWindow } from "../../plane/geometry/window.ts";
import type { System } from "../../system/system.ts";
import type { PlaneSamples } from "./plane-samples.ts";

/** A point that stays this long is in the filled set, or far closer to it than a cloud can show. */
const STAY = 1000;
/** The steps of Roberts's R₂ sequence (2018), whose points fill a square with no clumps or holes. */
const R2 = [0.7548776662466927, 0.5698402909980532];
const CELLS = 128;
const [UNKNOWN, INSIDE, OUTSIDE, ON_EDGE] = [0, 1, 2, 3];

interface Zoom {
  readonly edge: PlaneSamples;
  /** The steps that an orbit takes before it can tell the set from its surroundings. */
  readonly depth?: number;
  /** The escape time of each cell. With them nothing is iterated, and the edge is as coarse as the cells. */
  readonly times?: Int32Array;
}

/**
 * Uniform points of a filled Julia set in a window. A whole set's are random. A zoomed window needs many more, so
 * they are evenly spread, and in a cell that holds no point of the edge, which is all inside or all outside, only
 * the first are iterated.
 */
export class Interior {
  private readonly orbits: Orbits;
  private readonly window: PlaneWindow;
  /** Null where the points are evenly spread. */
  private readonly random: Random | null;
  private readonly side: number;
  private readonly states: Uint8Array;
  /** The last point, in shares of the window. */
  private readonly last = new Float64Array(2);
  private readonly points = new Float64Array(2 * BATCH);
  /** For each point that is iterated, its cell. */
  private readonly cells = new Int32Array(BATCH);

  constructor(system: System, window: PlaneWindow, random: Random, zoom?: Zoom) {
    this.orbits = new Orbits(system, STAY + 2 * (zoom?.depth ?? 0), "time");
    this.window = window;
    this.random = zoom ? null : random;
    this.side = zoom?.times ? Math.sqrt(zoom.times.length) | 0 : CELLS;
    this.states = new Uint8Array(this.side ** 2).fill(zoom ? UNKNOWN : ON_EDGE);
    if (!zoom) return;
    const { edge, times } = zoom;
    this.last.set([random.unit(), random.unit()]);
    if (times) {
      this.states.set(times.map((time) => (time < 0 ? INSIDE : OUTSIDE)));
      return;
    }
    const [along, across] = [window.along, window.across].map(
      (range) => (at: number) => clamp(Math.floor((CELLS * (at - range[0])) / extent(range)), 0, CELLS - 1),
    );
    for (let i = 0; i < edge.count; i++)
      this.states[CELLS * along(edge.along[i]) + across(edge.across[i])] = ON_EDGE;
  }

  /** Those of the next BATCH points that stay. The following call overwrites them. */
  next(): Float64Array {
    const { random, side, states, last, points, cells } = this;
    const { x, y, time } = this.orbits.batch;
    const { turn, along, across } = this.window;
    let end = 0;
    let open = 0;
    for (let i = 0; i < BATCH; i++) {
      for (let k = 0; k < 2; k++)
        last[k] = random ? random.unit() : last[k] + (R2[k] - Math.floor(last[k] + R2[k]));
      const cell = side * ((side * last[0]) | 0) + ((side * last[1]) | 0);
      if (states[cell] === OUTSIDE) continue;
      const a = along[0] + (along[1] - along[0]) * last[0];
      const b = across[0] + (across[1] - across[0]) * last[1];
      x[open] = a * turn[0] - b * turn[1];
      y[open] = a * turn[1] + b * turn[0];
      if (states[cell] === INSIDE) {
        points[end++] = x[open];
        points[end++] = y[open];
      } else cells[open++] = cell;
    }
    if (open > 0) this.orbits.run(open);
    for (let i = 0; i < open; i++) {
      if (states[cells[i]] === UNKNOWN) states[cells[i]] = time[i] > 0 ? OUTSIDE : INSIDE;
      if (time[i] > 0) continue;
      points[end++] = x[i];
      points[end++] = y[i];
    }
    return points.subarray(0, end);
  }
}

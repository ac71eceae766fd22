import { memo } from "../../base/memo.ts";
import { UNSET } from "../../base/unset.ts";
import type { Nesting } from "../../space/solid/nesting.ts";
import type { Solid } from "../../space/solid/solid.ts";
import { fromHalf, type TableTexture } from "../../space/solid/texture.ts";
import { SHADING } from "../shading/lighting.ts";

const { BLEND_FROM } = SHADING;

const halfValues = memo(() => {
  const values = new Float32Array(1 << 16);
  for (let half = 0; half < values.length; half++)
    values[half] = half & 0x3ff ? values[half - 1] + values[half & ~0x3ff] / 1024 : fromHalf(half);
  return values;
});

function unpack(texels: Uint16Array, values: Float32Array): Float32Array {
  const field = new Float32Array(texels.length / 2);
  for (let i = 0; i < field.length; i++) field[i] = values[texels[2 * i]];
  return field;
}

/** One level's pair of tables. A place p lies at `shift` + p·`perCell` in its lattice. */
class Tables {
  readonly first: Float32Array;
  readonly second: Float32Array;
  readonly texels: Uint16Array[];
  readonly rows: number;
  readonly firstWidth: number;
  readonly secondWidth: number;
  readonly shift: Float64Array;
  cell = UNSET;
  perCell = UNSET;
  reach = UNSET;

  constructor({ lattice, tables }: Solid<TableTexture>, { focus, levels }: Nesting, k: number) {
    const { centre, cell, reach } = levels[k];
    [this.rows, this.firstWidth, this.secondWidth] = lattice.counts;
    this.texels = tables.map(({ texels }) => texels);
    this.first = unpack(this.texels[0], halfValues());
    this.second = this.texels[1] === this.texels[0] ? this.first : unpack(this.texels[1], halfValues());
    this.shift = Float64Array.from(centre, (part, axis) => part - focus[axis] / cell);
    this.cell = cell;
    this.perCell = 1 / cell;
    this.reach = reach;
  }
}

/** Nested tables as one distance field, as in field.glsl. Places are (u, s, t) in cells of the innermost lattice. */
export class Field {
  /** The place to read, and what was read there. They are fields, since V8 would box them as arguments. */
  u = UNSET;
  s = UNSET;
  t = UNSET;
  /** The distance in each plane, and to where both are inside. */
  first = UNSET;
  second = UNSET;
  gap = UNSET;
  /** The half side of the cube about the focus that the place lies on, and the side of a cell there. */
  reach = UNSET;
  cell = UNSET;
  /** The longest safe step, since a level knows little of what lies beyond it. */
  room = UNSET;
  /** The finest level that holds the place, and the share that the next one has there. */
  level: Tables;
  private index = 0;
  private blend = UNSET;
  readonly isNested: boolean;
  private readonly levels: Tables[];
  private readonly focus: Float64Array;
  private readonly values = halfValues();

  constructor(nesting: Nesting, levels: readonly Solid<TableTexture>[]) {
    this.levels = levels.map((level, k) => new Tables(level, nesting, k));
    this.level = this.levels[0];
    this.focus = Float64Array.from(nesting.focus);
    this.isNested = levels.length > 1;
    [this.reach, this.cell, this.room, this.blend] = [0, 1, Infinity, 0];
  }

  private locate(): void {
    const { levels, focus } = this;
    const u = Math.abs(this.u - focus[0]);
    const s = Math.abs(this.s - focus[1]);
    const t = Math.abs(this.t - focus[2]);
    // The largest, with no branch to mispredict.
    const across = 0.5 * (s + t + Math.abs(s - t));
    const reach = 0.5 * (u + across + Math.abs(u - across));
    let k = 0;
    while (reach > levels[k].reach && k < levels.length - 1) k++;
    const level = levels[k];
    this.index = k;
    this.level = level;
    this.reach = reach;
    this.cell = level.cell;
    this.room = (BLEND_FROM + 0.1) * level.reach - reach;
    this.blend = 0;
    if (reach <= BLEND_FROM * level.reach || k === levels.length - 1) return;
    const share = (reach / level.reach - BLEND_FROM) / (1 - BLEND_FROM);
    this.room = 0.5 * (level.reach - reach + level.cell);
    this.blend = share * share * (3 - 2 * share);
  }

  private interpolate(level: Tables): void {
    const { first, second, firstWidth, secondWidth, shift, perCell, cell } = level;
    const u = within(shift[0] + perCell * this.u, level.rows);
    const s = within(shift[1] + perCell * this.s, firstWidth);
    const t = within(shift[2] + perCell * this.t, secondWidth);
    const row = u | 0;
    const i = row * firstWidth + (s | 0);
    const j = row * secondWidth + (t | 0);
    const down = u - row;
    const a0 = first[i] + down * (first[i + firstWidth] - first[i]);
    const a1 = first[i + 1] + down * (first[i + firstWidth + 1] - first[i + 1]);
    const b0 = second[j] + down * (second[j + secondWidth] - second[j]);
    const b1 = second[j + 1] + down * (second[j + secondWidth + 1] - second[j + 1]);
    this.first = cell * (a0 + (s - (s | 0)) * (a1 - a0));
    this.second = cell * (b0 + (t - (t | 0)) * (b1 - b0));
  }

  private blendWithNext(): void {
    const { first, second, blend } = this;
    const next = this.levels[this.index + 1];
    this.interpolate(next);
    // The next level may be solid where this one is empty.
    this.room += Math.max(0, this.first, this.second);
    this.first = first + blend * (this.first - first);
    this.second = second + blend * (this.second - second);
    this.cell += blend * (next.cell - this.cell);
  }

  /** The distance to where both tables are inside, or with `side` −1, to where either is. */
  read(side: number): void {
    if (this.isNested) this.locate();
    this.interpolate(this.level);
    if (this.blend > 0) this.blendWithNext();
    const { first, second } = this;
    // The larger of the two, with no branch to mispredict.
    this.gap = 0.5 * (first + second + side * Math.abs(first - second));
  }

  /** Far from the solid the nearest samples will do. */
  readQuickly(): void {
    this.readCell();
    if (this.gap < 5 * this.cell || this.blend > 0) this.read(1);
  }

  /** The same for the cell that holds the place, without interpolation or blending. */
  readCell(): void {
    if (this.isNested) this.locate();
    const { first, second, rows, firstWidth, secondWidth, shift, perCell, cell } = this.level;
    const row = cellAt((shift[0] + perCell * this.u) | 0, rows);
    const a = first[row * firstWidth + cellAt((shift[1] + perCell * this.s) | 0, firstWidth)];
    const b = second[row * secondWidth + cellAt((shift[2] + perCell * this.t) | 0, secondWidth)];
    this.gap = 0.5 * cell * (a + b + Math.abs(a - b));
  }

  /** Moves the place to the middle of its cell. */
  snapToCell(): void {
    this.readCell();
    const { shift, perCell, cell } = this.level;
    this.u = cell * (Math.floor(shift[0] + perCell * this.u) + 0.5 - shift[0]);
    this.s = cell * (Math.floor(shift[1] + perCell * this.s) + 0.5 - shift[1]);
    this.t = cell * (Math.floor(shift[2] + perCell * this.t) + 0.5 - shift[2]);
  }

  logEscapeTime(): number {
    if (this.isNested) this.locate();
    const own = this.logEscapeTimeIn(this.level);
    return this.blend > 0
      ? own + this.blend * (this.logEscapeTimeIn(this.levels[this.index + 1]) - own)
      : own;
  }

  private logEscapeTimeIn(level: Tables): number {
    const { values } = this;
    const { shift, perCell } = level;
    const u = within(shift[0] + perCell * this.u, level.rows);
    let least = Infinity;
    for (let k = 0; k < 2; k++) {
      const texels = level.texels[k];
      const width = k ? level.secondWidth : level.firstWidth;
      const across = within(shift[k + 1] + perCell * (k ? this.t : this.s), width);
      const i = 2 * ((u | 0) * width + (across | 0)) + 1;
      const down = u - (u | 0);
      const left = values[texels[i]] * (1 - down) + values[texels[i + 2 * width]] * down;
      const right = values[texels[i + 2]] * (1 - down) + values[texels[i + 2 * width + 2]] * down;
      least = Math.min(least, left + (across - (across | 0)) * (right - left));
    }
    return least;
  }
}

// Both ends are worked out before the tests: V8 discards a ray's optimised code when a branch first does arithmetic.

/** A place among `count` samples, which lie at the middles of their cells. */
function within(place: number, count: number): number {
  const at = place - 0.5;
  const last = count - 1.001;
  if (at < 0) return 0;
  if (at > last) return last;
  return at;
}

function cellAt(index: number, count: number): number {
  const last = count - 1;
  return index < 0 ? 0 : index >= count ? last : index;
}

import { memo } from "../../base/memo.ts";
import { UNSET } from "../../base/unset.ts";
import type { Lattice } from "../../space/solid/lattice.ts";
import { fromHalf, type TableTexture } from "../../space/solid/texture.ts";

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

/** A pair of tables as a distance field, as in field.glsl. Places are (u, s, t) in cells from the lattice's corner. */
export class Field {
  /** The place to read, and what was read there. They are fields, since V8 would box them as arguments. */
  u = UNSET;
  s = UNSET;
  t = UNSET;
  gap = UNSET;
  private readonly first: Float32Array;
  private readonly second: Float32Array;
  private readonly texels: Uint16Array[];
  private readonly values = halfValues();
  private readonly rows: number;
  private readonly firstWidth: number;
  private readonly secondWidth: number;

  constructor({ counts }: Lattice, tables: readonly TableTexture[]) {
    [this.rows, this.firstWidth, this.secondWidth] = counts;
    this.texels = tables.map(({ texels }) => texels);
    this.first = unpack(this.texels[0], this.values);
    this.second = this.texels[1] === this.texels[0] ? this.first : unpack(this.texels[1], this.values);
  }

  /** The distance to where both tables are inside, or with `side` −1, to where either is. */
  read(side: number): void {
    const { first, second, firstWidth, secondWidth } = this;
    const u = within(this.u, this.rows);
    const s = within(this.s, firstWidth);
    const t = within(this.t, secondWidth);
    const row = u | 0;
    const i = row * firstWidth + (s | 0);
    const j = row * secondWidth + (t | 0);
    const down = u - row;
    const a0 = first[i] + down * (first[i + firstWidth] - first[i]);
    const a1 = first[i + 1] + down * (first[i + firstWidth + 1] - first[i + 1]);
    const b0 = second[j] + down * (second[j + secondWidth] - second[j]);
    const b1 = second[j + 1] + down * (second[j + secondWidth + 1] - second[j + 1]);
    const a = side * (a0 + (s - (s | 0)) * (a1 - a0));
    const b = side * (b0 + (t - (t | 0)) * (b1 - b0));
    // The larger of the two, with no branch to mispredict.
    this.gap = 0.5 * side * (a + b + Math.abs(a - b));
  }

  /** Far from the solid the nearest samples will do. */
  readQuickly(): void {
    this.readCell();
    if (this.gap < 5) this.read(1);
  }

  /** The same for the cell that holds the place, without interpolation. */
  readCell(): void {
    const { firstWidth, secondWidth } = this;
    const row = cellAt(this.u | 0, this.rows);
    const a = this.first[row * firstWidth + cellAt(this.s | 0, firstWidth)];
    const b = this.second[row * secondWidth + cellAt(this.t | 0, secondWidth)];
    this.gap = 0.5 * (a + b + Math.abs(a - b));
  }

  logEscapeTime(): number {
    const { values } = this;
    const u = within(this.u, this.rows);
    let least = Infinity;
    for (let k = 0; k < 2; k++) {
      const texels = this.texels[k];
      const width = k ? this.secondWidth : this.firstWidth;
      const across = within(k ? this.t : this.s, width);
      const i = 2 * ((u | 0) * width + (across | 0)) + 1;
      const down = u - (u | 0);
      const left = values[texels[i]] * (1 - down) + values[texels[i + 2 * width]] * down;
      const right = values[texels[i + 2]] * (1 - down) + values[texels[i + 2 * width + 2]] * down;
      least = Math.min(least, left + (across - (across | 0)) * (right - left));
    }
    return least;
  }
}

/** A place among `count` samples, which lie at the middles of their cells. */
function within(place: number, count: number): number {
  return place < 0.5 ? 0 : place > count - 0.501 ? count - 1.001 : place - 0.5;
}

const cellAt = (index: number, count: number): number => (index < 0 ? 0 : index >= count ? count - 1 : index);

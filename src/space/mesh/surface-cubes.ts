import type { CellTest } from "./largest-piece.ts";
import type { Padded } from "./padded.ts";

/** Between two rows of a table: the squares with some inside corner, each as column << 4 | corners. */
class Squares {
  readonly all: Int32Array;
  readonly partial: Int32Array;
  allCount = 0;
  partialCount = 0;
  private readonly table: Padded;

  constructor(table: Padded) {
    this.table = table;
    this.all = new Int32Array(table.width);
    this.partial = new Int32Array(table.width);
  }

  read(row: number): void {
    const { field, width } = this.table;
    this.allCount = 0;
    this.partialCount = 0;
    for (let column = 0, i = row * width + 1, corners = 0; column < width - 1; column++, i++) {
      corners = (corners >> 2) | (+(field[i] < 0) << 2) | (+(field[i + width] < 0) << 3);
      if (corners === 0) continue;
      this.all[this.allCount++] = (column << 4) | corners;
      if (corners !== 15) this.partial[this.partialCount++] = (column << 4) | corners;
    }
  }
}

/**
 * Lists the cubes of a slab that the surface passes through. A cube is a square of each table, and is cut when
 * neither is empty and one is partly full, so the inside and the outside are never visited.
 */
export class SurfaceCubes {
  /** Each is s << 20 | t << 8 | case. */
  cubes = new Int32Array(1 << 12);
  count = 0;
  private readonly first: Squares;
  private readonly second: Squares;
  private readonly keeps: CellTest | null;

  constructor(first: Padded, second: Padded, keeps: CellTest | null) {
    this.first = new Squares(first);
    this.second = new Squares(second);
    this.keeps = keeps;
  }

  /** Reads the slab between layers u and u + 1. */
  read(u: number): void {
    const { first, second } = this;
    first.read(u);
    second.read(u);
    const most = first.partialCount * second.allCount + first.allCount * second.partialCount;
    if (most > this.cubes.length) this.cubes = new Int32Array(2 * most);
    const { cubes } = this;
    let count = 0;
    for (let i = 0; i < first.allCount; i++) {
      const a = first.all[i] & 15;
      const s = (first.all[i] >> 4) << 20;
      const others = a === 15 ? second.partial : second.all;
      const end = a === 15 ? second.partialCount : second.allCount;
      for (let j = 0; j < end; j++) {
        // Each square's corners are repeated along the other table's axis.
        const cube = (a * 17) & ((others[j] & 3) * 5 + (others[j] & 12) * 20);
        cubes[count] = s | ((others[j] >> 4) << 8) | cube;
        count += +(cube !== 0);
      }
    }
    this.count = count;
    if (this.keeps) this.dropOtherPieces(u, this.keeps);
  }

  private dropOtherPieces(u: number, keeps: CellTest): void {
    const { cubes } = this;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      let cube = cubes[i];
      const s = cube >>> 20;
      const t = (cube >> 8) & 4095;
      for (let corner = 0; corner < 8; corner++) {
        const inside = (cube >> corner) & 1;
        if (inside && !keeps(u + (corner & 1), s + ((corner >> 1) & 1), t + (corner >> 2)))
          cube ^= 1 << corner;
      }
      if (cube & 255) cubes[kept++] = cube;
    }
    this.count = kept;
  }
}

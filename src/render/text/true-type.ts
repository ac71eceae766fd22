// Reads the glyphs of our own TrueType file. It has short offsets, a cmap of format 4, and no scaled components.

import type { Complex } from "../../math/complex.ts";

/** Lengths are in ems, and y points up from the baseline. */
export interface Glyph {
  readonly id: number;
  readonly advance: number;
  /** Closed, with their curves cut into short lines. */
  readonly contours: readonly (readonly Complex[])[];
}

type ControlPoint = readonly [x: number, y: number, isOnCurve: boolean];

const CURVE_PIECES = 6;

/** Between two points off the curve, one on it is implied. */
function flatten(points: readonly ControlPoint[]): Complex[] {
  const line = points.flatMap(([x, y, isOnCurve], k): Complex[] => {
    if (isOnCurve) return [[x, y]];
    const [from, to] = [points.length - 1, 1]
      .map((step) => points[(k + step) % points.length])
      .map((end) => (end[2] ? end : [(end[0] + x) / 2, (end[1] + y) / 2]));
    return Array.from({ length: CURVE_PIECES }, (_, piece) => {
      const t = piece / CURVE_PIECES;
      const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t * t];
      return [a * from[0] + b * x + c * to[0], a * from[1] + b * y + c * to[1]];
    });
  });
  return [...line, line[0]];
}

export class TrueType {
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly tables: Record<string, number> = {};
  private readonly em: number;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    for (let at = 12; at < 12 + 16 * this.view.getUint16(4); at += 16)
      this.tables[String.fromCharCode(...bytes.subarray(at, at + 4))] = this.view.getUint32(at + 8);
    this.em = this.view.getUint16(this.tables.head + 18);
  }

  /** A character that the font lacks is glyph 0, a box. */
  findGlyph(character: string): Glyph {
    const { view, tables, em } = this;
    const id = this.findId(character.codePointAt(0) as number);
    const advance = view.getUint16(tables.hmtx + 4 * Math.min(id, view.getUint16(tables.hhea + 34) - 1));
    const contours = this.readOutline(id).map((points) =>
      flatten(points.map(([x, y, isOnCurve]) => [x / em, y / em, isOnCurve])),
    );
    return { id, advance: advance / em, contours };
  }

  private findId(code: number): number {
    const { view, tables } = this;
    const map = tables.cmap + view.getUint32(tables.cmap + 8);
    const stride = view.getUint16(map + 6);
    for (let at = map + 14; at < map + 14 + stride; at += 2) {
      const [start, delta, offset] = [1, 2, 3].map((column) => view.getUint16(at + 2 + column * stride));
      if (code < start || code > view.getUint16(at)) continue;
      const listed = offset ? view.getUint16(at + 2 + 3 * stride + offset + 2 * (code - start)) : code;
      return listed && (listed + delta) & 0xffff;
    }
    return 0;
  }

  private readSigned(length: 1 | 2): number {
    this.at += length;
    return length === 1 ? this.view.getInt8(this.at - 1) : this.view.getInt16(this.at - 2);
  }

  private readOutline(id: number): ControlPoint[][] {
    const { view, tables } = this;
    const [start, end] = [id, id + 1].map((k) => tables.glyf + 2 * view.getUint16(tables.loca + 2 * k));
    if (start === end) return [];
    this.at = start + 10;
    return view.getInt16(start) < 0 ? this.readComponents() : this.readContours(view.getInt16(start));
  }

  private readComponents(): ControlPoint[][] {
    const [flags, id] = [this.readSigned(2), this.readSigned(2)];
    const [right, up] = [0, 1].map(() => this.readSigned(flags & 1 ? 2 : 1));
    const others = flags & 32 ? this.readComponents() : [];
    const moved = this.readOutline(id).map((points) =>
      points.map(([x, y, isOnCurve]): ControlPoint => [x + right, y + up, isOnCurve]),
    );
    return [...moved, ...others];
  }

  private readContours(count: number): ControlPoint[][] {
    const ends = Array.from({ length: count }, () => this.readSigned(2) + 1);
    const hints = this.readSigned(2);
    this.at += hints;
    const flags: number[] = [];
    while (flags.length < ends[count - 1]) {
      const flag = this.bytes[this.at++];
      flags.push(...Array(1 + (flag & 8 && this.bytes[this.at++])).fill(flag));
    }
    // A step is one byte and a sign, or nothing, or two bytes.
    const [xs, ys] = [0, 1].map((axis) => {
      let place = 0;
      return flags.map((flag) => {
        const [isByte, isPlus] = [flag & (2 << axis), flag & (16 << axis)];
        place += isByte ? (isPlus ? 1 : -1) * this.bytes[this.at++] : isPlus ? 0 : this.readSigned(2);
        return place;
      });
    });
    const points = flags.map((flag, k): ControlPoint => [xs[k], ys[k], Boolean(flag & 1)]);
    return ends.map((end, k) => points.slice(ends[k - 1] ?? 0, end));
  }
}

import type { Complex } from "../../math/complex.ts";
import { type ExactComplex, exactDifference, roundToPlaces } from "../../math/decimal.ts";
import { FixedPoint } from "../../math/fixed-point.ts";

/** An orbit of zⁿ + c in fixed point. */
export class ExactOrbit {
  readonly numbers: FixedPoint;
  x: bigint;
  y: bigint;
  private readonly cx: bigint;
  private readonly cy: bigint;
  private readonly degree: number;
  private readonly halfShift: bigint;

  constructor(degree: number, c: ExactComplex, start: ExactComplex, bits: number) {
    this.numbers = new FixedPoint(bits);
    [this.x, this.y, this.cx, this.cy] = [...start, ...c].map((part) => this.numbers.from(part));
    this.degree = degree;
    this.halfShift = BigInt(bits - 1);
  }

  step(): void {
    const { degree, halfShift } = this;
    const { shift } = this.numbers;
    let { x, y } = this;
    // Square and multiply, from the degree's second highest bit.
    for (let bit = 30 - Math.clz32(degree); bit >= 0; bit--) {
      const re = ((x + y) * (x - y)) >> shift;
      y = (x * y) >> halfShift;
      x = re;
      if ((degree >> bit) & 1)
        [x, y] = [(x * this.x - y * this.y) >> shift, (x * this.y + y * this.x) >> shift];
    }
    this.x = x + this.cx;
    this.y = y + this.cy;
  }
}

/** Enough bits for some decimal places, with a guard. In steps, so that one orbit serves a range of zooms. */
export const bitsFor = (places: number): number => 64 * Math.ceil((places * Math.log2(10) + 72) / 64);

/** a − b, with no loss where they share many digits. */
export const offsetOf = (a: ExactComplex, b: ExactComplex): Complex => [
  +exactDifference(a[0], b[0]),
  +exactDifference(a[1], b[1]),
];

/** point − by, to some decimal places, or in doubles where those are 0. */
export function moveBack(point: ExactComplex, by: Complex, places: number): ExactComplex {
  const move = (k: number) =>
    places ? roundToPlaces(exactDifference(point[k], by[k]), places) : +point[k] - by[k];
  return [move(0), move(1)];
}

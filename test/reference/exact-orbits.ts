// Orbits of zⁿ + c in plain big integers, scaled by a power of ten. It shares nothing with the product.

type Pair = readonly [bigint, bigint];

export class Decimals {
  readonly places: number;
  readonly one: bigint;

  constructor(places: number) {
    this.places = places;
    this.one = 10n ** BigInt(places);
  }

  read(value: number | string): bigint {
    const [, sign, whole, fraction, exponent] = /^(-?)(\d*)\.?(\d*)(?:e(.*))?$/.exec(String(value)) ?? [];
    const power = this.places + Number(exponent ?? 0) - fraction.length;
    const digits = BigInt(sign + whole + fraction);
    return power < 0 ? digits / 10n ** BigInt(-power) : digits * 10n ** BigInt(power);
  }

  /** centre + radius·offset, for offsets of about 1. */
  beside(centre: readonly (number | string)[], radius: number | string, offsets: readonly number[]): Pair {
    const [x, y] = [0, 1].map(
      (k) => this.read(centre[k]) + (this.read(radius) * this.read(offsets[k])) / this.one,
    );
    return [x, y];
  }

  /** The first step after which |z| > max(|c|, 2^(1/(n−1))), or −1. */
  escapeTime(degree: number, [cx, cy]: Pair, [x, y]: Pair, cap: number): number {
    const { one } = this;
    const squaredOne = one * one;
    const ofC = cx * cx + cy * cy;
    for (let step = 1; step <= cap; step++) {
      let [re, im] = [x, y];
      for (let k = 1; k < degree; k++) [re, im] = [(re * x - im * y) / one, (re * y + im * x) / one];
      [x, y] = [re + cx, im + cy];
      const norm = x * x + y * y;
      if (
        norm > ofC &&
        norm > squaredOne &&
        norm ** BigInt(degree - 1) > 4n * squaredOne ** BigInt(degree - 1)
      )
        return step;
    }
    return -1;
  }
}

export interface DeepView {
  readonly centre: readonly (number | string)[];
  readonly radius: number;
  /** Absent for a Mandelbrot set. */
  readonly c?: readonly (number | string)[];
  readonly degree?: number;
  readonly iterations: number;
}

/** The escape time at a point of a view, given in radii from its centre. */
export function exactTimeAt(
  { centre, radius, c, degree = 2, iterations }: DeepView,
  offsets: number[],
): number {
  const numbers = new Decimals(Math.ceil(-Math.log10(radius) * (c ? degree : 1)) + 30);
  const point = numbers.beside(centre, radius, offsets);
  return c
    ? numbers.escapeTime(degree, numbers.beside(c ?? [], 0, [0, 0]), point, iterations)
    : numbers.escapeTime(degree, point, [0n, 0n], iterations);
}

/** Where pixel i of a square picture lies, in radii from its centre. */
export const pixelOffsets = (i: number, side: number): number[] => [
  (2 * (i % side) + 1) / side - 1,
  1 - (2 * Math.floor(i / side) + 1) / side,
];

/** |z|·ln|z|/|z′| for a quadratic Julia set, in radii: the distance to it, within a small factor. */
export function exactDistanceAt({ centre, radius, c, iterations }: DeepView, offsets: number[]): number {
  const numbers = new Decimals(Math.ceil(-2 * Math.log10(radius)) + 30);
  const [cx, cy] = numbers.beside(c ?? [], 0, [0, 0]);
  let [x, y] = numbers.beside(centre, radius, offsets);
  let logSlope = Math.log10(radius);
  for (let step = 0; step < iterations; step++) {
    const digits = String(x * x + y * y);
    const logSize = (digits.length + Math.log10(Number(`0.${digits.slice(0, 15)}`))) / 2 - numbers.places;
    if (logSize > 3) return 10 ** (logSize - logSlope) * logSize * Math.LN10;
    logSlope += Math.log10(2) + logSize;
    [x, y] = [(x * x - y * y) / numbers.one + cx, (2n * x * y) / numbers.one + cy];
  }
  return 0;
}

/** Newton's method for zⁿ − 1, on one point at a time. */
export class Newton {
  x = 0;
  y = 0;
  /** After `converge`: the index of the root of unity that was reached, and the steps without their rounding. */
  root = -1;
  smoothSteps = 0;
  private readonly degree: number;

  constructor(degree: number) {
    this.degree = degree;
  }

  /** z ← ((n−1)·z + z¹⁻ⁿ)/n. Returns the squared length of the move. */
  step(): number {
    const { x, y, degree } = this;
    const inverseX = x / (x * x + y * y);
    const inverseY = -y / (x * x + y * y);
    let px = inverseX;
    let py = inverseY;
    for (let k = 2; k < degree; k++) {
      const next = px * inverseX - py * inverseY;
      py = px * inverseY + py * inverseX;
      px = next;
    }
    this.x = x + (px - x) / degree;
    this.y = y + (py - y) / degree;
    return ((px - x) ** 2 + (py - y) ** 2) / (degree * degree);
  }

  /** The number of steps until one moves less than 10⁻⁶, or −1. */
  converge(iterations: number): number {
    const { degree } = this;
    for (let k = 1; k <= iterations; k++) {
      const move = this.step();
      if (!(move < Infinity)) break;
      if (move >= 1e-12) continue;
      this.root = (Math.round((Math.atan2(this.y, this.x) * degree) / (2 * Math.PI)) + degree) % degree;
      // Each step doubles the correct digits.
      this.smoothSteps = k - Math.min(1, Math.log2(Math.log(move) / Math.log(1e-12)));
      return k;
    }
    this.root = -1;
    return -1;
  }
}

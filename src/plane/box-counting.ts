export interface BoxCount {
  /** Null where the set is too small in the picture to span three sizes of box. */
  readonly dimension: number | null;
  /** The fitted line is ln(boxes) = intercept − dimension·ln(side). */
  readonly intercept: number;
  readonly standardError: number;
  /** Sides in pixels. */
  readonly counts: { side: number; boxes: number }[];
}

/** Smaller boxes measure the thickness of the drawn line, and larger ones the outline of the whole set. */
const SMALLEST_SIDE = 4;
const FEWEST_ACROSS = 12;

/** Counts boxes of doubling size over the marked pixels, and fits a line to their logarithms. */
export function countBoxes(marks: Uint8Array, width: number, height: number): BoxCount {
  let [left, right, top, bottom] = [width, -1, height, -1];
  for (let row = 0; row < height; row++) {
    const line = marks.subarray(row * width, (row + 1) * width);
    if (!line.includes(1)) continue;
    left = Math.min(left, line.indexOf(1));
    right = Math.max(right, line.lastIndexOf(1));
    top = Math.min(top, row);
    bottom = row;
  }

  // The grid starts at the set's own corner, which wastes the fewest boxes.
  const counts: BoxCount["counts"] = [];
  for (let side = SMALLEST_SIDE; side * FEWEST_ACROSS <= Math.max(right - left, bottom - top); side *= 2) {
    const hit = new Uint8Array(Math.ceil(width / side));
    let boxes = 0;
    for (let row = top; row <= bottom; row++) {
      if ((row - top) % side === 0) hit.fill(0);
      for (let column = left; column <= right; column++) {
        if (!marks[row * width + column]) continue;
        const box = Math.floor((column - left) / side);
        boxes += 1 - hit[box];
        hit[box] = 1;
      }
    }
    counts.push({ side, boxes });
  }
  if (counts.length < 3) return { dimension: null, intercept: 0, standardError: 0, counts };

  const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
  const xs = counts.map(({ side }) => Math.log(side));
  const ys = counts.map(({ boxes }) => Math.log(boxes));
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const spread = mean(xs.map((x) => (x - meanX) ** 2));
  const slope = mean(xs.map((x, i) => (x - meanX) * (ys[i] - meanY))) / spread;
  const intercept = meanY - slope * meanX;
  const residual = mean(xs.map((x, i) => (ys[i] - intercept - slope * x) ** 2));
  return {
    dimension: -slope,
    intercept,
    standardError: Math.sqrt(residual / (counts.length - 2) / spread),
    counts,
  };
}

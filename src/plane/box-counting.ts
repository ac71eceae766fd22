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
const smallestSide = (span: number): number => Math.max(3, Math.min(10, span / 56));
const FEWEST_ACROSS = 12;

const SHIFTS = 4;

/** The boxes that hold a mark, averaged over shifts of the grid. Marks are (column, row), row by row. */
function boxesOver(marks: Int32Array, width: number, side: number): number {
  let boxes = 0;
  for (let shift = 0; shift < SHIFTS; shift++) {
    const [shiftX, shiftY] = [shift, (3 * shift + 1) % SHIFTS].map((k) => Math.floor((k * side) / SHIFTS));
    const lastRow = new Int32Array(Math.ceil(width / side) + 1).fill(-1);
    for (let i = 0; i < marks.length; i += 2) {
      const column = Math.floor((marks[i] + shiftX) / side);
      const row = Math.floor((marks[i + 1] + shiftY) / side);
      boxes += +(lastRow[column] !== row);
      lastRow[column] = row;
    }
  }
  return boxes / SHIFTS;
}

/** Counts boxes of growing size over the marked pixels, and fits a line to their logarithms. */
export function countBoxes(pixels: Uint8Array, width: number): BoxCount {
  const marks = new Int32Array(2 * pixels.reduce((sum, pixel) => sum + pixel, 0));
  let [left, right] = [width, 0];
  for (let i = pixels.indexOf(1), at = 0; i >= 0; i = pixels.indexOf(1, i + 1)) {
    left = Math.min(left, i % width);
    right = Math.max(right, i % width);
    marks[at++] = i % width;
    marks[at++] = Math.floor(i / width);
  }
  const span = Math.max(right - left, marks[marks.length - 1] - marks[1]);
  const counts: BoxCount["counts"] = [];
  for (let exact = smallestSide(span); exact * FEWEST_ACROSS <= span; exact *= Math.SQRT2) {
    counts.push({ side: Math.round(exact), boxes: boxesOver(marks, width, Math.round(exact)) });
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

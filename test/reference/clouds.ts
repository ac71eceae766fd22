// Plain checks on clouds of z² + c.
import { distanceEstimate, split } from "./quadratic.ts";

export function triples(positions, count = positions.length / 3) {
  const all = [];
  for (let i = 0; i < 3 * count; i += 3) all.push([positions[i], positions[i + 1], positions[i + 2]]);
  return all;
}

/** How far each point lies along a direction. */
function project(positions, [a, b, c], [x, y, z] = [0, 0, 0]) {
  const along = new Float64Array(positions.length / 3);
  for (let i = 0; i < along.length; i++)
    along[i] = a * (positions[3 * i] - x) + b * (positions[3 * i + 1] - y) + c * (positions[3 * i + 2] - z);
  return along;
}

/** Points are told apart along an irrational direction, so the count is never too high. */
export function countDistinct(positions) {
  const along = project(positions, [1, Math.PI, Math.E], positions).sort();
  let count = Math.min(1, along.length);
  for (let i = 1; i < along.length; i++) if (along[i] > along[i - 1]) count++;
  return count;
}

/** Whether a point of the cloud is less than `reach` from this one. */
export function comesNear(positions, [x, y, z], reach) {
  for (let i = 0; i < positions.length; i += 3)
    if ((positions[i] - x) ** 2 + (positions[i + 1] - y) ** 2 + (positions[i + 2] - z) ** 2 < reach * reach)
      return true;
  return false;
}

const BINS = 2 ** 16;
const binOf = (value) => Math.min(BINS - 1, Math.max(0, Math.floor((BINS * (value + 8)) / 16)));

/** How many of `others` lie in each gap of some rising values. Bins only shorten the bisection. */
function countInGaps(values, others) {
  const starts = new Int32Array(BINS + 1);
  for (let i = 0; i < values.length; i++) starts[binOf(values[i]) + 1]++;
  for (let bin = 0; bin < BINS; bin++) starts[bin + 1] += starts[bin];
  const counts = new Int32Array(values.length + 1);
  for (let j = 0; j < others.length; j++) {
    const bin = binOf(others[j]);
    let low = starts[bin];
    for (let high = starts[bin + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      if (values[middle] < others[j]) low = middle + 1;
      else high = middle;
    }
    counts[low]++;
  }
  return counts;
}

/** The Kolmogorov–Smirnov distance between two clouds' positions, at its largest over several directions. */
export function ksDistance(first, second) {
  const directions = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
    [1, -2, 0.5],
  ];
  if ([first, second].some((positions) => positions.includes(Number.NaN))) return Number.NaN;
  const [fewer, more] = [first, second].sort((a, b) => a.length - b.length);
  const distances = directions.map((direction) => {
    const [xs, ys] = [project(fewer, direction).sort(), project(more, direction)];
    const counts = countInGaps(xs, ys);
    let largest = 0;
    for (let i = 0, j = 0; i <= xs.length; j += counts[i++]) {
      const lead = i / xs.length - j / ys.length;
      largest = Math.max(largest, lead, counts[i] / ys.length - lead);
    }
    return largest;
  });
  return Math.max(...distances);
}

/** Whether z is within `reach` of the edge of the filled set. */
function nearJulia(c, [x, y], reach) {
  const distance = distanceEstimate(c, x, y);
  if (distance >= 0) return distance < reach;
  return Array.from({ length: 16 }).some(
    (_, k) => distanceEstimate(c, x + reach * Math.cos(k * 0.39), y + reach * Math.sin(k * 0.39)) >= 0,
  );
}

export function isOnSet(scene, w, reach) {
  const constants = scene.c.c1 ? [scene.c.c1, scene.c.c2] : split(scene.c);
  const planes = split(w);
  const onEdge = planes.map((z, k) => nearJulia(constants[k], z, reach));
  if (scene.part === "core") return onEdge[0] && onEdge[1];
  return (
    (onEdge[0] || onEdge[1]) && planes.every((z, k) => onEdge[k] || distanceEstimate(constants[k], ...z) < 0)
  );
}

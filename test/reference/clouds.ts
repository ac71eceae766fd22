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

const BINS = 2 ** 15;

/** The share of some numbers from −8 to 8 that is below each edge of the bins. */
function cumulate(values) {
  const shares = new Float64Array(BINS + 1);
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) < 8)) throw new Error(`${values[i]} is in no bin`);
    shares[1 + Math.floor((BINS * (values[i] + 8)) / 16)] += 1 / values.length;
  }
  for (let k = 0; k < BINS; k++) shares[k + 1] += shares[k];
  return shares;
}

/** A close upper bound on the Kolmogorov–Smirnov distance of two clouds, at its largest over several directions. */
export function ksDistance(first, second) {
  const directions = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
    [1, -2, 0.5],
  ];
  const distances = directions.map((direction) => {
    const [xs, ys] = [first, second].map((positions) => cumulate(project(positions, direction)));
    let largest = 0;
    for (let k = 0; k < BINS; k++) largest = Math.max(largest, xs[k + 1] - ys[k], ys[k + 1] - xs[k]);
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

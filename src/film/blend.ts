// A scene between two others.

import { isSame } from "../base/is-same.ts";
import { exactDifference, exactSum, type Real } from "../math/decimal.ts";
import { LEAST_PLAIN_SIZE } from "../math/frame.ts";
import { fromEightParts, toEightParts } from "../math/tricomplex.ts";
import { length, normalised } from "../math/vector.ts";
import { USUAL_FOV } from "../render/camera/camera.ts";
import { USUAL_KEY_LIGHT } from "../render/shading/lights.ts";
import { evaluateConstants, listMovingConstants } from "../scene/parse/formula-kinds.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { in3D } from "../scene/schema/modes.ts";
import type { Slice } from "../space/slice.ts";
import { BY_RATIO, MOVING_FIELDS, WHOLE } from "./moving-fields.ts";

/** What `auto` stands for, so that a film can move from it. */
const USUAL_IN_3D: Partial<Scene> = { light: USUAL_KEY_LIGHT, fov: USUAL_FOV };

const blendExactly = (from: Real, to: Real, share: number): Real =>
  exactSum(from, share * +exactDifference(to, from));

/** Blends every number in two values of one shape. */
export function blendNumbers<T>(from: T, to: T, share: number): T {
  if (typeof from === "number" && typeof to === "number") return (from + share * (to - from)) as T;
  // A number with more digits than a double holds is text.
  if ([from, to].every((end) => typeof end !== "object" && /^-?\d/.test(String(end))))
    return blendExactly(from as Real, to as Real, share) as T;
  if (typeof from !== "object" || typeof to !== "object" || !from || !to || ArrayBuffer.isView(from))
    return from;
  const entries = Object.entries(from).map(([key, part]) => [
    key,
    blendNumbers(part, to[key as keyof T], share),
  ]);
  return (Array.isArray(from) ? entries.map(([, part]) => part) : Object.fromEntries(entries)) as T;
}

const blendByRatio = (from: number, to: number, share: number): number => from * (to / from) ** share;

/**
 * A centre and a size. The size moves on a log scale and the centre in step with the size, which makes a zoom about
 * one point that stays where it is in the picture. It is worked out from the smaller end, whose digits matter more.
 */
function blendZoom(from: readonly Real[], to: readonly Real[], share: number): Real[] {
  const last = from.length - 1;
  const [large, small] = [+from[last], +to[last]];
  if (small > large) return blendZoom(to, from, 1 - share);
  const size = blendByRatio(large, small, share);
  const left = large > 1.000001 * small ? (size - small) / (large - small) : 1 - share;
  const blend = size < LEAST_PLAIN_SIZE ? blendExactly : blendNumbers;
  return [...to.slice(0, last).map((part, k) => blend(part, from[k], left)), size];
}

/** Half way between opposite normals there is none, and the first is kept. */
function blendSlices(from: Slice, to: Slice, share: number): Slice {
  const normal = isSame(from.normal, to.normal)
    ? from.normal
    : blendNumbers(normalised(from.normal), normalised(to.normal), share);
  return { ...blendNumbers(from, to, share), normal: length(normal) < 1e-9 ? from.normal : normal };
}

/** Both must give their framing outright: a camera, or a centre and a radius. */
export function blendScenes(first: Scene, second: Scene, share: number): Scene {
  // Colours that cycle go on past their range in every frame, also where the shift is 0.
  const cycles = first.shift !== second.shift || first.repeat !== second.repeat;
  const [from, to] = [first, second].map((scene) =>
    cycles ? { ...scene, repeat: scene.repeat ?? 1 } : scene,
  );
  if (share <= 0 || share >= 1) return share <= 0 ? from : to;
  const fields: Record<string, unknown> = {};
  for (const name of MOVING_FIELDS) {
    const usual = in3D(from) && from[name] !== to[name] ? (USUAL_IN_3D[name] ?? null) : null;
    const [a, b] = [from[name] ?? usual, to[name] ?? usual];
    if (name === "let" || a === null || b === null || isSame(a, b)) continue;
    const value = BY_RATIO.includes(name)
      ? blendByRatio(a as number, b as number, share)
      : blendNumbers(a, b, share);
    fields[name] = WHOLE.includes(name) ? Math.round(value as number) : value;
  }
  for (const name of ["c", "origin"] as const)
    if (fields[name])
      fields[name] = fromEightParts(blendNumbers(toEightParts(from[name]), toEightParts(to[name]), share));
  if (from.let && to.let) {
    const [start, end] = [listMovingConstants(from.let, to.let), evaluateConstants(to.let)];
    fields.let = { ...from.let, ...blendNumbers(start, end, share) };
  }
  if (fields.slice) fields.slice = blendSlices(from.slice, to.slice, share);
  if (from.region && to.region) fields.region = blendZoom(from.region, to.region, share);
  if (from.camera && to.camera) {
    const [start, end] = [from.camera, to.camera].map(({ target, distance }) => [...target, distance]);
    const [x, y, z, distance] = blendZoom(start, end, share);
    fields.camera = { ...blendNumbers(from.camera, to.camera, share), target: [x, y, z], distance };
  }
  if (from.centre && from.radius && to.centre && to.radius) {
    const [x, y, radius] = blendZoom([...from.centre, from.radius], [...to.centre, to.radius], share);
    Object.assign(fields, { centre: [x, y], radius });
  }
  // On its way from a complex c to a bicomplex one, a 2D picture already needs the plane.
  return { ...from, ...fields, component: from.component ?? to.component };
}

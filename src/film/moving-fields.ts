import type { FieldName } from "../scene/schema/fields.ts";
import { WEIGHTS } from "../system/schemes.ts";

/** These move by equal ratios. */
export const BY_RATIO: readonly FieldName[] = [
  "iterations",
  "points",
  "thickness",
  "resolution",
  "detail",
  "pointSize",
  "level",
  "repeat",
];

export const WHOLE: readonly FieldName[] = [
  "iterations",
  "points",
  "resolution",
  "detail",
  "level",
  "degree",
  "treeLevel",
  "period",
];

/** The fields that a film moves smoothly. The others change at a keyframe. */
export const MOVING_FIELDS: readonly FieldName[] = [
  ...new Set<FieldName>([
    ...BY_RATIO,
    ...WHOLE,
    "c",
    "a",
    "m",
    "b",
    ...WEIGHTS,
    "let",
    "slice",
    "origin",
    "thicken",
    "relief",
    "outline",
    "light",
    "fov",
    "aperture",
    "shift",
    "cutAt",
    "range",
    "probe",
    "camera",
    "region",
    "centre",
    "radius",
    "rotate",
  ]),
];

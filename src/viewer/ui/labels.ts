// What things are called on the page.

import type { Mode } from "../../scene/schema/fields.ts";
import type { Weight } from "../../system/schemes.ts";

export const COMPONENT_LABELS = ["c₁", "c₂", "c₃", "c₄"];

export const WEIGHT_LETTERS: Record<Weight, string> = { alpha: "α", beta: "β", gamma: "γ" };

export const MODE_TITLES: Record<Mode, string> = {
  cloud: "Cloud",
  voxels: "Voxels",
  surface: "Surface",
  layers: "Layers",
  lab: "2D lab",
  sweep: "Sweep",
};

// The axes of a 3D picture, for both renderers.

import { type Background, isDark } from "../../colour/backgrounds.ts";
import { parseColour, type Rgb } from "../../colour/css-colour.ts";
import { dot, scaled } from "../../math/vector.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { sliceOf } from "../../scene/schema/tricomplex.ts";
import { buildSliceAxes, UNITS } from "../../space/slice.ts";
import { type Optics, widthFactor } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";

export const UNIT_LABELS = ["1", "i₁", "i₂", "j"];
export const TRICOMPLEX_LABELS = ["1", "i₁", "i₂", "j₁", "i₃", "j₂", "j₃", "i₄"];

/** In units of the camera's distance, so that they keep their size in the picture. */
export function sizeAxes(optics: Optics): Record<"radius" | "arrow" | "labelGap" | "label", number> {
  const [radius, arrow, labelGap, label] = scaled([0.0004, 0.008, 0.017, 0.028], widthFactor(optics));
  return { radius, arrow, labelGap, label };
}

export const AXIS_THEMES = {
  dark: { line: "#78819c", letter: "#eef1fa", halo: "#0e111c" },
  light: { line: "#7c8294", letter: "#23283a", halo: "#ffffff" },
};

export const themeOf = (background: Background): keyof typeof AXIS_THEMES =>
  isDark(background) ? "dark" : "light";

/** The theme's colours, for all that is written over a picture. */
export function inksOn(background: Background): Record<"line" | "letter" | "halo", Rgb> {
  const { line, letter, halo } = AXIS_THEMES[themeOf(background)];
  return { line: parseColour(line), letter: parseColour(letter), halo: parseColour(halo) };
}

export interface Axis {
  readonly name: string;
  /** Its two ends. */
  readonly from: number;
  readonly to: number;
}

/** The unit that each of x, y and z lies along, or its own letter where the slice is tilted. */
export function axisNames(scene: Scene): string[] {
  const slice = sliceOf(scene);
  if (slice.tricomplex) return slice.tricomplex.units.map((unit) => TRICOMPLEX_LABELS[unit]);
  return buildSliceAxes(slice).axes.map(
    (axis, k) => UNIT_LABELS[UNITS.findIndex((unit) => dot(unit, axis) > 1 - 1e-9)] ?? "xyz"[k],
  );
}

/** None once the camera is close, since they would be lines across the picture. */
export function listAxes({ scene, camera, bounds }: ViewState): Axis[] {
  if (
    !scene.axes ||
    !bounds ||
    bounds.frame ||
    Math.min(1, widthFactor(scene)) * camera.distance < 0.8 * bounds.radius
  )
    return [];
  return axisNames(scene).map((name, k) => ({
    name,
    from: Math.min(0, bounds.min[k]),
    to: Math.max(0, bounds.max[k]) + 0.04 * bounds.radius,
  }));
}

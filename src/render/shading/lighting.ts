// The constants of a 3D picture's light and background.

import type { Palette } from "../../colour/palettes.ts";
import type { Vector3 } from "../../math/vector.ts";
import { trueRadius } from "../../space/bounds.ts";
import type { ViewState } from "../camera/view-state.ts";

/** The near ring of eye-dome lighting, as a share of half the picture. */
const EYE_DOME_RADIUS = 0.0045;

/** The constants of shading, which the shaders get as definitions. Colours are in linear light. */
export const SHADING = {
  KEY_COLOUR: [1.7, 1.581, 1.394],
  SKY_COLOUR: [0.62, 0.72, 1],
  FILL_COLOUR: [0.42, 0.302, 0.277],
  GLOSS_COLOUR: [0.4, 0.38, 0.34],
  SHADOW_STEPS: 40,
  /** The most steps of a ray through one lattice. Nested ones allow twice as many. */
  SURFACE_STEPS: 220,
  VOXEL_STEPS: 600,
  /** Of the tone curve x·EXPOSURE/(1 + x·SHOULDER). */
  EXPOSURE: 1.3,
  SHOULDER: 0.35,
  /** The colour of a cross-section, in sRGB. */
  SECTION_COLOUR: [0.2, 0.21, 0.28],
  /** A point stands for a small ball, and most of that faces the eye, so its normal leans that way. */
  NORMAL_LEAN: 0.55,
  EYE_DOME_STRENGTH: 1.5,
  /** How many times wider its far ring is than its near one. */
  EYE_DOME_SPREAD: 4,
  /** A point that lies this steeply behind nearly all of the far ring is seen through a hole in a face. */
  HOLE_DEPTH: 0.3,
  /** Added to the square of a ray's speed in a plane, so that a step stays short where a distance is rough. */
  SLOWEST: 0.04,
  /** A zoomed view draws its shells from this depth, since the camera itself is often inside them. */
  SHELLS_FROM: 0.45,
  /** The share of a level's reach from which it blends into the next. */
  BLEND_FROM: 0.65,
  /** The whole solid's colours take over between the innermost level's reach and this multiple of it. */
  FAR_COLOURS: 8,
  /** Haze begins at this depth, in units of the camera's distance. */
  HAZE_FROM: 1.2,
  /** The floor has faded into the background at this many radii of the object. */
  FLOOR_RADIUS: 4.2,
} as const;

/** A cloud over a solid is drawn in one colour that the solid's palette lacks. */
export const overlayColour = (palette: Palette): Vector3 =>
  ["ocean", "viridis", "cividis"].includes(palette) ? [1, 0.55, 0.3] : [0.5, 0.93, 1];

/** The radius of eye-dome lighting's near ring, as a share of half the picture. It is a pixel at least, and wider than a point. */
export const eyeDomeReach = (pointWidth: number, pixelsPerUnit: number): number =>
  Math.max(1 / pixelsPerUnit, EYE_DOME_RADIUS, 0.6 * pointWidth);

/** The pixels round a tile that its cloud's lighting reads. */
export const eyeDomeMargin = (pointWidth: number, pixelsPerUnit: number): number =>
  Math.ceil(SHADING.EYE_DOME_SPREAD * eyeDomeReach(pointWidth, pixelsPerUnit) * pixelsPerUnit) + 1;

/** A cloud lies on its solid's surface, which thickening lifts this far above it, in units of the camera's distance. */
export const overlaySlack = ({ bounds, camera }: ViewState): number =>
  0.008 * Math.min((bounds ? trueRadius(bounds) : Infinity) / camera.distance, 1) + 0.003;

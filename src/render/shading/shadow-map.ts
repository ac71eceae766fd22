// The shadow of some points on the floor. They are laid down in layers from the top, with a blur after each, so that a
// shadow is sharp where the object touches the floor and softer the farther it falls.

import { clamp } from "../../math/range.ts";
import type { Vector3 } from "../../math/vector.ts";

/** The map's texels along a side, and that side's length in radii of the object. */
export const SHADOW_TEXELS = 200;
export const SHADOW_SIDE = 5;

const AREA = SHADOW_TEXELS ** 2;
const PER_LENGTH = SHADOW_TEXELS / SHADOW_SIDE;
const LAYERS = 5;
/** The blur of each light's shadow for each unit that it falls, and how much of the floor's light it brings. */
const KEY = { spread: 0.055, share: 0.5 };
const SKY = { spread: 0.4, share: 0.55 };
/** A lower light's shadow would leave the map. It fades instead, and is gone at the horizon. */
const LOWEST_LIGHT = 0.35;

export interface ShadowMap {
  /** How much light each texel has lost, of 255, in rows along x. */
  readonly shades: Uint8Array;
  /** Where its first texel's corner lies. */
  readonly corner: readonly number[];
}

/** An exponential blur with a standard deviation of `width` texels, which may be any real number. */
function blur(map: Float32Array, width: number): void {
  const variance = width * width;
  const kept = (variance + 1 - Math.sqrt(2 * variance + 1)) / variance;
  for (let row = 0; row < AREA; row += SHADOW_TEXELS) {
    for (let i = row + 1; i < row + SHADOW_TEXELS; i++) map[i] += kept * (map[i - 1] - map[i]) + 1e-12;
    for (let i = row + SHADOW_TEXELS - 2; i >= row; i--) map[i] += kept * (map[i + 1] - map[i]);
  }
  for (let i = SHADOW_TEXELS; i < AREA; i++) map[i] += kept * (map[i - SHADOW_TEXELS] - map[i]);
  for (let i = AREA - SHADOW_TEXELS - 1; i >= 0; i--) map[i] += kept * (map[i + SHADOW_TEXELS] - map[i]);
}

/** Layers are thinner near the floor. */
const heightOf = (layer: number): number => 2 * (layer / LAYERS) ** 2;

/** `slope` is how far a shadow moves along x and y as it falls by one. */
function castShadow(
  points: Float32Array,
  width: number,
  corner: readonly number[],
  slope: readonly number[],
  spread: number,
): Float32Array {
  const layers = new Float32Array(LAYERS * AREA);
  const cover = (width * PER_LENGTH) ** 2;
  for (let at = 0; at < points.length; at += 3) {
    const height = Math.max(0, points[at + 2]);
    const x = (points[at] + height * slope[0] - corner[0]) * PER_LENGTH - 0.5;
    const y = (points[at + 1] + height * slope[1] - corner[1]) * PER_LENGTH - 0.5;
    if (!(x > 0 && y > 0 && x < SHADOW_TEXELS - 1 && y < SHADOW_TEXELS - 1)) continue;
    const layer = Math.min(LAYERS - 1, LAYERS * Math.sqrt(height / 2)) | 0;
    const i = layer * AREA + (y | 0) * SHADOW_TEXELS + (x | 0);
    const right = x - (x | 0);
    const above = cover * (y - (y | 0));
    layers[i] += (1 - right) * (cover - above);
    layers[i + 1] += right * (cover - above);
    layers[i + SHADOW_TEXELS] += (1 - right) * above;
    layers[i + SHADOW_TEXELS + 1] += right * above;
  }
  const shadow = new Float32Array(AREA);
  const widthAt = (layer: number): number =>
    layer < 0 ? 0 : 0.9 + PER_LENGTH * spread * Math.hypot(1, ...slope) * heightOf(layer + 0.5);
  for (let layer = LAYERS - 1; layer >= 0; layer--) {
    for (let i = 0; i < AREA; i++) shadow[i] = Math.min(1, shadow[i] + layers[layer * AREA + i]);
    blur(shadow, Math.sqrt(widthAt(layer) ** 2 - widthAt(layer - 1) ** 2));
  }
  return shadow;
}

/** What throws a shadow, with the part of it that is the same for every light. */
export interface Occluder {
  readonly points: Float32Array;
  readonly width: number;
  /** The sky's shadow, in a map about the object's middle. */
  readonly sky: Float32Array;
}

/** `points` are in radii of the object, from the floor under its middle, and each hides a square of the side `width`. */
export const prepareShadow = (points: Float32Array, width: number): Occluder => ({
  points,
  width,
  sky: castShadow(points, width, [-SHADOW_SIDE / 2, -SHADOW_SIDE / 2], [0, 0], SKY.spread),
});

export function mapShadow({ points, width, sky }: Occluder, [x, y, z]: Vector3): ShadowMap {
  const slope = [x, y].map((part) => -part / Math.max(LOWEST_LIGHT, z));
  // The map follows the key light's shadow by whole texels, so that the sky's can be read in place.
  const shift = slope.map((part) =>
    Math.round((0.9 * PER_LENGTH * part) / Math.max(1.2, Math.hypot(...slope))),
  );
  const corner = shift.map((part) => part / PER_LENGTH - SHADOW_SIDE / 2);
  const key = castShadow(points, width, corner, slope, KEY.spread);
  const keyShare = KEY.share * clamp(z / LOWEST_LIGHT, 0, 1);
  const shades = new Uint8Array(AREA);
  for (let row = 0, i = 0; row < SHADOW_TEXELS; row++) {
    const along = (2 * row + 1) / SHADOW_TEXELS - 1;
    const skyRow = SHADOW_TEXELS * clamp(row + shift[1], 0, SHADOW_TEXELS - 1);
    for (let column = 0; column < SHADOW_TEXELS; column++, i++) {
      const across = (2 * column + 1) / SHADOW_TEXELS - 1;
      // It ends in a circle within the map.
      const inside = clamp(1.6 * (0.97 - across * across - along * along), 0, 1);
      const ofSky = sky[skyRow + clamp(column + shift[0], 0, SHADOW_TEXELS - 1)];
      const lost = 1 - (1 - keyShare * key[i]) * (1 - SKY.share * ofSky);
      shades[i] = 255 * lost * inside * inside * (3 - 2 * inside) + 0.5;
    }
  }
  return { shades, corner };
}

import { UNSET } from "../../base/unset.ts";
import { SHADING } from "../shading/lighting.ts";
import type { Lights } from "../shading/lights.ts";
import type { Finish } from "../shading/materials.ts";

const { KEY_COLOUR, SKY_COLOUR, FILL_COLOUR, GLOSS_COLOUR, EXPOSURE, SHOULDER } = SHADING;
const [KEY, SKY, FILL, GLOSS] = [KEY_COLOUR, SKY_COLOUR, FILL_COLOUR, GLOSS_COLOUR].map((colour) =>
  Float64Array.from(colour),
);

/** The tone curve and the gamma, by the square root of the light. */
const TONE_STEPS = 600;
const TONES = Float32Array.from({ length: 2 * TONE_STEPS }, (_, i) => {
  const light = ((i + 0.5) / TONE_STEPS) ** 2;
  return Math.min(1, ((light * EXPOSURE) / (1 + SHOULDER * light)) ** (1 / 2.2));
});
const OPENNESS = Float32Array.from({ length: 257 }, (_, i) => (i / 256) ** 1.4);

export const toLinear = (channels: ArrayLike<number>, full = 1): Float32Array =>
  Float32Array.from(channels, (value) => (value / full) ** 2.2);

export function smoothstep(from: number, to: number, value: number): number {
  const share = (value - from) / (to - from);
  return share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);
}

/** Deepens the mean of an ambient occlusion's samples. */
export const curveOcclusion = (mean: number): number => OPENNESS[(256 * mean) | 0];

/** The same light as `illuminate` in lighting.glsl. Its inputs are fields, since V8 would box them as arguments. */
export class Shading {
  readonly normal: Float64Array;
  readonly ray: Float64Array;
  /** The shares of the key light and of the sky that reach the point. */
  sun = UNSET;
  open = UNSET;
  /** Red, green and blue in sRGB, from 0 to 1. */
  readonly result = new Float64Array(3);
  readonly key: Float64Array;
  private readonly fill: Float64Array;
  private readonly sky: Float64Array;
  private readonly finish: Finish;
  /** The light that arrives along the mirrored ray. */
  private readonly mirrored = new Float64Array(3);

  constructor(
    { keyLight, fillLight, skyDirection, diffuse, highlight, sharpness, sheen, mirror, metalness }: Lights,
    normal: Float64Array = new Float64Array(3),
    ray: Float64Array = new Float64Array(3),
  ) {
    this.normal = normal;
    this.ray = ray;
    this.key = Float64Array.from(keyLight);
    this.fill = Float64Array.from(fillLight);
    this.sky = Float64Array.from(skyDirection);
    this.finish = { diffuse, highlight, sharpness, sheen, mirror, metalness };
  }

  /** The cosine between the normal and the direction that is half way between the key light and the eye. */
  glint(): number {
    const { normal, ray, key } = this;
    const x = key[0] - ray[0];
    const y = key[1] - ray[1];
    const z = key[2] - ray[2];
    return (normal[0] * x + normal[1] * y + normal[2] * z) / Math.sqrt(x * x + y * y + z * z);
  }

  /** The surroundings are a sky over a dark floor, with a wide lamp at each light. */
  private findMirrored(): void {
    const { normal, ray, key, fill, sky, sun, open, mirrored } = this;
    const twice = 2 * (normal[0] * ray[0] + normal[1] * ray[1] + normal[2] * ray[2]);
    const x = ray[0] - twice * normal[0];
    const y = ray[1] - twice * normal[1];
    const z = ray[2] - twice * normal[2];
    const fromSky = (0.06 + 0.7 * smoothstep(-0.25, 0.6, x * sky[0] + y * sky[1] + z * sky[2])) * open;
    const fromKey = 1.6 * smoothstep(0.55, 0.95, x * key[0] + y * key[1] + z * key[2]) * sun;
    const fromFill = 3 * smoothstep(0.55, 0.95, x * fill[0] + y * fill[1] + z * fill[2]) * open;
    for (let k = 0; k < 3; k++) mirrored[k] = SKY[k] * fromSky + KEY[k] * fromKey + FILL[k] * fromFill;
  }

  /** Lights the linear colour at `colours[at]`. */
  illuminate(colours: Float32Array, at: number): void {
    const { normal, ray, key, fill, sky, sun, open, result, mirrored } = this;
    const { diffuse, highlight, sharpness, sheen, mirror, metalness } = this.finish;
    const x = normal[0];
    const y = normal[1];
    const z = normal[2];
    const direct = Math.max(0, x * key[0] + y * key[1] + z * key[2]) * sun * (0.45 + 0.55 * open);
    const fromSky = (0.44 + 0.26 * (x * sky[0] + y * sky[1] + z * sky[2])) * open;
    const filled = Math.max(0, x * fill[0] + y * fill[1] + z * fill[2]) * open;
    const grazing = (1 - Math.max(0, -(x * ray[0] + y * ray[1] + z * ray[2]))) ** 2;
    const rim = sheen * grazing * grazing * open;
    const glint = sun > 0 ? Math.max(0, this.glint()) : 0;
    // By squaring, since `**` is slow.
    let gloss = glint * glint * glint;
    for (let k = 0; k < sharpness; k++) gloss *= gloss;
    gloss *= highlight * sun;
    if (mirror > 0) this.findMirrored();
    for (let k = 0; k < 3; k++) {
      const colour = colours[at + k];
      const tint = 1 + metalness * (colour - 1);
      let light =
        diffuse * colour * (KEY[k] * direct + SKY[k] * fromSky + FILL[k] * filled) +
        GLOSS[k] * gloss * tint +
        SKY[k] * rim;
      // Schlick's approximation: everything mirrors more at a grazing angle.
      if (mirror > 0) light += mirrored[k] * (mirror * tint + 0.6 * (1 - mirror * tint) * grazing * grazing);
      result[k] = light < 3 ? TONES[(TONE_STEPS * Math.sqrt(light)) | 0] : 1;
    }
  }
}

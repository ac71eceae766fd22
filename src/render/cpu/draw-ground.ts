// Draws the floor behind the samples that show nothing opaque. It follows ground.glsl.

import type { ViewState } from "../camera/view-state.ts";
import type { Ground } from "../shading/ground.ts";
import { SHADING } from "../shading/lighting.ts";
import { shiftRays } from "../shading/rays.ts";
import { SHADOW_SIDE, SHADOW_TEXELS } from "../shading/shadow-map.ts";
import type { Samples } from "./samples.ts";

const { FLOOR_RADIUS } = SHADING;

/** The floor is smooth, so a pixel's samples share one ray. */
export function drawGround({ lens }: ViewState, ground: Ground, samples: Samples): void {
  const { width, height, side, perUnit, originX, originY, colours, depths } = samples;
  const { shades, corner, tint, opacity } = ground;
  const { eye, cameraMatrix: m, cellLength, perspective } = shiftRays(ground.rays, lens);
  const parallel = (1 - perspective) / cellLength;
  const floor = new Float64Array(4);
  for (let top = 0; top < height; top += side) {
    for (let left = 0; left < width; left += side) {
      const x = (left + side / 2 - originX) / perUnit;
      const y = (originY - top - side / 2) / perUnit;
      const asideX = m[0] * x + m[3] * y;
      const asideY = m[1] * x + m[4] * y;
      const asideZ = m[2] * x + m[5] * y;
      const fall = -(m[8] + perspective * asideZ);
      const t = (eye[2] + parallel * asideZ) / fall;
      if (!(fall > 0) || perspective * t < 0) continue;
      const atX = eye[0] + parallel * asideX + t * (m[6] + perspective * asideX);
      const atY = eye[1] + parallel * asideY + t * (m[7] + perspective * asideY);
      const inside = 1 - (atX * atX + atY * atY) / (FLOOR_RADIUS * FLOOR_RADIUS);
      if (!(inside > 0)) continue;
      const u = ((atX - corner[0]) * SHADOW_TEXELS) / SHADOW_SIDE - 0.5;
      const v = ((atY - corner[1]) * SHADOW_TEXELS) / SHADOW_SIDE - 0.5;
      let shade = 0;
      if (u > 0 && v > 0 && u < SHADOW_TEXELS - 1 && v < SHADOW_TEXELS - 1) {
        const i = (v | 0) * SHADOW_TEXELS + (u | 0);
        const j = i + SHADOW_TEXELS;
        const near = shades[i] + (u - (u | 0)) * (shades[i + 1] - shades[i]);
        const far = shades[j] + (u - (u | 0)) * (shades[j + 1] - shades[j]);
        shade = (opacity * (near + (v - (v | 0)) * (far - near))) / 255;
      }
      const lit = opacity * inside * inside * inside * inside * (1 - shade);
      for (let k = 0; k < 4; k++) floor[k] = lit * tint[k];
      floor[3] += shade;
      for (let row = top; row < top + side; row++) {
        for (let i = row * width + left, end = i + side; i < end; i++) {
          if (depths[i] < Infinity) continue;
          const clear = 255 - colours[4 * i + 3];
          for (let k = 0; k < 4; k++) colours[4 * i + k] += clear * floor[k];
        }
      }
    }
  }
}

import { DataTexture, RedFormat } from "three";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import { type Ground, placeGround } from "../../render/shading/ground.ts";
import { shiftRays } from "../../render/shading/rays.ts";
import { SHADOW_SIDE, SHADOW_TEXELS } from "../../render/shading/shadow-map.ts";
import { smoothTexture } from "./materials.ts";

/** Three wants a value for every uniform, also where there is no floor. */
const NO_GROUND: Omit<Ground, "shades"> = {
  corner: [0, 0],
  rays: { eye: [0, 0, 0], cameraMatrix: Array(9).fill(0), cellLength: 1, perspective: 1 },
  tint: [0, 0, 0, 0],
  opacity: 0,
};

/** The floor's shadow as a texture. */
export class GroundLayer {
  private readonly texture = smoothTexture(
    new DataTexture(new Uint8Array(SHADOW_TEXELS ** 2), SHADOW_TEXELS, SHADOW_TEXELS, RedFormat),
  );
  private ground: Ground | null = null;
  private source: unknown[] = [];

  /** The uniforms of ground.glsl for one pass. A picture's draft, tiles and passes share one shadow. */
  prepare(state: ViewState, content: Content, lens: ViewState["lens"]): Record<string, unknown> {
    const source = [state, content.solid, content.cloud?.chunks[0]];
    if (source.some((part, k) => part !== this.source[k])) {
      this.source = source;
      this.ground = placeGround(state, content);
      if (this.ground) {
        this.texture.image.data = this.ground.shades;
        this.texture.needsUpdate = true;
      }
    }
    const { rays, corner, tint, opacity } = this.ground ?? NO_GROUND;
    const { eye, cameraMatrix, cellLength } = shiftRays(rays, lens);
    return {
      hasGround: this.ground !== null,
      shades: this.texture,
      eye,
      cameraMatrix,
      cellLength,
      shadowSquare: [...corner, SHADOW_SIDE],
      floorTint: tint,
      floorOpacity: opacity,
    };
  }
}

import {
  BufferAttribute,
  Camera,
  DataTexture,
  DoubleSide,
  Mesh,
  NormalBlending,
  RGFormat,
  type WebGLRenderer,
} from "three";
import { type Tile, tileToNdc } from "../../render/camera/tile.ts";
import type { Texels, ViewState } from "../../render/camera/view-state.ts";
import { listWallQuads } from "../../render/overlays/wall-quads.ts";
import { createMaterial, setUniforms, smoothTexture } from "./materials.ts";
import fragmentShader from "./shaders/wall.frag?raw";
import vertexShader from "./shaders/wall.vert?raw";

/** The walls and their labels, which are drawn into a target of their own. */
export class WallLayer {
  private readonly material = createMaterial({
    vertexShader,
    fragmentShader,
    side: DoubleSide,
    depthTest: false,
    forceSinglePass: true,
    transparent: true,
    blending: NormalBlending,
    premultipliedAlpha: true,
  });
  private readonly mesh = new Mesh(undefined, this.material);
  private readonly camera = new Camera();
  private readonly textures = new Map<Texels, DataTexture>();

  constructor() {
    const corners = Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
    this.mesh.geometry.setAttribute("position", new BufferAttribute(corners, 3)).setIndex([0, 1, 2, 0, 2, 3]);
    this.mesh.frustumCulled = false;
  }

  private upload(texels: Texels): DataTexture {
    const { inks, width, height } = texels;
    const texture =
      this.textures.get(texels) ??
      smoothTexture(new DataTexture(new Uint8Array(inks.buffer), width, height, RGFormat));
    this.textures.set(texels, texture);
    return texture;
  }

  /** Draws one pass into the current target. */
  draw(renderer: WebGLRenderer, state: ViewState, tile: Tile, pass: number): void {
    const quads = listWallQuads(state, tile.whole);
    for (const [texels, texture] of this.textures) {
      if (quads.some((quad) => quad.texels === texels)) continue;
      texture.dispose();
      this.textures.delete(texels);
    }
    renderer.clear();
    for (const { texels, toPicture, colours } of quads) {
      setUniforms(this.material, {
        inks: this.upload(texels),
        toPicture: toPicture.flat(),
        colours: colours.flat(),
        tileToNdc: tileToNdc(tile, pass),
      });
      this.material.uniformsNeedUpdate = true;
      renderer.render(this.mesh, this.camera);
    }
  }
}

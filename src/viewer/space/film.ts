import {
  AlwaysDepth,
  ConstantAlphaFactor,
  CustomBlending,
  DepthTexture,
  type Object3D,
  OneMinusConstantAlphaFactor,
  PerspectiveCamera,
  Vector3,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import type { Background } from "../../base/palettes.ts";
import { axesOfCamera, HALF_VIEW } from "./camera.ts";
import type { CloudLayer } from "./cloud-layer.ts";
import composeShader from "./shaders/compose.frag?raw";
import copyShader from "./shaders/copy.frag?raw";
import { pixelsPerUnit, type Shot, type Tile, windowOf } from "./shot.ts";
import type { SolidLayer } from "./solid-layer.ts";
import { CLIP, fillTarget, setUniforms, shader } from "./three-parts.ts";

/** What there is to draw, and what draws it. */
export interface Studio {
  readonly renderer: WebGLRenderer;
  /** The scene graph. Layer 0 is the cloud; the axes are drawn unlit, over the finished picture. */
  readonly root: Object3D;
  readonly cloud: CloudLayer;
  readonly solid: SolidLayer;
}

/** There are axes for each, since an export can have another background than the screen. */
export const AXES_LAYERS = { dark: 1, paper: 2 } as const;
/** The nearest neighbours of eye-dome lighting, as a share of half the picture. The widest ring is 12¼ times that. */
export const EYE_DOME_REACH = 0.0045;

const PAPERS: Record<Background, number[][]> = {
  dark: [
    [0.085, 0.098, 0.145, 1],
    [0.03, 0.035, 0.06, 1],
  ],
  white: [
    [1, 1, 1, 1],
    [1, 1, 1, 1],
  ],
  transparent: [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ],
};

/** A cloud over a solid is drawn in one colour that the solid's palette lacks. */
const COOL_PALETTES = ["ocean", "viridis", "cividis"];

const compose = shader({ fragmentShader: composeShader, depthFunc: AlwaysDepth });
const copy = shader({ fragmentShader: copyShader, depthTest: false });
const average = shader({
  fragmentShader: copyShader,
  depthTest: false,
  blending: CustomBlending,
  blendSrc: ConstantAlphaFactor,
  blendDst: OneMinusConstantAlphaFactor,
});
const withDepth = () => new WebGLRenderTarget(1, 1, { depthTexture: new DepthTexture(1, 1) });

/** One tile of one shot, developed in as many small steps as the caller likes. */
export class Film {
  readonly picture = new WebGLRenderTarget(1, 1);
  private readonly exposure = new WebGLRenderTarget(1, 1);
  private readonly points = withDepth();
  private readonly surface = withDepth();
  private readonly lens = new PerspectiveCamera();
  private readonly studio: Studio;
  private shot!: Shot;
  private tile!: Tile;
  private pointWidth = 1;
  private pass = 0;

  constructor(studio: Studio) {
    this.studio = studio;
  }

  /** Starts again. `total` is how many points will be drawn, which decides their size. */
  load(shot: Shot, tile: Tile, total: number): void {
    const { cloud, solid } = this.studio;
    this.shot = shot;
    this.tile = tile;
    this.pointWidth = cloud.pointWidth(shot, tile, total);
    for (const [target, isUsed] of [
      [this.picture, true],
      [this.exposure, true],
      [this.points, cloud.content],
      [this.surface, solid.content],
    ] as const) {
      target.setSize(isUsed ? tile.width : 1, isUsed ? tile.height : 1);
    }
    this.beginPass(0);
  }

  /** Pass 0 replaces the picture; later ones are averaged in, which smooths its edges. */
  beginPass(pass: number): void {
    this.pass = pass;
    this.studio.renderer.setRenderTarget(this.points);
    this.studio.renderer.clear();
  }

  /** The camera stays one unit from the origin, and the world moves and scales, so that no zoom strains floats. */
  private renderLayer(layer: number): void {
    const { lens, studio } = this;
    const [x, y, z, distance] = this.shot.camera;
    const [right, up, back] = Object.values(axesOfCamera(this.shot.camera)).map(
      (axis) => new Vector3(...axis),
    );
    lens.position.copy(back);
    lens.quaternion.setFromRotationMatrix(lens.matrix.makeBasis(right, up, back));
    const [halfX, halfY, midX, midY] = windowOf(this.tile, this.pass).map(
      (part) => part * HALF_VIEW * CLIP[0],
    );
    lens.projectionMatrix.makePerspective(midX - halfX, midX + halfX, midY + halfY, midY - halfY, ...CLIP);
    lens.layers.set(layer);
    studio.root.scale.setScalar(1 / distance);
    studio.root.position.set(-x / distance, -y / distance, -z / distance);
    studio.renderer.render(studio.root, lens);
  }

  drawPoints(from: number, to: number): void {
    this.studio.cloud.select(this.shot, this.tile, this.pointWidth, from, to);
    this.studio.renderer.setRenderTarget(this.points);
    this.renderLayer(0);
  }

  drawSolid(fromRow: number, toRow: number): void {
    const { renderer, solid } = this.studio;
    this.surface.scissor.set(0, fromRow, this.tile.width, toRow - fromRow);
    this.surface.scissorTest = true;
    renderer.setRenderTarget(this.surface);
    fillTarget(renderer, solid.material(this.shot, this.tile, this.pass));
    this.surface.scissorTest = false;
  }

  /** Puts the layers together. */
  compose(rings: number): void {
    const { renderer, cloud, solid } = this.studio;
    const { shot, tile } = this;
    const reach = Math.max(1, EYE_DOME_REACH * pixelsPerUnit(tile), 0.6 * this.pointWidth);
    const [innerPaper, outerPaper] = PAPERS[shot.scene.background];
    setUniforms(compose, {
      cloudColour: this.points.texture,
      cloudDepth: this.points.depthTexture,
      solidColour: this.surface.texture,
      solidDepth: this.surface.depthTexture,
      hasCloud: cloud.content !== null,
      hasSolid: solid.content !== null,
      window: windowOf(tile, 0),
      clip: CLIP,
      innerPaper,
      outerPaper,
      reach: [reach / tile.width, reach / tile.height, (HALF_VIEW * reach) / pixelsPerUnit(tile)],
      rings,
      overlayColour: COOL_PALETTES.includes(shot.scene.palette) ? [1, 0.55, 0.3] : [0.5, 0.93, 1],
      radius: shot.radius / shot.camera[3],
    });
    renderer.setRenderTarget(this.pass ? this.exposure : this.picture);
    fillTarget(renderer, compose);
    this.renderLayer(shot.scene.background === "dark" ? AXES_LAYERS.dark : AXES_LAYERS.paper);
    if (this.pass === 0) return;
    renderer.setRenderTarget(this.picture);
    average.blendAlpha = 1 / (this.pass + 1);
    setUniforms(average, { picture: this.exposure.texture });
    fillTarget(renderer, average);
  }

  present(): void {
    setUniforms(copy, { picture: this.picture.texture });
    this.studio.renderer.setRenderTarget(null);
    fillTarget(this.studio.renderer, copy);
  }

  dispose(): void {
    for (const target of [this.picture, this.exposure, this.points, this.surface]) target.dispose();
  }
}

import {
  Camera,
  DepthTexture,
  HalfFloatType,
  Matrix4,
  NearestFilter,
  Vector3,
  WebGLRenderTarget,
} from "three";
import { backgroundGradient } from "../../colour/backgrounds.ts";
import { scaled } from "../../math/vector.ts";
import { CLIP, cameraBasis, perspectiveOf, tanHalfFov } from "../../render/camera/camera.ts";
import { throughLens } from "../../render/camera/lens.ts";
import { pixelsPerUnit, type Tile, tileToNdc } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import { themeOf } from "../../render/overlays/axes.ts";
import { toCloudView } from "../../render/shading/cloud-view.ts";
import { eyeDomeReach, overlayColour, overlaySlack } from "../../render/shading/lighting.ts";
import { findEyeDomeSide } from "../../render/shading/lights.ts";
import { choosePointWidth } from "../../render/shading/point-size.ts";
import type { StepSize } from "./frame-budget.ts";
import { setUniforms } from "./materials.ts";
import type { RenderContext } from "./render-context.ts";

/** There are axes for each, since an export can have another background than the screen. */
export const AXES_LAYERS = { dark: 1, light: 2 } as const;
/** Layers and samples are floats, so that nothing is rounded to bytes before the pixel. */
const createLayer = (depthTexture: DepthTexture | null = new DepthTexture(1, 1)) =>
  new WebGLRenderTarget(1, 1, { type: HalfFloatType, depthTexture });

/** Where drawing stands after a step. */
export interface Step {
  readonly done: number;
  /** Whether `picture` has changed. */
  readonly isComposed?: boolean;
  /** Whether nothing can be drawn until more points arrive. */
  readonly isWaiting?: boolean;
}

/** One tile of a picture, as the average of passes through points of the pixel and of the lens (Haeberli and Akeley, 1990). */
export class AccumulationBuffer {
  readonly picture = new WebGLRenderTarget(1, 1);
  private readonly sample = createLayer(null);
  /** The mean of the passes so far, in linear light. */
  private readonly light: WebGLRenderTarget;
  private readonly points = createLayer();
  private readonly surface = createLayer();
  private readonly walls = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly camera = new Camera();
  private readonly context: RenderContext;
  private state!: ViewState;
  /** The same through the point of the lens that this pass has. */
  private passState!: ViewState;
  private tile!: Tile;
  private pointWidth = 1;
  private total = 0;
  private pass = 0;

  constructor(context: RenderContext) {
    this.context = context;
    this.light = new WebGLRenderTarget(1, 1, {
      type: context.floatType,
      minFilter: NearestFilter,
      magFilter: NearestFilter,
      depthBuffer: false,
    });
  }

  /** Starts again, to draw at most `total` points. */
  reset(state: ViewState, tile: Tile, total: number): void {
    const { renderer, cloud, solid } = this.context;
    this.state = state;
    this.tile = tile;
    this.total = total;
    this.pointWidth = cloud.content ? choosePointWidth(state, cloud.content, total) : 0;
    for (const [target, isUsed] of [
      [this.picture, true],
      [this.sample, tile.side > 1],
      [this.light, tile.side > 1],
      [this.points, cloud.content],
      [this.surface, solid.content],
      [this.walls, state.wallPictures],
    ] as const) {
      target.setSize(isUsed ? tile.width : 1, isUsed ? tile.height : 1);
      // One that is only read would keep a depth texture of its last size, and then could not be drawn into.
      renderer.initRenderTarget(target);
    }
  }

  /** The render loop, for the screen and for exports. With `previewEvery`, the first pass is composed as it grows. */
  *render(passes: number, stepSize: StepSize, previewEvery = Infinity): Generator<Step> {
    const { cloud, solid } = this.context;
    const { total, tile } = this;
    const expected = Math.min(total, Math.max(cloud.count, cloud.content?.spec.points ?? 0));
    const cloudShare = solid.content ? 0.5 * Math.sign(total) : 1;
    for (let pass = 0; pass < passes; pass++) {
      this.beginPass(pass);
      for (let drawn = 0, shownAt = 0; drawn < total; ) {
        while (drawn === cloud.count && !cloud.content?.isComplete) yield { done: 0, isWaiting: true };
        if (drawn === cloud.count) break;
        const upTo = Math.min(total, cloud.count, drawn + stepSize.points);
        this.drawPoints(drawn, upTo);
        drawn = upTo;
        const isComposed = pass === 0 && drawn - shownAt >= previewEvery && drawn < total;
        if (isComposed) {
          this.compose();
          shownAt = drawn;
        }
        yield { done: (pass + (cloudShare * drawn) / expected) / passes, isComposed };
      }
      for (let row = 0; solid.content && row < tile.height; ) {
        const upTo = Math.min(tile.height, row + Math.ceil(stepSize.pixels / tile.width));
        this.drawSolid(row, upTo);
        row = upTo;
        yield { done: (pass + cloudShare + ((1 - cloudShare) * row) / tile.height) / passes };
      }
      this.compose();
      yield { done: (pass + 1) / passes, isComposed: true };
    }
  }

  /** Pass 0 replaces the picture; later ones are averaged in, which smooths its edges. */
  private beginPass(pass: number): void {
    this.pass = pass;
    this.passState = throughLens(this.state, pass, this.tile.side ** 2);
    this.context.renderer.setRenderTarget(this.points);
    this.context.renderer.clear();
    this.context.renderer.setRenderTarget(this.walls);
    this.context.walls.draw(this.context.renderer, this.passState, this.tile, pass);
  }

  /** The camera stays one unit from the origin, and the world moves and scales, so that no zoom strains floats. */
  private drawAxes(): void {
    const { camera, context } = this;
    const { target, distance } = this.state.camera;
    const [x, y, z] = target.map(Number);
    const [right, up, back] = Object.values(cameraBasis(this.state.camera)).map(
      (axis) => new Vector3(...axis),
    );
    camera.position.copy(back);
    camera.quaternion.setFromRotationMatrix(camera.matrix.makeBasis(right, up, back));
    const { orthographic, background } = this.state.scene;
    const [halfX, halfY, midX, midY] = scaled(
      tileToNdc(this.tile, this.pass),
      tanHalfFov(this.state.scene) * (orthographic ? 1 : CLIP[0]),
    );
    camera.projectionMatrix[orthographic ? "makeOrthographic" : "makePerspective"](
      midX - halfX,
      midX + halfX,
      midY + halfY,
      midY - halfY,
      ...CLIP,
    );
    const [lensX, lensY] = scaled(this.passState.lens ?? [0, 0], -tanHalfFov(this.state.scene));
    camera.projectionMatrix.multiply(
      new Matrix4(1, 0, lensX, lensX, 0, 1, lensY, lensY, 0, 0, 1, 0, 0, 0, 0, 1),
    );
    camera.layers.set(AXES_LAYERS[themeOf(background)]);
    context.root.scale.setScalar(1 / distance);
    context.root.position.set(-x / distance, -y / distance, -z / distance);
    context.renderer.render(context.root, camera);
  }

  private drawPoints(from: number, to: number): void {
    const { cloud, renderer } = this.context;
    cloud.select(this.passState, this.tile, this.pass, this.pointWidth, [from, to]);
    renderer.setRenderTarget(this.points);
    this.camera.layers.set(0);
    renderer.render(cloud.group, this.camera);
  }

  private drawSolid(fromRow: number, toRow: number): void {
    const { renderer, solid, fullScreen } = this.context;
    this.surface.scissor.set(0, fromRow, this.tile.width, toRow - fromRow);
    this.surface.scissorTest = true;
    renderer.setRenderTarget(this.surface);
    fullScreen.draw(solid.prepareMaterial(this.passState, this.tile, this.pass));
    this.surface.scissorTest = false;
  }

  /** Puts the layers together. */
  private compose(): void {
    const { renderer, cloud, solid, ground, fullScreen, compose, average, encode } = this.context;
    const { state, tile } = this;
    const reach = eyeDomeReach(this.pointWidth, pixelsPerUnit(tile)) * pixelsPerUnit(tile);
    const [innerBackground, outerBackground] = backgroundGradient(state.scene.background);
    setUniforms(compose, {
      ...ground.prepare(state, { cloud: cloud.content, solid: solid.content }, this.passState.lens),
      eyeDomeSide: findEyeDomeSide(state.scene),
      cloudColour: this.points.texture,
      cloudDepth: this.points.depthTexture,
      solidColour: this.surface.texture,
      solidDepth: this.surface.depthTexture,
      wallColour: this.walls.texture,
      areInsets: Boolean(state.wallPictures?.areInsets),
      hasCloud: cloud.content !== null,
      hasSolid: solid.content !== null,
      fillsHoles: Boolean(cloud.content?.whole.filled && !solid.content),
      tileToNdc: tileToNdc(tile, this.pass),
      clip: CLIP,
      innerBackground,
      outerBackground,
      reach: [
        reach / tile.width,
        reach / tile.height,
        (tanHalfFov(this.state.scene) * reach) / pixelsPerUnit(tile),
      ],
      perspective: perspectiveOf(state.scene),
      haze: cloud.content ? toCloudView(state, cloud.content).haze : [1, 0],
      overlayColour: overlayColour(state.scene.palette),
      overlaySlack: overlaySlack(state),
    });
    renderer.setRenderTarget(tile.side > 1 ? this.sample : this.picture);
    fullScreen.draw(compose);
    this.drawAxes();
    if (tile.side === 1) return;
    renderer.setRenderTarget(this.light);
    average.blendAlpha = 1 / (this.pass + 1);
    setUniforms(average, { picture: this.sample.texture });
    fullScreen.draw(average);
    renderer.setRenderTarget(this.picture);
    setUniforms(encode, { picture: this.light.texture });
    fullScreen.draw(encode);
  }

  present(): void {
    const { renderer, fullScreen, copy } = this.context;
    setUniforms(copy, { picture: this.picture.texture });
    renderer.setRenderTarget(null);
    fullScreen.draw(copy);
  }

  dispose(): void {
    for (const target of [this.picture, this.sample, this.light, this.points, this.surface, this.walls])
      target.dispose();
  }
}

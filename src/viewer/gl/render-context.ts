import {
  AlwaysDepth,
  ConstantAlphaFactor,
  CustomBlending,
  FloatType,
  HalfFloatType,
  type Object3D,
  OneMinusConstantAlphaFactor,
  type TextureDataType,
  type WebGLRenderer,
} from "three";
import { CloudLayer } from "./cloud-layer.ts";
import { GroundLayer } from "./ground-layer.ts";
import { createMaterial, FullScreenPass } from "./materials.ts";
import composeShader from "./shaders/compose.frag?raw";
import copyShader from "./shaders/copy.frag?raw";
import depthShader from "./shaders/depth.glsl?raw";
import groundShader from "./shaders/ground.glsl?raw";
import transferShader from "./shaders/transfer.frag?raw";
import { SolidLayer } from "./solid-layer.ts";
import { WallLayer } from "./wall-layer.ts";

/** What one WebGL context draws, and the materials that it draws with. */
export class RenderContext {
  readonly renderer: WebGLRenderer;
  /** The scene graph, which holds the axes. They are drawn unlit, over the finished picture. */
  readonly root: Object3D;
  readonly fullScreen: FullScreenPass;
  readonly cloud = new CloudLayer();
  readonly solid = new SolidLayer();
  readonly ground = new GroundLayer();
  readonly walls = new WallLayer();
  readonly compose = createMaterial({
    fragmentShader: depthShader + groundShader + composeShader,
    depthFunc: AlwaysDepth,
  });
  readonly copy = createMaterial({ fragmentShader: copyShader, depthTest: false });
  readonly encode = createMaterial({
    fragmentShader: transferShader,
    defines: { ENCODES: 1 },
    depthTest: false,
  });
  readonly average = createMaterial({
    fragmentShader: transferShader,
    defines: { ENCODES: 0 },
    depthTest: false,
    blending: CustomBlending,
    blendSrc: ConstantAlphaFactor,
    blendDst: OneMinusConstantAlphaFactor,
  });

  constructor(renderer: WebGLRenderer, root: Object3D) {
    this.renderer = renderer;
    this.root = root;
    this.fullScreen = new FullScreenPass(renderer);
    renderer.autoClear = false;
    renderer.setClearColor(0, 0);
  }

  get largestTexture(): number {
    return this.renderer.capabilities.maxTextureSize;
  }

  /** The most precise kind of texture that passes can be blended into. */
  get floatType(): TextureDataType {
    const { extensions } = this.renderer;
    return extensions.has("EXT_color_buffer_float") && extensions.has("EXT_float_blend")
      ? FloatType
      : HalfFloatType;
  }

  get gl(): WebGL2RenderingContext {
    return this.renderer.getContext() as WebGL2RenderingContext;
  }
}

import {
  AlwaysDepth,
  ConstantAlphaFactor,
  CustomBlending,
  type Object3D,
  OneMinusConstantAlphaFactor,
  type WebGLRenderer,
} from "three";
import { CloudLayer } from "./cloud-layer.ts";
import { createMaterial, createPaletteTextures, FullScreenPass } from "./materials.ts";
import composeShader from "./shaders/compose.frag?raw";
import copyShader from "./shaders/copy.frag?raw";
import depthShader from "./shaders/depth.glsl?raw";
import { SolidLayer } from "./solid-layer.ts";

/** What one WebGL context draws, and the materials that it draws with. */
export class RenderContext {
  readonly renderer: WebGLRenderer;
  /** The scene graph, which holds the axes. They are drawn unlit, over the finished picture. */
  readonly root: Object3D;
  readonly fullScreen: FullScreenPass;
  readonly palettes = createPaletteTextures();
  readonly cloud = new CloudLayer();
  readonly solid = new SolidLayer(this.palettes);
  readonly compose = createMaterial({ fragmentShader: depthShader + composeShader, depthFunc: AlwaysDepth });
  readonly copy = createMaterial({ fragmentShader: copyShader, depthTest: false });
  readonly average = createMaterial({
    fragmentShader: copyShader,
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

  get gl(): WebGL2RenderingContext {
    return this.renderer.getContext() as WebGL2RenderingContext;
  }
}

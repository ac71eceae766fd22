import {
  BufferAttribute,
  Camera,
  DataTexture,
  GLSL3,
  LinearFilter,
  Mesh,
  NoBlending,
  ShaderMaterial,
  type ShaderMaterialParameters,
  type WebGLRenderer,
} from "three";
import { SHADING } from "../../render/shading/lighting.ts";
import screenVertex from "./shaders/screen.vert?raw";

const toGlsl = (value: number | readonly number[]): string =>
  typeof value === "number" ? value.toFixed(4) : `vec3(${value.map(toGlsl).join()})`;

export function createMaterial(parameters: ShaderMaterialParameters): ShaderMaterial {
  return new ShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: screenVertex,
    blending: NoBlending,
    ...parameters,
    defines: {
      ...Object.fromEntries(Object.entries(SHADING).map(([name, value]) => [name, toGlsl(value)])),
      ...parameters.defines,
    },
  });
}

/** Sets uniforms by name. Three reads the list of names once, so the first call must give them all. */
export function setUniforms(material: ShaderMaterial, values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    material.uniforms[name] ??= { value };
    material.uniforms[name].value = value;
  }
}

/** Runs a shader on every pixel of the current target, by one triangle that covers it. */
export class FullScreenPass {
  private readonly renderer: WebGLRenderer;
  private readonly mesh = new Mesh();
  private readonly camera = new Camera();

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    this.mesh.geometry.setAttribute(
      "position",
      new BufferAttribute(Float32Array.of(-1, -1, 0, 3, -1, 0, -1, 3, 0), 3),
    );
    this.mesh.frustumCulled = false;
  }

  draw(material: ShaderMaterial): void {
    this.mesh.material = material;
    this.renderer.render(this.mesh, this.camera);
  }
}

export function smoothTexture(texture: DataTexture): DataTexture {
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

/** One texture, which takes the table of 256 colours that it is called with. */
export function createColourTexture(): (table: Uint8Array) => DataTexture {
  const texture = smoothTexture(new DataTexture(null, 256, 1));
  return (table) => {
    if (texture.image.data !== table) texture.needsUpdate = true;
    texture.image.data = table;
    return texture;
  };
}

import { AlwaysDepth, DataTexture, HalfFloatType, RGFormat, type ShaderMaterial } from "three";
import { memo } from "../../base/memo.ts";
import { extent } from "../../math/range.ts";
import { addScaled, dot, normalised, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { showsJuliaTypes } from "../../scene/modes.ts";
import { type Colouring, toneAt } from "../../space/colouring.ts";
import { fromSeen } from "../../space/slice.ts";
import { describeSolid, placeOf } from "../../space/solid/solid.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import { axesOfCamera, cutPlane, HALF_VIEW, targetOf } from "./camera.ts";
import type { SolidContent } from "./content.ts";
import { JULIA_TYPES } from "./julia-types.ts";
import field from "./shaders/field.glsl?raw";
import lighting from "./shaders/lighting.glsl?raw";
import solid from "./shaders/solid.frag?raw";
import { pixelsPerUnit, type Shot, type Tile, windowOf } from "./shot.ts";
import { CLIP, paletteTexture, setUniforms, shader, smoothTexture } from "./three-parts.ts";

const materialOf = memo(
  (isVoxels: boolean, shells: number): ShaderMaterial =>
    shader({
      fragmentShader: field + lighting + solid,
      defines: { VOXELS: +isVoxels, SHELLS: shells, SHADOW_STEPS: 40 },
      depthFunc: AlwaysDepth,
    }),
  16,
);

function toneUniforms(content: SolidContent, colouring: Colouring): Record<string, unknown> {
  const { lattice, tables } = content;
  const range = describeSolid(content, colouring)?.toneRange ?? [0, 1];
  const perUnit = 1 / (extent(range) || 1);
  const middle = placeOf(lattice, scaled(lattice.counts, 0.5));
  const axis = vector3((k) => +(colouring === ["length", "", "height"][k]));
  const byEscape = colouring === "escape";
  const byRadius = !byEscape && !axis.includes(1);
  const lowest = Math.min(...tables.map(({ toneRange }) => toneRange[0]));
  const perTone = 1 / (Math.max(...tables.map(({ toneRange }) => toneRange[1])) - lowest || 1);
  return {
    tone: [
      ((byEscape ? 0 : toneAt(colouring, ...middle)) - range[0]) * perUnit,
      +byRadius * lattice.cell * perUnit,
      +byEscape * perUnit,
    ],
    toneSlope: scaled(fromSeen(lattice.frame, axis), lattice.cell * perUnit),
    fromOrigin: scaled(fromSeen(lattice.frame, middle), 1 / lattice.cell),
    escapeScale: [perTone, -lowest * perTone],
  };
}

/** A solid's tables as textures, and the shader that marches rays through them. */
export class SolidLayer {
  content: SolidContent | null = null;
  private textures: DataTexture[] = [];
  private tones = (_colouring: Colouring): Record<string, unknown> => ({});

  /** Returns whether it is another solid. */
  show(content: SolidContent | null): boolean {
    if (content === this.content) return false;
    for (const texture of this.textures) texture.dispose();
    this.content = content;
    this.textures = [];
    if (!content) return true;
    const [height, ...widths] = content.lattice.counts;
    const upload = ({ texels }: TableTexture, k: number) =>
      smoothTexture(new DataTexture(texels, widths[k], height, RGFormat, HalfFloatType));
    this.textures = [content.tables, ...content.shells].flatMap((pair) => pair.map(upload));
    this.tones = memo((colouring: Colouring) => toneUniforms(content, colouring));
    return true;
  }

  /** Everything is turned into the lattice's own cells here, in doubles, so the shader's floats suffice at any zoom. */
  material({ scene, camera }: Shot, tile: Tile, pass: number): ShaderMaterial {
    const { lattice, shells, isVoxels } = this.content as SolidContent;
    const { frame, corner, cell, counts } = lattice;
    const turned = (direction: Vector3): Vector3 => fromSeen(frame, direction);
    const axes = axesOfCamera(camera);
    const [right, up, back] = [axes.right, axes.up, axes.back].map(turned);
    const light = (x: number, y: number, z: number): Vector3 =>
      normalised(addScaled(addScaled(scaled(right, x), up, y), back, z));
    const target = scaled(addScaled(turned(targetOf(camera)), corner, -1), 1 / cell);
    const cut = scene.cut && cutPlane(camera, scene.cut, scene.cutAt);
    const material = materialOf(isVoxels, shells.length);
    setUniforms(material, {
      ...this.tones(scene.colouring),
      tables: this.textures.slice(0, 2),
      shells: this.textures.slice(2),
      counts,
      cut: cut
        ? [...turned(cut.normal), (cut.offset - dot(turned(cut.normal), corner)) / cell]
        : [0, 0, 0, 1e9],
      window: windowOf(tile, pass),
      eye: addScaled(target, back, camera[3] / cell),
      lens: [...scaled(right, HALF_VIEW), ...scaled(up, HALF_VIEW), ...scaled(back, -1)],
      pixelAngle: HALF_VIEW / pixelsPerUnit(tile),
      cellLength: cell / camera[3],
      clip: CLIP,
      colours: paletteTexture(scene.palette, false),
      escapeColours: paletteTexture(scene.palette, true),
      showsTypes: showsJuliaTypes(scene),
      typeColours: JULIA_TYPES.flatMap(({ colour }) => colour.map((byte) => byte / 255)),
      keyLight: light(-0.62, 0.66, 0.5),
      fillLight: light(0.8, -0.15, 0.5),
      skyward: up,
      noiseShift: (0.618034 * pass) % 1,
    });
    return material;
  }
}

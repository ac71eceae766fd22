import { AlwaysDepth, type DataTexture, type ShaderMaterial } from "three";
import { memo } from "../../base/memo.ts";
import { type Gradient, toGradient } from "../../colour/mapping.ts";
import { colourTable } from "../../colour/palettes.ts";
import { MOST_LEVELS } from "../../plan/surroundings.ts";
import { CLIP, tanHalfFov } from "../../render/camera/camera.ts";
import { pixelsPerUnit, type Tile, tileToNdc } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import { listLevels, type SolidContent, toNestedSolid } from "../../render/content/content.ts";
import { JULIA_TYPES } from "../../render/shading/julia-types.ts";
import { toLatticeView } from "../../render/shading/lattice-view.ts";
import { fitSolidColours } from "../../render/shading/solid-colours.ts";
import { showsJuliaTypes } from "../../scene/schema/modes.ts";
import type { Colouring } from "../../space/colouring.ts";
import { packTables, uploadTable } from "./atlas.ts";
import { createColourTexture, createMaterial, setUniforms } from "./materials.ts";
import colouring from "./shaders/colouring.glsl?raw";
import depth from "./shaders/depth.glsl?raw";
import field from "./shaders/field.glsl?raw";
import lighting from "./shaders/lighting.glsl?raw";
import occlusion from "./shaders/occlusion.glsl?raw";
import solid from "./shaders/solid.frag?raw";
import trace from "./shaders/trace.glsl?raw";

type Uniforms = Record<string, unknown>;

/** The level in each of a shader's slots. The last is repeated, so that one shader serves every zoom. */
const listSlots = ({ surroundings: { length } }: SolidContent): number[] =>
  Array.from({ length: length ? MOST_LEVELS : 1 }, (_, k) => Math.min(k, length));

/** The uniforms of field.glsl, and the textures among them. */
function uploadField(content: SolidContent): { uniforms: Uniforms; textures: DataTexture[] } {
  const { lattice, nesting, shells, surroundings } = content;
  const slots = listSlots(content);
  const inner = [content.tables, ...shells].flatMap((pair) =>
    pair.map(({ texels }, k) => uploadTable(texels, lattice.counts[k + 1])),
  );
  const layers = [undefined, ...shells.keys()].map((shell) => toNestedSolid(content, shell).levels);
  const atlas = surroundings.length > 0 ? packTables(layers.flatMap((levels) => levels.slice(1))) : null;
  return {
    textures: atlas ? [...inner, atlas.texture] : inner,
    uniforms: {
      tables: inner.slice(0, 2),
      shells: inner.slice(2),
      atlas: atlas?.texture,
      atlasCorners: layers.flatMap((levels) =>
        slots.flatMap((k) => levels[k].tables.flatMap((table) => atlas?.corners.get(table) ?? [0, 0])),
      ),
      levelSizes: slots.flatMap((k) => [...listLevels(content)[k].lattice.counts, nesting.levels[k].reach]),
      levelCentres: slots.flatMap((k) => [...nesting.levels[k].centre, nesting.levels[k].cell]),
      focus: nesting.focus,
      low: nesting.low,
      high: nesting.high,
    },
  };
}

function toColourUniforms({ near, far, farShare }: ReturnType<typeof fitSolidColours>): Uniforms {
  return {
    colourScale: [...near.colourScale, ...far.colourScale],
    colourGradient: [...near.colourGradient, ...far.colourGradient],
    fromOrigin: [...near.fromOrigin, ...far.fromOrigin],
    farShare,
    escapeScale: near.escapeScale,
  };
}

/** A solid's tables as textures, and the shader that marches rays through them. */
export class SolidLayer {
  content: SolidContent | null = null;
  private field: ReturnType<typeof uploadField> | null = null;
  private fitColours = this.rememberColours();
  private readonly materials = memo(
    (isVoxels: boolean, shells: number, levels: number) =>
      createMaterial({
        fragmentShader: depth + field + trace + lighting + occlusion + colouring + solid,
        defines: { VOXELS: +isVoxels, SHELLS: shells, LEVELS: levels },
        depthFunc: AlwaysDepth,
      }),
    16,
  );
  private readonly colours = createColourTexture();
  private readonly escapeColours = createColourTexture();

  /** Returns whether it is another solid. */
  show(content: SolidContent | null): boolean {
    if (content === this.content) return false;
    for (const texture of this.field?.textures ?? []) texture.dispose();
    this.content = content;
    this.field = content && uploadField(content);
    this.fitColours = this.rememberColours();
    return true;
  }

  private rememberColours() {
    return memo((by: Colouring, gradient: Gradient) =>
      fitSolidColours(this.content as SolidContent, by, gradient),
    );
  }

  prepareMaterial(state: ViewState, tile: Tile, pass: number): ShaderMaterial {
    const content = this.content as SolidContent;
    const { scene } = state;
    const material = this.materials(
      content.request.isVoxels,
      content.shells.length,
      listSlots(content).length,
    );
    const fitted = this.fitColours(scene.colouring, toGradient(scene));
    setUniforms(material, {
      ...this.field?.uniforms,
      ...toColourUniforms(fitted),
      ...toLatticeView(state, content),
      tileToNdc: tileToNdc(tile, pass),
      pixelAngle: tanHalfFov(scene) / pixelsPerUnit(tile),
      clip: CLIP,
      colours: this.colours(fitted.table),
      escapeColours: this.escapeColours(colourTable(scene.palette, 0)),
      isByPlane: scene.colouring === "plane",
      showsTypes: showsJuliaTypes(scene),
      typeColours: JULIA_TYPES.flatMap(({ colour }) => colour.map((byte) => byte / 255)),
      noiseShift: (0.618034 * pass) % 1,
    });
    return material;
  }
}

import { AlwaysDepth, DataTexture, HalfFloatType, RGFormat, type ShaderMaterial } from "three";
import { memo } from "../../base/memo.ts";
import { CLIP, TAN_HALF_FOV } from "../../render/camera/camera.ts";
import { pixelsPerUnit, type Tile, tileToNdc } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { SolidContent } from "../../render/content/content.ts";
import { JULIA_TYPES } from "../../render/shading/julia-types.ts";
import { toLatticeView } from "../../render/shading/lattice-view.ts";
import { fitSolidColours, type SolidColours } from "../../render/shading/solid-colours.ts";
import { showsJuliaTypes } from "../../scene/schema/modes.ts";
import type { Colouring } from "../../space/colouring.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import { createMaterial, type PaletteTextures, setUniforms, smoothTexture } from "./materials.ts";
import depth from "./shaders/depth.glsl?raw";
import field from "./shaders/field.glsl?raw";
import lighting from "./shaders/lighting.glsl?raw";
import occlusion from "./shaders/occlusion.glsl?raw";
import solid from "./shaders/solid.frag?raw";

/** A solid's tables as textures, and the shader that marches rays through them. */
export class SolidLayer {
  content: SolidContent | null = null;
  private textures: DataTexture[] = [];
  private fitColours?: (colouring: Colouring) => SolidColours;
  private readonly materials = memo(
    (isVoxels: boolean, shells: number) =>
      createMaterial({
        fragmentShader: depth + field + lighting + occlusion + solid,
        defines: { VOXELS: +isVoxels, SHELLS: shells },
        depthFunc: AlwaysDepth,
      }),
    16,
  );
  private readonly palettes: PaletteTextures;

  constructor(palettes: PaletteTextures) {
    this.palettes = palettes;
  }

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
    this.fitColours = memo((colouring: Colouring) => fitSolidColours(content, colouring));
    return true;
  }

  prepareMaterial(state: ViewState, tile: Tile, pass: number): ShaderMaterial {
    const { lattice, shells, request } = this.content as SolidContent;
    const { scene } = state;
    const material = this.materials(request.isVoxels, shells.length);
    setUniforms(material, {
      ...this.fitColours?.(scene.colouring),
      ...toLatticeView(state, this.content as SolidContent),
      tables: this.textures.slice(0, 2),
      shells: this.textures.slice(2),
      counts: lattice.counts,
      tileToNdc: tileToNdc(tile, pass),
      pixelAngle: TAN_HALF_FOV / pixelsPerUnit(tile),
      clip: CLIP,
      colours: this.palettes(scene.palette, false),
      escapeColours: this.palettes(scene.palette, true),
      showsTypes: showsJuliaTypes(scene),
      typeColours: JULIA_TYPES.flatMap(({ colour }) => colour.map((byte) => byte / 255)),
      noiseShift: (0.618034 * pass) % 1,
    });
    return material;
  }
}

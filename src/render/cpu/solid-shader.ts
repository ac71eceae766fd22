import { UNSET } from "../../base/unset.ts";
import { showsJuliaTypes } from "../../scene/schema/modes.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { SolidContent } from "../content/content.ts";
import { JULIA_TYPES } from "../shading/julia-types.ts";
import type { LatticeView } from "../shading/lattice-view.ts";
import { SHADING } from "../shading/lighting.ts";
import type { ClearSpans } from "./clear-spans.ts";
import type { Field } from "./field.ts";
import { Occlusion } from "./occlusion.ts";
import { Shading, smoothstep, toLinear } from "./shading.ts";
import { SurfaceColouring } from "./surface-colouring.ts";
import type { Tracer } from "./tracer.ts";

const { HAZE_FROM } = SHADING;
const SECTION = toLinear(SHADING.SECTION_COLOUR);
const TYPES = Float32Array.from(
  JULIA_TYPES.flatMap(({ colour }) => colour),
  (byte) => byte / 255,
);
const CONNECTED = toLinear(TYPES);

/** The colour that one ray sees, as in solid.frag. */
export class SolidShader {
  /** Premultiplied, in sRGB. */
  readonly sum = new Float64Array(4);
  /** Of the opaque surface, in units of the camera's distance. */
  depth = UNSET;
  /** Whether a ray that misses the solid shows nothing. */
  readonly isBare: boolean;
  private readonly occlusion: Occlusion;
  private readonly tracer: Tracer;
  private readonly shells: Field[];
  private readonly shading: Shading;
  private readonly colouring: SurfaceColouring;
  private readonly isVoxels: boolean;
  private readonly showsTypes: boolean;
  private readonly showsSpace: boolean;
  private readonly closeness: number;
  private readonly haze: number;
  private readonly shellsFrom: number;
  private readonly boxLength: number;
  /** The last colour that was found in this pixel, and how far along its ray. */
  private readonly litColour = new Float64Array(3);
  private litAt = UNSET;

  constructor(state: ViewState, content: SolidContent, view: LatticeView, tracer: Tracer, shells: Field[]) {
    const { scene } = state;
    this.tracer = tracer;
    this.shells = shells;
    this.shading = new Shading(view, tracer.normal, tracer.ray);
    this.occlusion = new Occlusion(tracer, this.shading, content);
    this.colouring = new SurfaceColouring(state, content);
    this.isVoxels = content.request.isVoxels;
    this.showsTypes = showsJuliaTypes(scene);
    this.showsSpace = this.showsTypes && !scene.cut;
    this.isBare = !this.showsTypes && !scene.cut && shells.length === 0;
    this.closeness = view.closeness;
    this.haze = view.haze;
    this.shellsFrom = (view.closeness * SHADING.SHELLS_FROM) / view.cellLength;
    this.boxLength = content.nesting.high[0] - content.nesting.low[0];
  }

  /** Follows the tracer's ray, which is clipped, from its `from`. */
  shade(known: ClearSpans, found: ClearSpans): void {
    const { tracer, sum } = this;
    const { field, enter, to: leave } = tracer;
    sum[0] = sum[1] = sum[2] = sum[3] = 0;
    this.depth = Infinity;
    if (this.isVoxels) tracer.traceVoxels();
    else tracer.trace(field, 1, known, found);
    const hit = Math.min(tracer.hit, leave);
    const { cell } = field;
    if (!this.isBare) this.drawTranslucent(hit);
    if (hit >= leave) {
      if (this.showsSpace) this.addBehind(TYPES, 6, 0.35 * Math.min(1, (leave - enter) / this.boxLength));
      return;
    }
    // What bounds a voxel is found in the cell in front of it.
    tracer.hit = this.isVoxels ? hit + (this.colouring.isByPlane ? -0.002 : 0.002) * cell : hit;
    tracer.moveToHit(field);
    if (this.isVoxels) field.snapToCell();
    else if (field.isNested && !this.isBare) field.read(1);
    if (hit === enter || !this.isLit()) this.light(hit === enter);
    this.depth = tracer.findDepth();
    this.addBehind(this.litColour, 0, this.findClearness());
  }

  /** A pixel's samples share what they can. */
  beginPixel(): void {
    this.litAt = Infinity;
    this.occlusion.forget();
  }

  /** Whether the pixel has a colour for the last hit already. A far level has no detail within a pixel. */
  private isLit(): boolean {
    const { hit, pixel, field } = this.tracer;
    return field.cell > Math.max(1, 2.5 * pixel) && !this.isVoxels && Math.abs(hit - this.litAt) < 2 * pixel;
  }

  /** Finds the colour of the last hit, which may lie on the face that the ray entered by. */
  private light(isOnFace: boolean): void {
    const { tracer, shading } = this;
    const { field } = tracer;
    const isSection = isOnFace && tracer.entry !== "box";
    const colours = this.showsTypes ? CONNECTED : isSection ? SECTION : this.colouring.surfaceColours;
    const at = this.showsTypes || isSection ? 0 : this.colouring.locateSurfaceColour(field);
    if (!this.isVoxels && !isOnFace) tracer.findNormal(field, 1, false);
    const seam = this.isVoxels ? this.findSeam() : 1;
    this.occlusion.find();
    shading.illuminate(colours, at);
    for (let k = 0; k < 3; k++) this.litColour[k] = seam * shading.result[k];
    this.litAt = isOnFace ? Infinity : tracer.hit;
  }

  /** Adds the colour at `colours[at]`, in sRGB, behind what the sample has so far. */
  private addBehind(colours: Float32Array | Float64Array, at: number, opacity: number): void {
    const { sum } = this;
    const share = (1 - sum[3]) * opacity;
    for (let k = 0; k < 3; k++) sum[k] += share * colours[at + k];
    sum[3] += share;
  }

  /** The share of the surface that haze leaves. The background shows through the rest. */
  private findClearness(): number {
    const { depth } = this;
    return depth > HAZE_FROM ? 1 - this.haze * (1 - Math.sqrt(HAZE_FROM / depth)) : 1;
  }

  /** The factor that darkens the edges of voxels that are large enough to see. */
  private findSeam(): number {
    const { point, normal, field } = this.tracer;
    const { shift, perCell } = field.level;
    const pixel = perCell * this.tracer.pixel;
    let fromEdge = 1;
    for (let k = 0; k < 3; k++) {
      const at = shift[k] + perCell * point[k];
      fromEdge = Math.min(fromEdge, Math.abs(at - Math.round(at)) + Math.abs(normal[k]));
    }
    return 1 - 0.3 * (1 - smoothstep(0, 0.06 + 0.5 * pixel, fromEdge)) * (1 - smoothstep(0.15, 0.5, pixel));
  }

  /** The cutting plane outside the solid, and the layers in front of it. */
  private drawTranslucent(hit: number): void {
    const { tracer, shells, colouring } = this;
    const { field, enter, entry, normal } = tracer;
    if (entry === "cut" && hit > enter && (shells.length === 0 || this.showsTypes)) {
      tracer.hit = enter + 0.002;
      tracer.moveToHit(field);
      if (this.isVoxels) field.snapToCell();
      field.read(-1);
      if (this.showsTypes) this.addBehind(TYPES, field.gap < 0 ? 3 : 6, 0.72);
      else this.addBehind(colouring.escapeColours, colouring.locateSectionColour(field), colouring.opacity);
    }
    tracer.from = enter;
    tracer.to = hit;
    const [u, s, t] = [normal[0], normal[1], normal[2]];
    if (this.showsSpace) this.drawShell(field, -1, TYPES, 3, 0.18, 0.29);
    // Their sections would only veil a zoomed view, which lies inside every shell.
    const section = entry === "cut" ? 0.38 : 0.38 * (1 - this.closeness);
    if (entry !== "cut") tracer.from = Math.max(enter, this.shellsFrom);
    for (let k = 0; k < shells.length; k++)
      this.drawShell(
        shells[k],
        1,
        colouring.shellColours,
        4 * Math.floor(256 * (0.1 + 0.28 * k)),
        0.24,
        section,
      );
    normal[0] = u;
    normal[1] = s;
    normal[2] = t;
  }

  /** A ray that starts inside meets the shell's section, of the opacity `section`. */
  private drawShell(
    field: Field,
    side: number,
    colours: Float32Array,
    at: number,
    opacity: number,
    section: number,
  ): void {
    const { tracer, shading } = this;
    const { normal, ray, key, result } = shading;
    tracer.trace(field, side);
    if (tracer.hit >= tracer.to) return;
    if (tracer.hit === tracer.from) {
      this.addBehind(colours, at, section);
      return;
    }
    tracer.moveToHit(field);
    tracer.findNormal(field, side, true);
    const rim = (1 - Math.abs(normal[0] * ray[0] + normal[1] * ray[1] + normal[2] * ray[2])) ** 2;
    const glint = shading.glint();
    const gloss = glint > 0.9 ? glint ** 60 : 0;
    const light = 0.6 + 0.5 * Math.max(0, normal[0] * key[0] + normal[1] * key[1] + normal[2] * key[2]);
    for (let k = 0; k < 3; k++) result[k] = colours[at + k] * light + 0.6 * gloss;
    this.addBehind(result, 0, Math.min(1, opacity * (0.7 + 2.4 * rim + gloss)));
  }
}

import { UNSET } from "../../base/unset.ts";
import { colourTable } from "../../colour/palettes.ts";
import { clamp } from "../../math/range.ts";
import { length } from "../../math/vector.ts";
import type { Nesting } from "../../space/solid/nesting.ts";
import type { ViewState } from "../camera/view-state.ts";
import { listLevels, type SolidContent } from "../content/content.ts";
import { SHADING } from "../shading/lighting.ts";
import { fitSolidColours, type SolidColours } from "../shading/solid-colours.ts";
import { tunedColourRange } from "../shading/tuning.ts";
import type { Field } from "./field.ts";
import { smoothstep, toLinear } from "./shading.ts";

const SHARES = Float32Array.from({ length: 256 }, (_, byte) => byte / 255);
const LINEAR = toLinear(Array.from(SHARES.keys()), 255);

function lookUp(bytes: Uint8Array, values: Float32Array): Float32Array {
  const found = new Float32Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) found[i] = values[bytes[i]];
  return found;
}

const locate = (share: number): number => 4 * (share > 0 ? (share < 1 ? (256 * share) | 0 : 255) : 0);

/** The colours that are fitted to one level. */
class Ramp {
  private readonly scale: Float64Array;
  private readonly gradient: Float64Array;
  private readonly fromOrigin: Float64Array;
  private readonly away: number;
  private readonly focus: Float64Array;
  /** The focus, in the level's cells from its middle. */
  private readonly centre: Float64Array;
  private readonly perCell: number;
  private readonly reach: number;

  constructor(fitted: SolidColours, content: SolidContent, k: number) {
    const { centre, cell, reach } = content.nesting.levels[k];
    const { counts } = listLevels(content)[k].lattice;
    this.scale = Float64Array.from(fitted.colourScale);
    this.gradient = Float64Array.from(fitted.colourGradient);
    this.fromOrigin = Float64Array.from(fitted.fromOrigin);
    this.away = length(fitted.fromOrigin);
    this.focus = Float64Array.from(content.nesting.focus);
    this.centre = Float64Array.from(centre, (part, axis) => part - counts[axis] / 2);
    this.perCell = 1 / cell;
    this.reach = reach;
  }

  /** A place beyond the level has the colour of the level's face, on the way to it from the focus. */
  findShare(field: Field): number {
    const { scale, gradient, fromOrigin: o, focus, centre, reach } = this;
    const perCell = field.reach > reach ? (this.perCell * reach) / field.reach : this.perCell;
    const u = centre[0] + perCell * (field.u - focus[0]);
    const s = centre[1] + perCell * (field.s - focus[1]);
    const t = centre[2] + perCell * (field.t - focus[2]);
    let share = scale[0] + gradient[0] * u + gradient[1] * s + gradient[2] * t;
    // The change in distance from the origin, in a form that does not cancel under a deep zoom.
    if (scale[1])
      share +=
        (scale[1] * (u * (2 * o[0] + u) + s * (2 * o[1] + s) + t * (2 * o[2] + t))) /
        (Math.sqrt((o[0] + u) ** 2 + (o[1] + s) ** 2 + (o[2] + t) ** 2) + this.away + 1e-9);
    if (scale[2]) share += scale[2] * field.logEscapeTime();
    return Math.min(1, Math.max(0, share));
  }
}

/** Where the place that a field stands at lies on the colour maps, as in colouring.glsl. */
export class SurfaceColouring {
  /** In linear light. */
  readonly surfaceColours: Float32Array;
  readonly shellColours: Float32Array;
  readonly escapeColours: Float32Array;
  /** Of the last section's colour. */
  opacity = UNSET;
  readonly isByPlane: boolean;
  private readonly near: Ramp;
  private readonly far: Ramp;
  private readonly farShare: number;
  private readonly nesting: Nesting;
  private readonly innerReach: number;
  private readonly escapeScale: Float64Array;

  constructor(state: ViewState, content: SolidContent) {
    const { palette, colouring } = state.scene;
    const { near, far, farShare, table } = fitSolidColours(
      content,
      colouring,
      state.scene,
      tunedColourRange(state, content.lattice.frame, state.tuning),
    );
    this.surfaceColours = lookUp(table, LINEAR);
    this.shellColours = lookUp(table, SHARES);
    this.escapeColours = lookUp(colourTable(palette, 0), SHARES);
    this.isByPlane = colouring === "plane";
    this.near = new Ramp(near, content, 0);
    this.far = new Ramp(far, content, content.surroundings.length);
    this.farShare = farShare;
    this.nesting = content.nesting;
    this.innerReach = content.nesting.levels[0].reach;
    this.escapeScale = Float64Array.from(near.escapeScale);
  }

  /** The field's last read must be at its place. */
  locateSurfaceColour(field: Field): number {
    if (this.isByPlane) {
      field.read(1);
      return locate(+(field.second > field.first));
    }
    const near = this.near.findShare(field);
    if (field.reach <= this.innerReach) return locate(near);
    const blend = this.farShare * smoothstep(1, 1 / SHADING.FAR_COLOURS, this.innerReach / field.reach);
    return locate(near + blend * (this.far.findShare(field) - near));
  }

  /** Escape times on the cutting plane, which fade into the distance. */
  locateSectionColour(field: Field): number {
    const { escapeScale } = this;
    const { low, high } = this.nesting;
    const time = clamp(escapeScale[0] * field.logEscapeTime() + escapeScale[1], 0, 1);
    const fromMiddle = Math.max(
      Math.abs((field.u - low[0]) / (high[0] - low[0]) - 0.5),
      Math.abs((field.s - low[1]) / (high[1] - low[1]) - 0.5),
      Math.abs((field.t - low[2]) / (high[2] - low[2]) - 0.5),
    );
    const inset = smoothstep(0, 0.05, 0.5 - fromMiddle);
    this.opacity = 0.96 * smoothstep(0.02, 0.3, time) * (inset + (1 - inset) * smoothstep(0.2, 0.4, time));
    return locate(Math.sqrt(time));
  }
}

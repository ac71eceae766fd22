import { memo } from "../../base/memo.ts";
import { UNSET } from "../../base/unset.ts";
import { colourTable, objectColours, type Palette } from "../../colour/palettes.ts";
import { clamp } from "../../math/range.ts";
import { length } from "../../math/vector.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { SolidContent } from "../content/content.ts";
import { fitSolidColours } from "../shading/solid-colours.ts";
import { tunedColourRange } from "../shading/tuning.ts";
import type { Field } from "./field.ts";
import { smoothstep, toLinear } from "./shading.ts";

const toShares = (bytes: Uint8Array): Float32Array => Float32Array.from(bytes, (byte) => byte / 255);
const locate = (share: number): number => 4 * (share > 0 ? (share < 1 ? (256 * share) | 0 : 255) : 0);

export const linearObjectColours = memo((palette: Palette) => toLinear(objectColours(palette), 255));

/** Where the place that a field stands at lies on the colour maps, as in solid.frag. */
export class SurfaceColouring {
  /** In linear light. */
  readonly surfaceColours: Float32Array;
  readonly shellColours: Float32Array;
  readonly escapeColours: Float32Array;
  /** Of the last section's colour. */
  opacity = UNSET;
  private readonly counts: Float64Array;
  private readonly scale: Float64Array;
  private readonly gradient: Float64Array;
  private readonly fromOrigin: Float64Array;
  private readonly escapeScale: Float64Array;
  private readonly away: number;

  constructor(state: ViewState, content: SolidContent) {
    const { palette, colouring } = state.scene;
    const fitted = fitSolidColours(
      content,
      colouring,
      tunedColourRange(state, content.lattice.frame, state.tuning),
    );
    this.surfaceColours = linearObjectColours(palette);
    this.shellColours = toShares(objectColours(palette));
    this.escapeColours = toShares(colourTable(palette, 0));
    this.counts = Float64Array.from(content.lattice.counts);
    this.scale = Float64Array.from(fitted.colourScale);
    this.gradient = Float64Array.from(fitted.colourGradient);
    this.fromOrigin = Float64Array.from(fitted.fromOrigin);
    this.escapeScale = Float64Array.from(fitted.escapeScale);
    this.away = length(fitted.fromOrigin);
  }

  locateSurfaceColour(field: Field): number {
    const { counts, scale, gradient, fromOrigin: o } = this;
    const u = field.u - 0.5 * counts[0];
    const s = field.s - 0.5 * counts[1];
    const t = field.t - 0.5 * counts[2];
    let share = scale[0] + gradient[0] * u + gradient[1] * s + gradient[2] * t;
    // The change in distance from the origin, in a form that does not cancel under a deep zoom.
    if (scale[1])
      share +=
        (scale[1] * (u * (2 * o[0] + u) + s * (2 * o[1] + s) + t * (2 * o[2] + t))) /
        (Math.sqrt((o[0] + u) ** 2 + (o[1] + s) ** 2 + (o[2] + t) ** 2) + this.away + 1e-9);
    return locate(scale[2] ? share + scale[2] * field.logEscapeTime() : share);
  }

  /** Escape times on the cutting plane, which fade into the distance. */
  locateSectionColour(field: Field): number {
    const { counts, escapeScale } = this;
    const time = clamp(escapeScale[0] * field.logEscapeTime() + escapeScale[1], 0, 1);
    const fromMiddle = Math.max(
      Math.abs(field.u / counts[0] - 0.5),
      Math.abs(field.s / counts[1] - 0.5),
      Math.abs(field.t / counts[2] - 0.5),
    );
    const inset = smoothstep(0, 0.05, 0.5 - fromMiddle);
    this.opacity = 0.96 * smoothstep(0.02, 0.3, time) * (inset + (1 - inset) * smoothstep(0.2, 0.4, time));
    return locate(Math.sqrt(time));
  }
}

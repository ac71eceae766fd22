import type { Frame } from "../../math/frame.ts";
import type { Range } from "../../math/range.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { sliceOf } from "../../scene/schema/tricomplex.ts";
import { colourValueAt } from "../../space/colouring.ts";
import { buildLocalGeometry } from "../../space/exact-slice.ts";
import { toLocalView, type Viewpoint } from "../camera/camera.ts";
import type { Tuning, ViewState } from "../camera/view-state.ts";
import type { Content } from "../content/content.ts";
import { choosePointWidth } from "./point-size.ts";
import { findColourRange } from "./solid-colours.ts";

/** The shift and the unit that a tuning's colour range is given in. */
function colourUnits(view: Viewpoint, frame?: Frame): [shift: number, unit: number] {
  const { scene, camera } = toLocalView(frame, view);
  const geometry = buildLocalGeometry(sliceOf(scene), frame);
  const isCloud = modeOf(scene) === "cloud";
  if (scene.colouring === "escape" && !isCloud) return [0, 1];
  if (scene.colouring === "fourth" && isCloud) return [scene.project ? 0 : geometry.offset, camera.distance];
  return [colourValueAt(scene.colouring, geometry, ...camera.target), camera.distance];
}

/** For content with this frame. */
export function tunedColourRange(view: Viewpoint, frame?: Frame, tuning?: Tuning): Range | undefined {
  const [shift, unit] = colourUnits(view, frame);
  const range = tuning?.colourRange;
  return range && [shift + unit * range[0], shift + unit * range[1]];
}

/** What was fitted to a picture. */
export function measureTuning(state: ViewState, { cloud, solid }: Content): Tuning {
  const [shift, unit] = colourUnits(state, solid ? solid.lattice.frame : cloud?.spec.frame);
  const range = solid ? findColourRange(solid, state.scene.colouring) : cloud?.colourRange;
  return {
    colourRange: range?.map((end) => (end - shift) / unit),
    iterations: solid ? [solid.iterations] : undefined,
    levels: solid?.levels,
    pointWidth: cloud ? [choosePointWidth(state, cloud)] : undefined,
  };
}

/** What either lacks is taken from the other, since keyframes may differ in their mode or their panes. */
export function blendTunings(from: Tuning, to: Tuning, share: number): Tuning {
  const blend = (name: keyof Tuning) => {
    const [a, b] = [from[name], to[name]];
    if (!a || !b) return [name, a ?? b];
    const longer = a.length < b.length ? b : a;
    return [name, longer.map((own, k) => (k in a && k in b ? a[k] + share * (b[k] - a[k]) : own))];
  };
  return Object.fromEntries((Object.keys({ ...from, ...to }) as (keyof Tuning)[]).map(blend));
}

export const tuneCap = (scene: Scene, tuning?: Tuning): Scene =>
  tuning?.iterations && scene.iterations === null
    ? { ...scene, iterations: Math.round(tuning.iterations[0]) }
    : scene;

// A 2D view in local coordinates, and the way back to a scene's fields.

import { canGoDeep, inFrame, needsFrame } from "../dynamics/deep/depth.ts";
import { toDoubles } from "../math/bicomplex.ts";
import { countPlaces, type ExactComplex, exactProduct, exactSum, type Real } from "../math/decimal.ts";
import {
  asTrue,
  type Frame,
  frameAt,
  SMALLEST_RADIUS,
  type TrueComplex,
  toLocal,
  toLocalLength,
  toTrue,
  toTrueSize,
} from "../math/frame.ts";
import { listExactComponents, pickComponent } from "../math/tricomplex.ts";
import { longerSide, middleOf, reframe, shorterSide, type View } from "../plane/geometry/view.ts";
import type { Scene } from "../scene/schema/fields.ts";
import type { Dynamics, System } from "../system/system.ts";

/** A gesture moves a deep view's centre by a multiple of 10 to minus this, in local units. */
const GESTURE_PLACES = 7;

export const exactPlanarC = ({ c, component }: Scene): ExactComplex =>
  pickComponent(listExactComponents(c), (component ?? 1) - 1);

/** Where a 2D view looks. */
export interface Disc {
  readonly centre: TrueComplex;
  readonly radius: number;
}

/** The middle of a scene's view, and half its shorter side. `fitted` is the view that `centre` and `radius` amend. */
export function findDisc({ centre, radius }: Scene, fitted: View): Disc {
  const middle = (k: number): Real => exactProduct(exactSum(fitted[k], fitted[k + 1]), 0.5);
  return {
    centre: centre ?? asTrue([middle(0), middle(2)]),
    radius: radius ?? shorterSide(fitted) / 2,
  };
}

/** A scene's view, and dynamics that take its coordinates: true ones, or past doubles local ones. */
export function placeView(
  scene: Scene,
  dynamics: Dynamics,
  fitted: View,
  earlier?: Frame,
): { dynamics: Dynamics; view: View } {
  const disc = findDisc(scene, fitted);
  const isFitted = !scene.centre && !scene.radius;
  const radius = isFitted ? longerSide(fitted) / 2 : disc.radius;

  if (radius < SMALLEST_RADIUS || !needsFrame(dynamics, toDoubles(disc.centre), radius))
    return { dynamics, view: reframe(fitted, scene.centre, scene.radius) };
  const frame = frameAt(disc.centre, radius, earlier);
  return {
    dynamics: inFrame(dynamics as System, frame, exactPlanarC(scene)),
    view: isFitted
      ? moveView(undefined, frame, fitted)
      : reframe(fitted, toLocal(frame, disc.centre), toLocalLength(frame, radius)),
  };
}

/** The true ends of a local view. */
export function toTrueView(frame: Frame | undefined, [xmin, xmax, ymin, ymax]: View): readonly Real[] {
  const [low, high] = [toTrue(frame, [xmin, ymin]), toTrue(frame, [xmax, ymax])];
  return [low[0], high[0], low[1], high[1]];
}

export function moveView(from: Frame | undefined, to: Frame | undefined, view: View): View {
  const [low, high] = [0, 1].map((end) => toLocal(to, toTrue(from, [view[end], view[2 + end]])));
  return [low[0], high[0], low[1], high[1]];
}

/** The fields that show a view. Past doubles only a centre and a radius can say it. */
export function viewToFields(
  frame: Frame | undefined,
  view: View,
): Pick<Scene, "view" | "centre" | "radius"> {
  if (!frame) return { view, centre: null, radius: null };
  const radius = +toTrueSize(frame, Number((shorterSide(view) / 2).toPrecision(8)));
  const centre = toTrue(frame, middleOf(view), GESTURE_PLACES);
  return { view: null, centre, radius: Math.max(radius, SMALLEST_RADIUS) };
}

/** Dynamics that follow the orbit of one point with every digit, if doubles have too few. */
export function frameAtProbe(scene: Scene, dynamics: Dynamics, probe: TrueComplex): Dynamics {
  const digits = [...probe, ...(scene.set === "julia" ? exactPlanarC(scene) : [])];
  const depth = Math.min(-Math.log10(SMALLEST_RADIUS), Math.max(...digits.map(countPlaces)));
  const isLong = digits.some((part) => typeof part === "string") || Math.max(...probe.map(countPlaces)) > 20;
  return isLong && canGoDeep(dynamics)
    ? inFrame(dynamics, { origin: probe, depth }, exactPlanarC(scene))
    : dynamics;
}

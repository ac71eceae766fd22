// Zooming that holds on to the set.

import { type TruePoint, toTrueSize } from "../math/frame.ts";
import { clamp } from "../math/range.ts";
import { addScaled } from "../math/vector.ts";
import {
  lookAt,
  type NdcPoint,
  type Optics,
  panCamera,
  project,
  type Viewpoint,
  visibleHalf,
} from "../render/camera/camera.ts";
import type { Content, SolidContent } from "../render/content/content.ts";
import type { Camera } from "../scene/parse/framing.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { refinesUnderZoom } from "../space/cloud/spec.ts";
import type { Region } from "../space/region.ts";
import { findAim } from "./picking.ts";
import { extentOfPicture, SolidProbe } from "./solid-probe.ts";
import { findStructure } from "./structure.ts";

/** How far from the middle of the picture a zoom may be centred: farther out, the region in view ends. */
const FARTHEST_CENTRE = 1.1;
/** A point of the content stays near the true set for this much more zoom than the content was computed for. */
const TRUSTED_ZOOM = 12;
/** A hand that spins the wheel is not followed for longer than this. */
export const SMALLEST_PENDING_ZOOM = 1e-6;

function within([x, y]: NdcPoint, radius: number): NdcPoint {
  const share = Math.min(1, radius / Math.hypot(x, y));
  return [share * x, share * y];
}

/** Zooms about a point of the picture, at the target's depth. */
export function zoomAbout(view: Viewpoint, factor: number, ndc: NdcPoint): Camera {
  const centre = within(ndc, FARTHEST_CENTRE);
  return lookAt(
    view,
    panCamera(view, centre).target,
    Math.min(LIMITS.cameraReach, factor * view.camera.distance),
    centre,
  );
}

function chooseSolidAim(view: Viewpoint, solid: SolidContent, pointer: NdcPoint, aspect: number) {
  const probe = new SolidProbe(view, solid);
  const extent = extentOfPicture(aspect);
  const nearest = probe.findNearest(pointer, extent);
  if (!nearest) return null;
  const [x, y] = probe.project(nearest);
  // An automatic cap grows with the zoom.
  const cap = solid.iterations * (view.scene.iterations === null ? 2 : 1);
  return {
    aim: probe.toPoint(findStructure(probe, nearest, extent, cap)),
    gap: Math.hypot(x - pointer[0], y - pointer[1]),
  };
}

/**
 * The point to zoom in on, and how far from the pointer the set is. From empty space the nearest point is a tip, with
 * little round it at any scale, so the aim is a little way in from there.
 */
export function chooseAim(
  view: Viewpoint,
  content: Content,
  pointer: NdcPoint,
  aspect: number,
): { aim: TruePoint; gap: number } | null {
  const from = within(pointer, FARTHEST_CENTRE);
  if (content.solid) return chooseSolidAim(view, content.solid, from, aspect);
  const nearest = findAim(view, content, from, aspect);
  if (!nearest) return null;
  const [x, y] = project(view, nearest);
  const gap = Math.hypot(x - from[0], y - from[1]);
  const further =
    gap > 0.06 &&
    findAim(view, content, addScaled([x, y], addScaled([x, y], from, -1), Math.min(1.5, 0.25 / gap)), aspect);
  return { aim: further || nearest, gap };
}

/** Zooms in on a point of the set, which drifts towards the pointer as it grows: `gapLeft` of the way remains. */
export function zoomTowards(
  view: Viewpoint,
  factor: number,
  aim: TruePoint,
  pointer: NdcPoint,
  gapLeft = factor,
): Camera {
  const [x, y, depth] = project(view, aim);
  const goal = within(pointer, FARTHEST_CENTRE);
  const place = addScaled(goal, addScaled([x, y] as NdcPoint, goal, -1), gapLeft);
  // Sliding the target to the point's depth changes no pixel.
  return lookAt(view, aim, factor * view.camera.distance * (view.scene.orthographic ? 1 : depth), place);
}

export interface ZoomLimit {
  /** The camera's distance that the content suits, and the least until finer content arrives. */
  readonly suited: number;
  readonly nearest: number;
  /** Whether no finer content can come. */
  readonly isFinal: boolean;
}

export function findZoomLimit({ cloud, solid }: Content, optics: Optics): ZoomLimit {
  const limit = (half: number, trusted: number, pastDoubles: boolean, refines: boolean): ZoomLimit => ({
    suited: half / visibleHalf(optics),
    nearest: Math.max(LIMITS.smallestRadius, half / (visibleHalf(optics) * (pastDoubles ? 1.5 : trusted))),
    isFinal: pastDoubles || !refines || half < trusted * LIMITS.smallestRadius,
  });
  if (solid) {
    const { lattice, pastDoubles } = solid;
    const cells = Math.max(...lattice.counts);
    return limit(
      +toTrueSize(lattice.frame, (cells * lattice.cell) / 2),
      clamp(cells / 64, 3, TRUSTED_ZOOM),
      pastDoubles,
      true,
    );
  }
  if (!cloud) return limit(Infinity, 1, false, true);
  const { spec, isZoomed, placement, whole } = cloud;
  const pastDoubles = isZoomed && placement.unit > (spec.region as Region)[3];
  return limit(
    spec.region ? +toTrueSize(spec.frame, placement.unit) : whole.bounds.radius,
    TRUSTED_ZOOM,
    pastDoubles,
    isZoomed || refinesUnderZoom(spec),
  );
}

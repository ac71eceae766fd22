import { toLocalLength } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { TAN_HALF_FOV } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { CloudContent } from "../content/content.ts";

/** The narrowest and the widest that a point is drawn, as shares of half the picture. */
const NARROWEST_POINT = 0.006;
export const WIDEST_POINT = 0.03;

/** Points close up into a surface once about this many fall in each box of their own width. */
const POINTS_A_BOX = 5;

/** The width that lets a cloud's points, or only the `drawn` first, just close up, as a share of half the picture. */
export function choosePointWidth(
  { scene, camera, tuning }: ViewState,
  cloud: CloudContent,
  drawn = Infinity,
): number {
  if (tuning?.pointWidth) return tuning.pointWidth[0];
  const { grain, placement, spec } = cloud;
  const closing =
    grain.side * ((POINTS_A_BOX * grain.boxes) / Math.min(drawn, spec.points)) ** (1 / grain.dimension);
  const seen = (closing * (placement.unit / toLocalLength(spec.frame, camera.distance))) / TAN_HALF_FOV;

  return Math.min(WIDEST_POINT, scene.pointSize * clamp(seen, NARROWEST_POINT, WIDEST_POINT / 2));
}

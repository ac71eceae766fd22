import { toLocalLength } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { tanHalfFov } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { CloudContent } from "../content/content.ts";

/** The narrowest and the widest that a point is drawn, as shares of half the picture. */
const NARROWEST_POINT = 0.006;
export const WIDEST_POINT = 0.03;

/** Points close up into a surface once about this many fall in each box of their own width. */
const POINTS_A_BOX = 5;

/** The width at which the `drawn` first points just close up, in the units of their positions. */
export const findClosingWidth = ({ grain, spec }: CloudContent, drawn: number): number =>
  grain.side * ((POINTS_A_BOX * grain.boxes) / Math.min(drawn, spec.points)) ** (1 / grain.dimension);

/** The width that lets a cloud's points, or only the `drawn` first, just close up, as a share of half the picture. */
export function choosePointWidth(
  { scene, camera, tuning }: ViewState,
  cloud: CloudContent,
  drawn = Infinity,
): number {
  if (tuning?.pointWidth) return tuning.pointWidth[0];
  const { placement, spec } = cloud;
  const closing = findClosingWidth(cloud, drawn);
  const seen = (closing * (placement.unit / toLocalLength(spec.frame, camera.distance))) / tanHalfFov(scene);

  return Math.min(WIDEST_POINT, scene.pointSize * clamp(seen, NARROWEST_POINT, WIDEST_POINT / 2));
}

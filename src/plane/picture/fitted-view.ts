import { findRootReach } from "../../dynamics/analysis/newton-roots.ts";
import type { WholeDynamics } from "../../system/system.ts";
import { findExtent } from "../forward/extent.ts";
import { type Cap, USUAL_CAP } from "../forward/iteration-cap.ts";
import { longerSide, type View, withMargin } from "../geometry/view.ts";

export function fittedView(dynamics: WholeDynamics, iterations: Cap): View {
  if (dynamics.set === "newton") {
    const reach = findRootReach(dynamics);
    return [-reach, reach, -reach, reach];
  }
  const box = findExtent(dynamics, iterations ?? USUAL_CAP);
  return withMargin(box, 0.04 * longerSide(box));
}

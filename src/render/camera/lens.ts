// Depth of field, as the mean of pictures through points of the lens, which agree at the target's depth.

import { gcd } from "../../math/angle.ts";
import { tanHalfFov } from "./camera.ts";
import type { ViewState } from "./view-state.ts";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The view of one of a picture's passes. The points lie on Vogel's spiral, and the first few are already spread over it. */
export function throughLens(state: ViewState, pass: number, passes: number): ViewState {
  const { scene } = state;
  if (scene.aperture === 0 || passes === 1) return state;
  let stride = Math.round(0.3 * passes);
  while (gcd(passes, stride) > 1) stride++;
  const k = (pass * stride) % passes;
  const radius = (scene.aperture / tanHalfFov(scene)) * Math.sqrt((k + 0.5) / passes);
  return { ...state, lens: [radius * Math.cos(k * GOLDEN_ANGLE), radius * Math.sin(k * GOLDEN_ANGLE)] };
}

import { toLocalLength } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { length } from "../../math/vector.ts";
import { toSolidSpec } from "../../plan/specs.ts";
import type { Cap } from "../../plane/forward/iteration-cap.ts";
import type { PlaneWindow } from "../../plane/geometry/window.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { findRegionFrame, framePlanes } from "../../space/deep-region.ts";
import { type Factor, listFactors } from "../../space/solid/factors.ts";
import { listProjections } from "../../space/unit-slice.ts";
import { tanHalfFov, visibleRegion } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import { INSET_SIDE } from "../overlays/standing-walls.ts";
import { LETTER, placeWalls } from "../overlays/walls.ts";
import type { Content } from "./content.ts";

/** All that decides the texels of one wall. It has a row for each step along its window, as a solid's table has. */
export interface WallSpec extends Pick<Scene, "rays" | "equipotentials"> {
  readonly factors: readonly Factor[];
  readonly iterations: Cap;
  readonly window: PlaneWindow;
  readonly width: number;
  readonly height: number;
  /** Whether its middle is the camera's target, and is marked so. */
  readonly isClose: boolean;
}

export interface WallsRequest {
  readonly areInsets: boolean;
  readonly specs: readonly WallSpec[];
  readonly titles: readonly string[];
  /** The height of a label's capitals, in texels. */
  readonly letter: number;
}

/** Texels along a wall's longest side, for each pixel of the picture's shorter one. */
const WALL_TEXELS = 0.8;
const INSET_TEXELS = 0.7 * INSET_SIDE;
const MOST_TEXELS = 3072;

/** For a picture whose shorter side has so many pixels. It stays the same as the camera orbits. */
export function requestWalls(
  state: ViewState,
  { solid, cloud }: Content,
  pixels: number,
): WallsRequest | null {
  const { scene, camera } = state;
  const { rays, equipotentials } = scene;
  const seen = placeWalls(state, 1);
  if (!seen) return null;
  const { areInsets, isClose } = seen;
  // A cloud is of the Julia set, which no cap or escape radius changes.
  const isOfCloud = modeOf(scene) === "cloud";
  const whole = toSolidSpec({ ...scene, region: null, ...(isOfCloud && { bailout: null }) });
  const earlier = solid?.lattice.frame ?? cloud?.spec.frame;
  const frame = isClose ? findRegionFrame(whole, visibleRegion(camera, scene), earlier) : seen.frame;
  const { walls } = placeWalls(state, 1, { frame }) ?? seen;
  const systems = framePlanes(whole, frame);
  const longest = Math.max(...walls.flatMap(({ edges }) => edges.map(length)));
  // A camera nearer than the fitted one needs more. They go by doublings, so that most moves need nothing new.
  const enlarged = longest / (1.5 * tanHalfFov(scene) * toLocalLength(frame, camera.distance));
  const doublings = clamp(Math.round(Math.log2(enlarged)), 0, 2);
  const side = clamp(pixels * (areInsets ? INSET_TEXELS : WALL_TEXELS * 2 ** doublings), 32, MOST_TEXELS);
  const units = whole.slice.tricomplex?.units;
  return {
    areInsets,
    specs: walls.map(({ plane, window, edges }) => {
      const [height, width] = edges.map((edge) => Math.max(8, Math.round((side * length(edge)) / longest)));
      const iterations = isOfCloud ? null : (solid?.iterations ?? scene.iterations);
      return {
        factors: listFactors(systems, whole.slice, plane),
        iterations,
        window,
        width,
        height,
        isClose,
        rays,
        equipotentials,
      };
    }),
    titles: walls.map(({ plane }) =>
      units
        ? `components ${listProjections(units, plane)
            .map(({ component }) => component + 1)
            .join(" and ")}`
        : `component ${plane + 1}`,
    ),
    letter: Math.ceil(1.3 * side * LETTER[+areInsets]),
  };
}

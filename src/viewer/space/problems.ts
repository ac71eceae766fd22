import { InputError } from "../../base/input-error.ts";
import { isSame } from "../../base/is-same.ts";
import { exactDifference } from "../../math/decimal.ts";
import type { TruePoint } from "../../math/frame.ts";
import { findFocus } from "../../navigation/focus.ts";
import { lookAt, tanHalfFov } from "../../render/camera/camera.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import { EmptyError } from "../../space/empty.ts";
import { regionAbout, trueCentre } from "../../space/region.ts";
import { showMode } from "../state/actions.ts";
import { moveToOffset } from "../state/play.ts";
import { change, currentScene, type Notice } from "../state/store.ts";
import { explainError, short } from "../ui/format.ts";

const TO_LAB = { label: "Open the 2D lab", run: () => showMode("lab") };

const measureGap = (from: TruePoint, to: TruePoint): number =>
  Math.hypot(...to.map((part, k) => +exactDifference(part, from[k])));

/** The view grows to the gap that it crosses: the nearest part can be a speck, and one far off is known only roughly. */
function goTo(point: TruePoint): void {
  const scene = currentScene();
  const { region, camera } = scene;
  const gapFrom = (from: TruePoint): number => Number(measureGap(from, point).toPrecision(2));
  if (region)
    change({ region: regionAbout(point, Math.max(region[3], gapFrom(trueCentre(region)))), camera: null });
  else if (camera)
    change({
      camera: lookAt(
        { scene, camera },
        point,
        Math.max(camera.distance, gapFrom(camera.target) / tanHalfFov(scene)),
      ),
    });
}

function remedyFor(problem: unknown): Notice["action"] {
  const { offset, nearest }: Partial<EmptyError> = problem instanceof EmptyError ? problem : {};
  if (offset !== undefined) return { label: `Go to offset ${offset}`, run: () => moveToOffset(offset) };
  if (nearest) return { label: "Go there", run: () => goTo(nearest) };
  if (!(problem instanceof InputError)) return undefined;
  if (problem.field === "region")
    return { label: "Show the whole set", run: () => change({ region: null, camera: null }) };
  if (problem.field === "project")
    return { label: "Project it", run: () => change({ project: true, camera: null }) };
  if (problem.field === "origin" && !isSame(currentScene().origin, INITIAL_SCENE.origin))
    return { label: "Pass through 0", run: () => change({ origin: INITIAL_SCENE.origin, camera: null }) };
  if (problem.field === "thicken") return { label: "Thicken it", run: () => change({ thicken: null }) };
  if (currentScene().set === "newton") return TO_LAB;
  return ["set", "scheme", "formula", "steps"].includes(problem.field ?? "")
    ? { label: "Show the surface", run: () => showMode("surface") }
    : undefined;
}

/** Why the 3D view has nothing to show, and the way out. The button holds a place's many digits, so the text need not. */
export function explainProblem(problem: unknown): Notice {
  const focus = findFocus(currentScene());
  const nearest = problem instanceof EmptyError && problem.nearest;
  const text =
    nearest && focus
      ? `The view is empty: the nearest part of the set is about ${short(measureGap(focus.centre, nearest), 2)} away.`
      : explainError(problem);
  return { text, action: remedyFor(problem) };
}

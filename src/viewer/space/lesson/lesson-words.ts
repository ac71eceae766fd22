// What the lesson on inverse iteration says.

import { MAX_INVERTED_DEGREE } from "../../../dynamics/preimages/can-invert.ts";
import type { LessonFrame, LessonPane } from "../../../jobs/tasks/lesson-task.ts";
import { isZoomedIn } from "../../../navigation/focus.ts";
import { VISITS } from "../../../plane/inverse/miim-cloud.ts";
import { whyNoWalls } from "../../../render/overlays/standing-walls.ts";
import type { Scene } from "../../../scene/schema/fields.ts";
import { hasInverse } from "../../../scene/schema/modes.ts";
import { unitsOf } from "../../../scene/schema/tricomplex.ts";
import { counted, short, shortComplex } from "../../ui/format.ts";

/** Why a scene has no such lesson, or null. */
export function findObstacle(scene: Scene): string | null {
  if (scene.set !== "julia")
    return "Inverse iteration draws Julia sets only: each point of a Mandelbrot set has a map of its own, so there is no one map to undo.";
  if (!hasInverse(scene))
    return `This step cannot be inverted: inverse iteration needs a polynomial, of degree up to ${MAX_INVERTED_DEGREE} unless the scheme is Picard.`;
  return unitsOf(scene)
    ? "A tricomplex slice leaves out five dimensions, so inverse iteration all but never lands in it."
    : null;
}

function tellStep({ method, from, preimages }: LessonPane, { step, thickness, view }: LessonFrame): string {
  if (step === 0) {
    const [first, second] = from.map((z) => shortComplex(z, 3));
    return `Start at the repelling fixed point w, with components w₁ ≈ ${first} and w₂ ≈ ${second}. It lies on the Julia set, and so does every point that is mapped to it.`;
  }
  const kept = preimages.filter(({ isKept }) => isKept);
  const all = `Each component has ${Math.sqrt(preimages.length)} preimages, so w has ${preimages.length}.`;
  if (method === "iim") {
    const { gap } = kept[0];
    const where = gap <= thickness ? "in" : `${short(gap, 2)} off`;
    return `${all} IIM picks one at random as the next w.${view.scene.project ? "" : ` This one lies ${where} the slice.`}`;
  }
  const rule =
    step === 1
      ? "but does not take a component's fixed point again"
      : `but cuts (×) a component whose cell has had its ${VISITS} visits`;
  return `${all} MIIM follows them all in turn, ${rule}. Here it keeps ${kept.length || "none"}.`;
}

/** Chance alone gives some cell about this many visits. */
const EVEN_VISITS = 14;

const ENDINGS = {
  even: "No place of this set is much more exposed than another, so here IIM spreads its points evenly too.",
  iim: "IIM keeps coming back to the most exposed places, where its dots swell, and seldom enters an inlet.",
  miim: "MIIM has cut its last branch, and has covered both planar sets evenly.",
  both: "After as many steps, IIM has piled its points on the most exposed places, where the dots swell, and MIIM has filled in the rest.",
};

export function tellStory(frame: LessonFrame, showsStep: boolean): string {
  const { step, steps, panes } = frame;
  if (step === steps) {
    const [{ method, mostVisits }] = panes;
    const ending =
      method === "iim" && mostVisits <= EVEN_VISITS ? "even" : panes.length > 1 ? "both" : method;
    return `${ENDINGS[ending]} The cloud is the core, J × J.`;
  }
  if (!showsStep)
    return "Each wall keeps the components found so far. Any point of one wall with any point of the other is on the Julia set too, and the cloud is made of such pairs that lie in the slice.";
  if (panes.length === 1 || step === 0) return tellStep(panes[0], frame);
  return `Each step finds the ${panes[0].preimages.length} preimages of a point w. IIM goes on from one, at random. MIIM goes on from all, until a cell is full (×).`;
}

/** How to read the picture, and what it shows otherwise than the scene. */
export function listCaveats(scene: Scene, frame?: LessonFrame): string[] {
  const reason = whyNoWalls({ ...scene, mode: "cloud" });
  return [
    ...(scene.project
      ? ["Every point is projected into the slice, along the fourth dimension."]
      : [
          `● is in the slice${frame ? `, to within ${short(frame.thickness)}` : ""}.`,
          "○ is off it, in the fourth dimension, and is drawn at the nearest point of the slice.",
        ]),
    ...(isZoomedIn(scene)
      ? ["This is the whole set, in doubles: so few steps would not reach your zoomed view."]
      : []),
    ...(reason ? [`The planes are insets, since ${reason}.`] : []),
  ];
}

export const tellCover = ({ cells, mostVisits }: LessonPane): string =>
  cells
    ? `${counted(cells, "cell")} visited, the busiest ${["once", "twice"][mostVisits - 1] ?? counted(mostVisits, "time")}`
    : "";

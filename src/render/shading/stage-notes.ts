import type { Note } from "../../base/note.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { Content } from "../content/content.ts";
import { whyNoWalls } from "../overlays/standing-walls.ts";
import { placeWalls } from "../overlays/walls.ts";
import { whyNoGround } from "./ground.ts";

/** With fewer, what is out of focus shows as separate copies. */
const FEWEST_LENS_SAMPLES = 16;

/** The notes that are due if the floor, the walls or the lens cannot show. */
export function checkStage(state: ViewState, content: Content): Note[] {
  const { ground, planes, aperture, samples } = state.scene;
  // Both walls may have the same to say.
  const ofWalls = state.wallPictures?.walls.flatMap((wall) => wall.notes) ?? [];
  const notes = [...new Map(ofWalls.map((note) => [note.text, note])).values()];
  const hidden = ground && whyNoGround(state, content);
  if (hidden) notes.push({ text: `the floor is not seen: ${hidden}` });
  const noWalls = planes && whyNoWalls(state.scene);
  if (noWalls)
    notes.push({
      text: placeWalls(state, 1)
        ? `the two planes are insets, and not walls: ${noWalls}`
        : "the planes are not shown: a tricomplex projection has four, and is not where their prisms cross",
    });
  if (aperture > 0 && samples !== null && samples < FEWEST_LENS_SAMPLES)
    notes.push({
      text: `the aperture needs ${FEWEST_LENS_SAMPLES} samples or more to blur smoothly, and has ${samples}`,
      remedy: { label: "Take enough samples", fields: { samples: null } },
    });
  return notes;
}

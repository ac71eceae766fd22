import { NODE_TASKS } from "../src/cli/node-tasks.ts";
import { inlineContext } from "../src/jobs/runtime/context.ts";
import { planPicture } from "../src/plan/picture-plan.ts";
import { placePicture } from "../src/plan/place-picture.ts";
import { INITIAL_SCENE, withFields } from "../src/scene/schema/scene.ts";
import { seeded } from "./reference/bicomplex.ts";

export const sceneOf = (fields = {}) => withFields(INITIAL_SCENE, fields);

export function between(seed) {
  const random = seeded(seed);
  return (low, high) => low + (high - low) * random();
}

export const share = (items, test) => items.filter(test).length / items.length;

/** The JSON of a scene's slice, at any angle. */
export const randomSlice = (draw, reach = 0.2) => ({
  normal: [draw(-1, 1), draw(-1, 1), draw(-1, 1), draw(-1, 1)],
  offset: draw(-reach, reach),
});

/** A context on this thread, and the texts of the notes that it is told. */
export function listening(listeners = {}) {
  const notes = [];
  const onNote = ({ text }) => notes.push(text);
  return { ...inlineContext(NODE_TASKS, { onNote, ...listeners }), notes };
}

export const pictureOf = (fields) => planPicture(placePicture(sceneOf(fields)), { isHasty: true }).picture;

export const pictureNotes = (scene) => planPicture(placePicture(scene)).notes;

/** The least mesh that a file can hold. */
export const TRIANGLE = {
  vertexCount: 3,
  triangleCount: 1,
  vertexBatches: () => [
    { positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), colourIndices: new Uint8ClampedArray(3) },
  ],
  triangleBatches: () => [Int32Array.of(0, 1, 2)],
};

import { swingInView } from "../../film/swing.ts";
import { exactSum, type Real } from "../../math/decimal.ts";
import { extent, type Range } from "../../math/range.ts";
import type { Vector3 } from "../../math/vector.ts";
import { findReach, radiusInView } from "../../navigation/focus.ts";
import { turnSlice } from "../../navigation/turn-slice.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { atOffset, sliceOf } from "../../scene/schema/tricomplex.ts";
import { currentCamera, useContent } from "./content.ts";
import { change, currentScene, useStore } from "./store.ts";

/** There and back. */
const ROUND_TRIP_MILLISECONDS = 16_000;
/** Presses of a key that cross the range of offsets. */
const NUDGES = 50;

/** Moves the slice. A fitted camera is first fixed, or it would hide the change by following it. */
function moveSlice(move: (scene: Scene) => Partial<Scene>): void {
  const scene = currentScene();
  const camera = currentCamera(scene);
  change({ camera, ...move(scene) }, "slice");
}

export const moveToOffset = (offset: Real): void => moveSlice((scene) => atOffset(scene, offset));

export const tiltSlice = (tilt: Vector3): void =>
  moveSlice((scene) => turnSlice(scene, { ...scene.slice, tilt }));

/** The offsets between which the whole set lies. */
export const offsetRange = (): Range => useContent.getState().offsets ?? [-1, 1];

const findOffsetReach = (): number | null => findReach(radiusInView(currentScene()), offsetRange(), true);

export function nudgeSlice(direction: 1 | -1): void {
  const step = (2 * (findOffsetReach() ?? extent(offsetRange()) / 2)) / NUDGES;
  moveToOffset(exactSum(sliceOf(currentScene()).offset, direction * Number(step.toPrecision(1))));
}

export const togglePlay = (): void => useStore.setState(({ playing }) => ({ playing: !playing }));

/** Sweeps the slice through the fourth dimension, from where it stands. Returns what stops it. */
export function startPlaying(): () => void {
  const begin = () => ({
    offsetAt: swingInView(currentScene(), offsetRange()),
    reach: findOffsetReach(),
    time: performance.now(),
  });
  let trip = begin();
  const timer = setInterval(() => {
    if (!useStore.getState().playing) return;
    // After a zoom it goes on from here, at the new scale.
    if (findOffsetReach() !== trip.reach) trip = begin();
    moveToOffset(trip.offsetAt((performance.now() - trip.time) / ROUND_TRIP_MILLISECONDS));
  }, 33);
  return () => clearInterval(timer);
}

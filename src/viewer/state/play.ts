import { swingOffset } from "../../film/swing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { atOffset, sliceOf } from "../../scene/schema/tricomplex.ts";
import { currentCamera, useContent } from "./content.ts";
import { change, currentScene, useStore } from "./store.ts";

/** There and back. */
const ROUND_TRIP_MILLISECONDS = 16_000;

/** Moves the slice. A fitted camera is first fixed, or it would hide the change by following it. */
export function moveSlice(fields: Partial<Scene>): void {
  change({ ...fields, camera: currentCamera(currentScene()) }, "slice");
}

export const moveToOffset = (offset: number): void => moveSlice(atOffset(currentScene(), offset));

export const offsetRange = () => useContent.getState().offsets ?? ([-1, 1] as const);

export const togglePlay = (): void => useStore.setState(({ playing }) => ({ playing: !playing }));

/** Sweeps the slice through the fourth dimension, from where it stands. Returns what stops it. */
export function startPlaying(): () => void {
  const offsets = offsetRange();
  const from = sliceOf(currentScene()).offset;
  const started = performance.now();
  const timer = setInterval(() => {
    if (!useStore.getState().playing) return;
    const offset = swingOffset(offsets, from, (performance.now() - started) / ROUND_TRIP_MILLISECONDS);
    moveToOffset(Number(offset.toPrecision(4)));
  }, 33);
  return () => clearInterval(timer);
}

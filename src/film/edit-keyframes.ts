// Changes to a scene's keyframes. Each gives the fields to change, with the film as long as its keyframes say.

import { InputError } from "../base/input-error.ts";
import { clamp } from "../math/range.ts";
import type { Keyframe } from "../scene/parse/keyframes.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { FIELD_NAMES, FIELDS, type Scene, textOf } from "../scene/schema/fields.ts";
import { in3D, planar } from "../scene/schema/modes.ts";
import { changedFields, isKeyframed, sceneAtKeyframe } from "../scene/schema/scene.ts";
import { MOVING_FIELDS } from "./moving-fields.ts";

const SECONDS_APART = 2;

function withKeyframes({ fps, frames }: Scene, list: readonly Keyframe[]): Partial<Scene> {
  const seconds = list.length > 1 ? list[list.length - 1].time - list[0].time : 0;
  return {
    keyframes: list.length ? list : null,
    frames: seconds ? clamp(Math.round(fps * seconds), 2, LIMITS.frames) : frames,
  };
}

/** A keyframe that takes nothing from the scene that holds it, so that no later change can reach it. */
function toKeyframe(time: number, shown: Scene): Keyframe {
  const fields = changedFields(in3D(shown) ? shown : planar(shown)).filter(([name]) => isKeyframed(name));
  return { time, complete: true, ...Object.fromEntries(fields) };
}

/** The same film, in complete keyframes. One that was written by hand may lean on the scene. */
const completeKeyframes = (scene: Scene): Keyframe[] =>
  (scene.keyframes ?? []).map((keyframe) =>
    keyframe.complete ? keyframe : toKeyframe(keyframe.time, sceneAtKeyframe(scene, keyframe)),
  );

/** A changed scene, with its keyframes still showing what they did before the change. */
export const holdKeyframes = (before: Scene, after: Scene): Scene =>
  after.keyframes === before.keyframes && before.keyframes?.some(({ complete }) => !complete)
    ? { ...after, keyframes: completeKeyframes(before) }
    : after;

/** The fields that carry a scene's film into another scene. */
export const filmOf = (scene: Scene): Partial<Scene> =>
  scene.keyframes ? { keyframes: completeKeyframes(scene), frames: scene.frames, fps: scene.fps } : {};

export function addKeyframe(scene: Scene): Partial<Scene> {
  const list = completeKeyframes(scene);
  const last = list.at(-1);
  // The camera turns by the shorter way.
  const before = last && sceneAtKeyframe(scene, last).camera?.azimuth;
  const { camera } = scene;
  const turned =
    camera && before !== undefined
      ? {
          ...camera,
          azimuth: Number((camera.azimuth + 360 * Math.round((before - camera.azimuth) / 360)).toFixed(2)),
        }
      : camera;
  const time = last ? last.time + SECONDS_APART : 0;
  return withKeyframes(scene, [...list, toKeyframe(time, { ...scene, camera: turned })]);
}

/** The colours that a film cannot blend, and that are therefore mostly wanted for the whole of it. */
const COLOUR_FIELDS = FIELD_NAMES.filter(
  (name) =>
    (name === "colouring" || FIELDS[name].groups.includes("paint")) &&
    isKeyframed(name) &&
    !MOVING_FIELDS.includes(name),
);

/** Gives each keyframe the scene's colours. Null if they all have them. */
export function recolourKeyframes(scene: Scene): Partial<Scene> | null {
  const list = scene.keyframes ?? [];
  const shown = list.map((keyframe) => sceneAtKeyframe(scene, keyframe));
  if (shown.every((own) => COLOUR_FIELDS.every((name) => textOf(own, name) === textOf(scene, name))))
    return null;
  const colours = Object.fromEntries(COLOUR_FIELDS.map((name) => [name, scene[name]]));
  return { keyframes: list.map(({ time }, k) => toKeyframe(time, { ...shown[k], ...colours })) };
}

export const removeKeyframe = (scene: Scene, index: number): Partial<Scene> =>
  withKeyframes(scene, scene.keyframes?.toSpliced(index, 1) ?? []);

/** Swaps a keyframe with the next. The times stay where they are. */
export function swapKeyframes(scene: Scene, index: number): Partial<Scene> {
  const list = scene.keyframes ?? [];
  return withKeyframes(
    scene,
    list.map(({ time }, k) => ({ ...list[k === index ? k + 1 : k === index + 1 ? index : k], time })),
  );
}

export function retimeKeyframe(scene: Scene, index: number, time: number): Partial<Scene> {
  const list = scene.keyframes ?? [];
  if (list.some((other, k) => k !== index && other.time === time))
    throw new InputError("another keyframe has that time");
  return withKeyframes(
    scene,
    list.with(index, { ...list[index], time }).sort((a, b) => a.time - b.time),
  );
}

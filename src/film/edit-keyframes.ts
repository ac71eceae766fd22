// Changes to a scene's keyframes. Each gives the fields to change, with the film as long as its keyframes say.

import { InputError } from "../base/input-error.ts";
import { clamp } from "../math/range.ts";
import type { Keyframe } from "../scene/parse/keyframes.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { type Scene, textOf } from "../scene/schema/fields.ts";
import { INITIAL_SCENE, sceneAtKeyframe } from "../scene/schema/scene.ts";
import { MOVING_FIELDS } from "./blend.ts";

const SECONDS_APART = 2;

function withKeyframes({ fps, frames }: Scene, list: readonly Keyframe[]): Partial<Scene> {
  const seconds = list.length > 1 ? list[list.length - 1].time - list[0].time : 0;
  return {
    keyframes: list.length ? list : null,
    frames: seconds ? clamp(Math.round(fps * seconds), 2, LIMITS.frames) : frames,
  };
}

/** Keeps the fields that can move. The others, such as the colours, go on following the scene. */
export function addKeyframe(scene: Scene): Partial<Scene> {
  const list = scene.keyframes ?? [];
  const names = [...MOVING_FIELDS, "view" as const].filter(
    (name) =>
      textOf(scene, name) !== textOf(INITIAL_SCENE, name) || list.some((keyframe) => name in keyframe),
  );
  const texts = (from: Scene) => Object.fromEntries(names.map((name) => [name, textOf(from, name)]));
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
  // A field that an earlier keyframe left out had its initial value then.
  return withKeyframes(scene, [
    ...list.map(({ time, ...fields }) => ({ time, ...texts(INITIAL_SCENE), ...fields })),
    { time: last ? last.time + SECONDS_APART : 0, ...texts({ ...scene, camera: turned }) },
  ]);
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

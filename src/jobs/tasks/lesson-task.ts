// One picture of the lesson on inverse iteration, with all that the page says about it.

import type { Scratch } from "../../base/scratch.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import { toCloudSpec } from "../../plan/specs.ts";
import { countAfter } from "../../plane/inverse/recording.ts";
import { type LocalViewpoint, orbitCamera, toLocalView } from "../../render/camera/camera.ts";
import type { Size } from "../../render/camera/tile.ts";
import { drawLesson } from "../../render/cpu/draw-lesson.ts";
import { type MarkedStep, markStep } from "../../render/overlays/step-marks.ts";
import { placeWalls, type Walls } from "../../render/overlays/walls.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { type Method, prepareLesson, type Run } from "../../space/cloud/lesson.ts";

/** How far the lesson's own camera has been turned from the fitted one, in degrees, and by what factor moved away. */
export interface Orbit {
  readonly across: number;
  readonly up: number;
  readonly distance: number;
}

export interface LessonRequest {
  readonly scene: Scene;
  readonly methods: readonly Method[];
  readonly step: number;
  readonly orbit: Orbit;
  /** Of each method's picture. */
  readonly size: Size;
}

export interface LessonPane extends MarkedStep {
  readonly method: Method;
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  /** Over both planes: how many cells have been visited, and the most visits to one. */
  readonly cells: number;
  readonly mostVisits: number;
}

export interface LessonFrame {
  readonly step: number;
  readonly steps: number;
  readonly thickness: number;
  readonly size: Size;
  readonly view: LocalViewpoint;
  readonly walls: Walls;
  readonly panes: readonly LessonPane[];
}

function countVisits({ recordings }: Run, step: number): Pick<LessonPane, "cells" | "mostVisits"> {
  let [cells, mostVisits] = [0, 0];
  for (const recording of recordings) {
    for (const visits of recording.visits.subarray(0, countAfter(recording, step))) {
      cells += +(visits === 1);
      mostVisits = Math.max(mostVisits, visits);
    }
  }
  return { cells, mostVisits };
}

/** The whole set between its walls, whatever the scene's own view is. */
export function showLessonStep(request: LessonRequest, scratch: Scratch): LessonFrame {
  const { methods, orbit, size } = request;
  const scene: Scene = {
    ...request.scene,
    mode: "cloud",
    planes: true,
    region: null,
    orthographic: false,
    fov: null,
  };
  const lesson = prepareLesson({ ...toCloudSpec(scene), part: "core", method: "iim" });
  const { bounds, steps, thickness } = lesson;
  const step = Math.min(request.step, steps);
  const aspect = size.width / size.height;
  const fitted = orbitCamera(fitCamera(bounds, aspect, scene), orbit.across, orbit.up);
  const state = { scene, bounds, camera: { ...fitted, distance: orbit.distance * fitted.distance } };
  const shown = { view: toLocalView(undefined, state), walls: placeWalls(state, aspect) as Walls, size };
  const panes = methods.map((method) => ({
    method,
    rgba: drawLesson(lesson, method, step, shown, scratch.reset()),
    ...countVisits(lesson.runOf(method), step),
    ...markStep(lesson, method, step, shown.walls.walls),
  }));
  return { ...shown, step, steps, thickness, panes };
}

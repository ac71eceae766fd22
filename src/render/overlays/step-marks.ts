// One step of inverse iteration, as marks in space and on the walls.

import type { Complex } from "../../math/complex.ts";
import { type PlanarStep, recallStep } from "../../plane/inverse/recording.ts";
import { type Lesson, type Method, projectPair } from "../../space/cloud/lesson.ts";
import { COMPONENT_NAMES, type Mark, markComponent } from "./marks.ts";
import type { Wall } from "./walls.ts";

/** More preimages than this would be lost among their lines. */
const MOST_JOINED = 9;

export interface Preimage {
  readonly components: readonly Complex[];
  readonly isKept: boolean;
  /** From the slice. */
  readonly gap: number;
}

export interface MarkedStep {
  /** The components of the point whose preimages are taken. */
  readonly from: readonly Complex[];
  readonly preimages: readonly Preimage[];
  readonly marks: readonly Mark[];
}

/** A point's preimages are all the pairs of its components' preimages. One is kept if both of those are. */
const pairPreimages = ({ geometry }: Lesson, [first, second]: readonly PlanarStep[]) =>
  first.preimages.flatMap((p) =>
    second.preimages.map((q) => ({
      components: [p.z, q.z],
      isKept: p.isKept && q.isKept,
      ...projectPair(geometry, [p.z, q.z]),
    })),
  );

export function markStep(lesson: Lesson, method: Method, step: number, walls: readonly Wall[]): MarkedStep {
  const planes = lesson.runOf(method).recordings.map((recording) => recallStep(recording, step));
  const from = planes.map((plane) => plane.from);
  const current = projectPair(lesson.geometry, from);
  const preimages = pairPreimages(lesson, planes);
  const shapeAt = (gap: number): Mark["shape"] => (gap <= lesson.thickness ? "dots" : "rings");
  const roleOf = (isKept: boolean): Mark["role"] => (isKept ? "chosen" : "other");
  const joined =
    preimages.length <= MOST_JOINED
      ? preimages
      : method === "iim"
        ? preimages.filter(({ isKept }) => isKept)
        : [];

  const onWalls = walls.flatMap((wall, k) => [
    ...markComponent(wall, from[k], step ? [] : [current.point], {
      shape: "dots",
      role: "current",
      label: COMPONENT_NAMES[k],
    }),
    ...planes[k].preimages.flatMap(({ z, isKept }) =>
      markComponent(
        wall,
        z,
        joined.filter((each) => each.isKept && each.components[k] === z).map(({ point }) => point),
        { shape: method === "miim" && !isKept ? "crosses" : "dots", role: roleOf(isKept) },
      ),
    ),
  ]);
  const inSpace = [false, true].flatMap((isKept): Mark[] => {
    const role = roleOf(isKept);
    const arrows = joined.flatMap((each) => (each.isKept === isKept ? [current.point, each.point] : []));
    const spots = (["dots", "rings"] as const).map((shape) => ({
      shape,
      role,
      points: preimages.flatMap((each) =>
        each.isKept === isKept && shapeAt(each.gap) === shape ? [each.point] : [],
      ),
    }));
    return [{ shape: "arrows", role, points: arrows }, ...spots];
  });
  const own: Mark = { shape: shapeAt(current.gap), role: "current", points: [current.point], label: "w" };
  return { from, preimages, marks: [...onWalls, own, ...inSpace] };
}

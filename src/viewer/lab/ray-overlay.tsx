import { type ReactElement, useEffect } from "react";
import { describeError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import { toLocal, toTrue } from "../../math/frame.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Dynamics } from "../../system/system.ts";
import type { PlaneViewport } from "../plane/plane-viewport.ts";
import { useComputed } from "../state/workers.ts";
import { Shapes } from "../ui/shapes.tsx";

interface Props {
  readonly scene: Scene;
  readonly dynamics: Dynamics;
  readonly viewport: PlaneViewport;
  /** Told null while they are being computed. */
  onNotes(notes: readonly Note[] | null): void;
}

const LINE_WIDTH = 1.1;

/** The matrix that takes the pixels of one view to those of another. */
function findMatrix(from: PlaneViewport, to: PlaneViewport): number[] {
  const move = (x: number, y: number) =>
    to.toScreen(toLocal(to.frame, toTrue(from.frame, from.toPlane({ x, y }))));
  const [corner, right, down] = [move(0, 0), move(100, 0), move(0, 100)];
  return [
    ...[right, down].flatMap(({ x, y }) => [(x - corner.x) / 100, (y - corner.y) / 100]),
    corner.x,
    corner.y,
  ];
}

/** A pane's rays and equipotentials. Until a worker has those of a new view, the last ones move with the picture. */
export function RayOverlay({ scene, dynamics, viewport, onNotes }: Props): ReactElement | null {
  const { frame, view, orientation, size } = viewport;
  const { rays, equipotentials, background } = scene;
  const request = [
    dynamics,
    { frame, view, orientation, size },
    { rays, equipotentials, background },
  ] as const;
  const { value, error, isCurrent } = useComputed(request, async (context) => ({
    ...(await context.run("listRayShapes", ...request, LINE_WIDTH)),
    viewport,
  }));
  // biome-ignore lint/correctness/useExhaustiveDependencies: `onNotes` is new with each render
  useEffect(() => {
    onNotes(isCurrent ? (value?.notes ?? [{ text: describeError(error) }]) : null);
    return () => onNotes([]);
  }, [value, error, isCurrent]);
  const matrix = value && findMatrix(value.viewport, viewport);
  const zoom = matrix ? Math.hypot(matrix[0], matrix[1]) : 0;
  if (!value || !(zoom > 0.1 && zoom < 10) || !matrix?.every(Number.isFinite)) return null;
  return (
    <g transform={isCurrent ? undefined : `matrix(${matrix})`}>
      <Shapes name="rays" shapes={value.shapes} />
    </g>
  );
}

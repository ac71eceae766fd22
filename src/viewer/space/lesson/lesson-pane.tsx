import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { LessonFrame, LessonPane } from "../../../jobs/tasks/lesson-task.ts";
import type { Size } from "../../../render/camera/tile.ts";
import { listCorners } from "../../../render/overlays/standing-walls.ts";
import { context2d } from "../../ui/context-2d.ts";
import { Marks, toPixel } from "../../ui/marks.tsx";
import { tellCover } from "./lesson-words.ts";

interface Props {
  readonly frame: LessonFrame;
  readonly pane: LessonPane;
  readonly size: Size;
  readonly showsStep: boolean;
}

/** One method's walls, points and marks. */
export function LessonPaneView({ frame, pane, size, showsStep }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { view, walls, step } = frame;
  useLayoutEffect(() => {
    if (canvas.current)
      context2d(canvas.current).putImageData(new ImageData(pane.rgba, frame.size.width), 0, 0);
  }, [frame, pane]);
  return (
    <figure>
      <svg aria-hidden="true">
        {walls.walls.map((wall) => (
          <polygon
            key={wall.plane}
            points={listCorners(wall)
              .map((corner) => toPixel(view, size, corner) ?? "")
              .join(" ")}
            color={`rgb(${wall.colour})`}
            opacity={wall.opacity}
          />
        ))}
      </svg>
      <canvas ref={canvas} {...frame.size} />
      {/* A new step is a new element, whose marks come in one after another. */}
      {showsStep && <Marks key={step} view={view} size={size} walls={walls.walls} marks={pane.marks} />}
      <figcaption>
        <b>{pane.method.toUpperCase()}</b> {tellCover(pane)}
      </figcaption>
    </figure>
  );
}

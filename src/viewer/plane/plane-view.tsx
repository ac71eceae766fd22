import { type ReactElement, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import { overBands } from "../../jobs/picture-jobs.ts";
import { handOver } from "../../jobs/protocol.ts";
import type { Rows } from "../../plane/grid.ts";
import type { Look } from "../../plane/paint.ts";
import { isInverse, type Picture, type Recipe } from "../../plane/picture.ts";
import type { View } from "../../plane/view.ts";
import { type Gestures, type Point, useGestures } from "../gestures.ts";
import { Message } from "../shell/message.tsx";
import { useWork, type ViewerRunner } from "../state/workers.ts";
import { useSize } from "../use-size.ts";
import { PlaneFrame } from "./plane-frame.ts";
import { Sheet } from "./sheet.ts";

export interface PaneFigures {
  readonly milliseconds: number;
  readonly work: number;
  readonly coverage?: number | null;
}

interface Props {
  readonly label: string;
  readonly recipe: Recipe;
  readonly look: Look;
  readonly view: View | undefined;
  /** Without it the picture takes no gestures. */
  onView?(view: View): void;
  onTap?(frame: PlaneFrame, at: Point): void;
  grab?(frame: PlaneFrame, at: Point): ((to: Point) => void) | null;
  /** Told null as each picture starts. Asking for figures also has an inverse method's coverage measured. */
  onFigures?(figures: PaneFigures | null): void;
  overlay?(frame: PlaneFrame): ReactNode;
}

const ROUGH_SCALE = 4;
/** A picture that takes longer than this gets a rough one first. */
const QUICK_MILLISECONDS = 50;

async function roughPicture(runner: ViewerRunner, picture: Picture, look: Look): Promise<ImageData> {
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side / ROUGH_SCALE));
  return new ImageData(
    (await runner.run("paintRows", { ...picture, width, height }, look, [0, height])).rgba,
    width,
  );
}

/** One 2D picture that fills its parent, drawn by workers. It needs no WebGL. */
export function PlaneView({
  label,
  recipe,
  look,
  view,
  onView,
  onTap,
  grab,
  onFigures,
  overlay,
}: Props): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const sheet = useRef<Sheet>(null);
  const last = useRef({ recipe: "", milliseconds: Infinity });
  const [problem, setProblem] = useState("");
  const size = useSize(area);
  const frame = view && size.width > 0 && size.height > 0 ? new PlaneFrame(view, size) : null;

  // Gestures can come faster than renders, so each works from the view that the one before made.
  const latest = useRef(frame);
  latest.current = frame;
  const move = (make: (from: PlaneFrame) => View): void => {
    if (!latest.current) return;
    const next = make(latest.current);
    latest.current = new PlaneFrame(next, size);
    onView?.(next);
  };
  const gestures: Gestures = {
    drag: (dx, dy) => move((from) => from.panned(dx, dy)),
    zoom: (factor, at) => move((from) => from.zoomed(factor, at)),
    tap: (at) => frame && onTap?.(frame, at),
    grab: (at) => (frame && grab?.(frame, at)) ?? null,
  };
  useGestures(area, onView && gestures);

  useLayoutEffect(() => {
    sheet.current ??= new Sheet(canvas.current as HTMLCanvasElement);
    sheet.current.follow(frame?.view ?? null);
  });

  const density = Math.min(2, devicePixelRatio);
  const picture = frame && {
    ...recipe,
    view: frame.view,
    width: Math.round(density * size.width),
    height: Math.round(density * size.height),
  };
  useWork(
    [picture, look],
    async (runner, shown) => {
      const paper = sheet.current;
      if (!picture || !paper) return;
      onFigures?.(null);
      const key = JSON.stringify([recipe, look]);
      const isSlow =
        last.current.milliseconds > QUICK_MILLISECONDS && !isInverse(picture.method) && picture.width > 200;
      if (isSlow) {
        paper.begin(picture, await roughPicture(runner, picture, look), key !== last.current.recipe);
        last.current.recipe = key;
        shown();
      }
      const figures = { milliseconds: 0, work: 0 };
      const hasCoverage = onFigures !== undefined && isInverse(picture.method);
      const plotted = new Int32Array(hasCoverage ? picture.width * picture.height : 0);
      const paint = async (rows: Rows) => ({ rows, ...(await runner.run("paintRows", picture, look, rows)) });
      for await (const { rows, rgba, milliseconds, work, counts } of overBands(runner, picture, paint)) {
        if (rows[0] === 0 && !isSlow) paper.begin(picture, null, true);
        paper.put(rgba, rows);
        if (hasCoverage && counts) plotted.set(counts, rows[0] * picture.width);
        figures.milliseconds += milliseconds;
        figures.work += work;
      }
      last.current = { recipe: key, milliseconds: figures.milliseconds };
      setProblem("");
      onFigures?.(figures);
      shown();
      if (!hasCoverage) return;
      const { rgba, coverage } = await runner.run("coveredRows", picture, look, handOver(plotted));
      if (rgba) paper.put(rgba, [0, picture.height]);
      onFigures({ ...figures, coverage });
    },
    (error) => setProblem(describeError(error)),
  );

  const access = onView ? { role: "application", tabIndex: 0 } : { role: "img" };
  return (
    // biome-ignore lint/a11y/useAriaPropsSupportedByRole: `access` gives the role
    <div ref={area} className="plane" data-background={look.background} aria-label={label} {...access}>
      <canvas ref={canvas} />
      {frame && overlay && <svg aria-hidden="true">{overlay(frame)}</svg>}
      {problem && <Message text={problem} />}
    </div>
  );
}

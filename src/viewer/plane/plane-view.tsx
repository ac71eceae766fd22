import { type ReactElement, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import { isSame } from "../../base/is-same.ts";
import type { Note } from "../../base/note.ts";
import type { ColourOptions } from "../../colour/look.ts";
import type { Painting } from "../../colour/paint.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import { overBands } from "../../jobs/products/picture.ts";
import { transfer } from "../../jobs/runtime/protocol.ts";
import type { Rows } from "../../plane/geometry/grid.ts";
import type { Orientation } from "../../plane/geometry/orientation.ts";
import type { View } from "../../plane/geometry/view.ts";
import { isInverse, type PictureSpec, splitIntoBands } from "../../plane/picture/picture.ts";
import { pixelDensity } from "../state/device.ts";
import { useLabCap } from "../state/lab-cap.ts";
import { useJob, type ViewerContext } from "../state/workers.ts";
import { type Gestures, type Point, useGestures } from "../ui/gestures.ts";
import { Message } from "../ui/message.tsx";
import { useSize } from "../ui/use-size.ts";
import { type KeptBand, KeptPicture } from "./kept-picture.ts";
import { PaneCanvas } from "./pane-canvas.ts";
import { PlaneViewport } from "./plane-viewport.ts";
import { usePlaneGestures } from "./use-plane-gestures.ts";

export interface PaneFigures {
  readonly milliseconds: number;
  readonly cost: number;
  readonly iterations: number;
  readonly notes: readonly Note[];
  readonly coverage?: number | null;
}

interface Props {
  readonly label: string;
  readonly spec: PictureSpec;
  readonly colours: ColourOptions;
  readonly view: View | undefined;
  /** Whether `view` was fitted to an earlier set, and is about to be replaced. */
  readonly isFitting: boolean;
  /** Without it the picture takes no gestures. */
  onView?(view: View, orientation: Orientation): void;
  readonly canTurn?: boolean;
  /** With it, zooming in holds on to the edge of the set and to these places. */
  landmarks?(viewport: PlaneViewport): readonly Point[];
  onTap?(viewport: PlaneViewport, at: Point): void;
  grab?(viewport: PlaneViewport, at: Point): ((to: Point) => void) | null;
  /** Told null as each picture starts. Asking for figures also has an inverse method's coverage measured. */
  onFigures?(figures: PaneFigures | null): void;
  overlay?(viewport: PlaneViewport): ReactNode;
}

const ROUGH_SCALE = 4;
/** A picture that takes longer than this gets a rough one first. */
const QUICK_MILLISECONDS = 50;

async function roughPicture(context: ViewerContext, painting: Painting): Promise<ImageData> {
  const { picture } = painting;
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side / ROUGH_SCALE));
  const small = { ...picture, width, height };
  const image = new ImageData(width, height);
  // A worker that is slow to give up a cancelled task is replaced, and would take its reference orbits with it.
  const bands: Rows[] = frameOf(picture.dynamics) ? splitIntoBands(small) : [[0, height]];
  const paint = async (rows: Rows) =>
    image.data.set(
      (await context.run("paintPane", { ...painting, picture: small, side: 1 / ROUGH_SCALE }, rows)).rgba,
      4 * width * rows[0],
    );
  await Promise.all(bands.map(paint));
  return image;
}

/** One 2D picture that fills its parent, drawn by workers. It needs no WebGL. */
export function PlaneView({
  label,
  spec,
  colours,
  view,
  isFitting,
  onView,
  canTurn,
  landmarks,
  onTap,
  grab,
  onFigures,
  overlay,
}: Props): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const paneCanvas = useRef<PaneCanvas>(null);
  const last = useRef({ spec: "", milliseconds: Infinity });
  const kept = useRef<KeptPicture>(null);
  const [isRepainting, setRepainting] = useState(false);
  const [problem, setProblem] = useState("");
  const size = useSize(area);
  const frame = frameOf(spec.dynamics);
  const viewport =
    view && size.width > 0 && size.height > 0 ? new PlaneViewport(view, size, frame, spec.orientation) : null;

  const density = pixelDensity();
  const sized = viewport && {
    ...spec,
    view: viewport.view,
    width: Math.round(density * size.width),
    height: Math.round(density * size.height),
  };
  const gestures: Gestures = {
    ...usePlaneGestures({ viewport, sized, onView, landmarks }),
    ...(!canTurn && { turn: undefined }),
    tap: (at) => viewport && onTap?.(viewport, at),
    grab: (at) => (viewport && grab?.(viewport, at)) ?? null,
  };
  useGestures(area, onView && gestures);

  useLayoutEffect(() => {
    paneCanvas.current ??= new PaneCanvas(canvas.current as HTMLCanvasElement);
    paneCanvas.current.follow(viewport, frame);
  });

  // A new set waits for its view. Under a drag each view is late when it comes, and is used once all the same.
  const usedView = useRef(view);
  useJob(
    isFitting && isSame(view, usedView.current) ? null : [sized, colours],
    async (context, shown) => {
      usedView.current = view;
      const target = paneCanvas.current;
      if (!sized || !target) return;
      if (kept.current?.serves(sized, colours)) {
        setRepainting(true);
        return kept.current.repaint(context, colours, target).finally(() => setRepainting(false));
      }
      kept.current = null;
      onFigures?.(null);
      const painting = await context.run("planPainting", sized, colours, true);
      const { picture } = painting;
      const key = JSON.stringify([spec, colours], (name, value) =>
        name === "frame" || name === "orientation" ? undefined : value,
      );
      const isSlow =
        last.current.milliseconds > QUICK_MILLISECONDS && !isInverse(picture.method) && picture.width > 200;
      if (isSlow) {
        target.begin(picture, await roughPicture(context, painting), key !== last.current.spec);
        last.current.spec = key;
        shown();
      }
      const figures = { milliseconds: 0, cost: 0, iterations: picture.iterations, notes: painting.notes };
      const hasCoverage = onFigures !== undefined && isInverse(picture.method);
      const plotted = new Int32Array(hasCoverage ? picture.width * picture.height : 0);
      const paint = async (rows: Rows) => ({
        rows,
        ...(await context.run("paintPane", painting, rows)),
      });
      const bands: KeptBand[] = [];
      for await (const { rows, rgba, milliseconds, cost, channels } of overBands(context, picture, paint)) {
        if (rows[0] === 0 && !isSlow) target.begin(picture, null, true);
        target.put(rgba, rows);
        bands.push({ rows, channels });
        if (hasCoverage) plotted.set(channels.values, rows[0] * picture.width);
        figures.milliseconds += milliseconds;
        figures.cost += cost;
      }
      last.current = { spec: key, milliseconds: figures.milliseconds };
      setProblem("");
      shown();
      if (onFigures) figures.notes = (await context.run("planPainting", sized, colours, false)).notes;
      onFigures?.(figures);
      if (onFigures && !isInverse(picture.method)) useLabCap.setState({ iterations: picture.iterations });
      if (hasCoverage) {
        const { rgba, coverage } = await context.run("coverPane", painting, transfer(plotted));
        if (rgba) target.put(rgba, [0, picture.height]);
        onFigures({ ...figures, coverage });
      }
      // Only a picture that takes gestures is large enough to be worth its memory.
      if (onView) kept.current = new KeptPicture(sized, painting, bands);
    },
    (error) => setProblem(describeError(error)),
  );

  const access = onView ? { role: "application", tabIndex: 0 } : { role: "img" };
  return (
    // biome-ignore lint/a11y/useAriaPropsSupportedByRole: `access` gives the role
    <div
      ref={area}
      className="plane"
      data-background={colours.background}
      aria-label={label}
      aria-busy={isRepainting || isFitting}
      {...access}
    >
      <canvas ref={canvas} />
      {viewport && overlay && <svg aria-hidden="true">{overlay(viewport)}</svg>}
      {problem && <Message text={problem} />}
    </div>
  );
}

import { type ReactElement, useEffect, useRef, useState } from "react";
import { describeError, InputError } from "../../input-error.ts";
import { memo } from "../../math/memo.ts";
import { EmptySlice } from "../../space/empty-slice.ts";
import { toFourParts } from "../../space/slice.ts";
import { describeConstant, sentence } from "../format.ts";
import { type Gestures, type Point, useGestures } from "../gestures.ts";
import { onDemand } from "../on-demand.tsx";
import { Boundary } from "../shell/boundary.tsx";
import { Message } from "../shell/message.tsx";
import { fitToView, isSolid, isSpatial, showMode } from "../state/actions.ts";
import { endStartUp, useHasStarted } from "../state/start-up.ts";
import { change, currentScene, type Notice, notify, undo, useMode, useStore } from "../state/store.ts";
import { orbited, panned, type Spot, zoomed } from "./camera.ts";
import { cameraOf, useContent } from "./content.ts";
import { JULIA_TYPES } from "./julia-types.ts";
import { pointUnder } from "./picking.ts";
import { moveSlice, togglePlay } from "./play.ts";
import { SpaceStatus } from "./space-status.tsx";

export const loadStage = async () => (await import("./stage.tsx")).Stage;
const Stage = onDemand(loadStage);
const SpacePicker = onDemand(async () => (await import("../lab/pickers.tsx")).SpacePicker);

const hasWebGL = memo((): boolean => {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
});

const DEGREES_PER_PIXEL = 0.35;
const TO_LAB = { label: "Open the 2D lab", run: () => showMode("lab") };

function gesturesOf(element: () => HTMLElement): Gestures {
  const unit = (): number => Math.min(element().clientWidth, element().clientHeight) / 2;
  const spotOf = ({ x, y }: Point): Spot => [
    (x - element().clientWidth / 2) / unit(),
    (element().clientHeight / 2 - y) / unit(),
  ];
  return {
    drag(dx, dy, alternate) {
      const camera = cameraOf(currentScene());
      change(
        {
          camera: alternate
            ? panned(camera, [-dx / unit(), dy / unit()])
            : orbited(camera, -DEGREES_PER_PIXEL * dx, DEGREES_PER_PIXEL * dy),
        },
        "camera",
      );
    },
    zoom(factor, at) {
      const scene = currentScene();
      const { solid, bounds } = useContent.getState();
      const surface = solid && factor < 1 ? pointUnder(scene, solid, spotOf(at), false) : null;
      const nearest = solid ? 1e-13 : 0.01 * (bounds?.radius ?? 1);
      change({ camera: zoomed(cameraOf(scene), factor, spotOf(at), surface, nearest) }, "camera");
    },
    tap(at) {
      const scene = currentScene();
      const { solid } = useContent.getState();
      const point = solid && scene.set === "mandelbrot" && pointUnder(scene, solid, spotOf(at), true);
      if (!point) return;
      const c = toFourParts(solid.lattice.frame, point);
      change({
        set: "julia",
        c,
        camera: null,
        view: null,
        cut: null,
        region: null,
        slice: { ...scene.slice, offset: 0 },
      });
      notify({ text: `The Julia set of ${describeConstant(c)}.`, action: { label: "Back", run: undo } });
    },
  };
}

function remedyFor(problem: unknown): Notice["action"] {
  if (problem instanceof EmptySlice)
    return { label: `Go to offset ${problem.offset}`, run: () => moveSlice({ offset: problem.offset }) };
  if (!(problem instanceof InputError)) return undefined;
  if (problem.field === "thicken") return { label: "Thicken it", run: () => change({ thicken: null }) };
  if (currentScene().set === "newton") return TO_LAB;
  return problem.field === "set" || problem.field === "scheme"
    ? { label: "Show the surface", run: () => showMode("surface") }
    : undefined;
}

function Overlays(): ReactElement {
  const mode = useMode();
  const problem = useContent((content) => content.problem);
  const hasStarted = useHasStarted();
  const playing = useStore((store) => store.playing);
  const set = useStore((store) => store.scene.set);
  const showsTypes = useStore((store) => store.scene.juliaTypes) && set === "mandelbrot" && isSolid(mode);
  const isUntouched = useStore((store) => store.scene.camera === null);
  const text = problem instanceof InputError ? problem.message : describeError(problem);
  return (
    <>
      {problem !== null && !playing && <Message text={sentence(text)} action={remedyFor(problem)} />}
      {isUntouched && !problem && (
        <p className="hint">
          Drag to orbit.{" "}
          <span>
            {set === "mandelbrot" ? "Click a point for its Julia set." : "Play travels through 4D."}
          </span>
        </p>
      )}
      {showsTypes && (
        <ul className="legend card" aria-label="Julia set of each c">
          {JULIA_TYPES.map(({ name, colour }) => (
            <li key={name}>
              <i style={{ background: `rgb(${colour})` }} />
              {name}
            </li>
          ))}
        </ul>
      )}
      {set === "julia" && hasStarted && <SpacePicker />}
      <div className="view-buttons">
        <button type="button" onClick={togglePlay} title="Sweep the slice (Space)">
          {playing ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={fitToView} title="Fit to view (F)">
          Fit
        </button>
      </div>
    </>
  );
}

export function SpaceView(): ReactElement {
  const isVisible = isSpatial(useMode());
  const [wasVisible, setWasVisible] = useState(isVisible);
  if (isVisible && !wasVisible) setWasVisible(true);
  const background = useStore((store) => store.scene.background);
  const isStale = useContent((content) => content.problem !== null);
  const area = useRef<HTMLDivElement>(null);
  useGestures(
    area,
    gesturesOf(() => area.current as HTMLElement),
  );
  const canDraw = wasVisible && hasWebGL();
  useEffect(() => {
    if (!isVisible || !canDraw || isStale) endStartUp();
  }, [isVisible, canDraw, isStale]);
  const noWebGL = (
    <Message
      text="3D needs WebGL 2, which this browser has not made available. The 2D lab and the exports of clouds and meshes work without it."
      action={TO_LAB}
    />
  );
  return (
    <section className="view" data-away={!isVisible} inert={!isVisible}>
      <div className="view-area" data-background={background}>
        <div
          ref={area}
          className="stage"
          data-stale={isStale}
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
          tabIndex={0}
          aria-label="3D view. Arrow keys orbit, with Shift they pan, and plus and minus zoom."
        >
          {canDraw && (
            <Boundary what="The 3D view">
              <Stage isVisible={isVisible} />
            </Boundary>
          )}
        </div>
        {isVisible && (canDraw ? <Overlays /> : noWebGL)}
      </div>
      {isVisible && canDraw && <SpaceStatus />}
    </section>
  );
}

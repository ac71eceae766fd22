import { type ReactElement, type RefObject, useState } from "react";
import { toExactComponents } from "../../math/bicomplex.ts";
import { asTrue } from "../../math/frame.ts";
import { isTricomplex } from "../../math/tricomplex.ts";
import type { Disc } from "../../plan/deep-view.ts";
import { hasSmallCopies } from "../../plan/specs.ts";
import { holdsPlane, lookAtDisc, tanHalfFov } from "../../render/camera/camera.ts";
import type { Size } from "../../render/camera/tile.ts";
import { JULIA_TYPES } from "../../render/shading/julia-types.ts";
import { modeOf, showsJuliaTypes } from "../../scene/schema/modes.ts";
import { fitToView } from "../state/actions.ts";
import { currentCamera, useContent, viewpointOf } from "../state/content.ts";
import { isTouchScreen } from "../state/device.ts";
import { IS_EMBEDDED } from "../state/embedding.ts";
import { probeGraphics } from "../state/graphics.ts";
import { togglePlay } from "../state/play.ts";
import { useHasStarted } from "../state/start-up.ts";
import { currentScene, useStore } from "../state/store.ts";
import { Boundary } from "../ui/boundary.tsx";
import { Message } from "../ui/message.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { explainProblem } from "./problems.ts";

const SpacePicker = onDemand(async () => (await import("../plane/pickers.tsx")).SpacePicker);

const SmallCopyButton = onDemand(async () => (await import("../ui/small-copy-button.tsx")).SmallCopyButton);
const Gizmo = onDemand(async () => (await import("./gizmo.tsx")).Gizmo);
const CutHandle = onDemand(async () => (await import("./cut-handle.tsx")).CutHandle);
const SpaceNotes = onDemand(async () => (await import("./space-notes.tsx")).SpaceNotes);
const EmptyView = onDemand(async () => (await import("./empty-view.tsx")).EmptyView);
const Lesson = onDemand(async () => (await import("./lesson/lesson.tsx")).Lesson);
const PointerMarks = onDemand(async () => (await import("./pointer-marks.tsx")).PointerMarks);

function chooseHint(isMandelbrot: boolean, hasPlanes: boolean): string {
  const isTouch = isTouchScreen();
  if (hasPlanes) return `Drag to orbit. ${isTouch ? "Tap" : "Point at"} the object or a plane.`;
  if (isMandelbrot) return `Drag to orbit. ${isTouch ? "Tap" : "Click"} a point for its Julia set.`;
  return isTouch
    ? "Drag to orbit, pinch to zoom."
    : "Drag to orbit. Scroll to zoom; Play travels through 4D.";
}

/** The first plane's part of what the camera sees. */
function findDiscInView(): Disc {
  const {
    target: [x, y, z],
    distance,
  } = currentCamera(currentScene());
  return {
    centre: asTrue(toExactComponents([x, y, z, 0]).c1),
    radius: tanHalfFov(currentScene()) * distance,
  };
}

export function Overlays({
  stage,
  size,
}: {
  stage: RefObject<HTMLElement | null>;
  size: Size;
}): ReactElement {
  const problem = useContent((content) => content.problem);
  const hasStarted = useHasStarted();
  const playing = useStore((store) => store.playing);
  const isMandelbrot = useStore((store) => store.scene.set === "mandelbrot");
  const hasPicker = useStore(({ scene }) => scene.set === "julia" && !isTricomplex(scene.c)) && !IS_EMBEDDED;
  const showsTypes = useStore((store) => showsJuliaTypes(store.scene));
  const isUntouched = useStore((store) => store.scene.camera === null);
  const isProjected = useStore(({ scene }) => scene.project && modeOf(scene) === "cloud");
  const isCut = useStore((store) => store.scene.cut !== null);
  const showsCopies = useStore(
    ({ scene }) => scene.camera !== null && !scene.region && holdsPlane(scene) && hasSmallCopies(scene),
  );
  const hasGizmo = useStore((store) => store.scene.axes) && !IS_EMBEDDED;
  // The gizmo's code would slow the first picture.
  const isDrawn = useContent((content) => content.drawn === 1);
  const [wasDrawn, setWasDrawn] = useState(false);
  if (isDrawn && !wasDrawn) setWasDrawn(true);
  const hasPlanes = useStore((store) => store.scene.planes);
  const lessonOpen = useStore((store) => store.lessonOpen);
  if (lessonOpen)
    return (
      <Boundary what="The lesson">
        <Lesson />
      </Boundary>
    );
  return (
    <>
      {problem !== null && !playing && <Message {...explainProblem(problem)} />}
      <Boundary what="A control of the 3D view">
        {hasPlanes && !problem && <PointerMarks stage={stage} size={size} />}
        {isCut && <CutHandle size={size} />}
        {wasDrawn && hasGizmo && probeGraphics().hasWebGL && <Gizmo />}
        {wasDrawn && !playing && <EmptyView />}
        {hasStarted && !problem && <SpaceNotes />}
      </Boundary>
      {isUntouched && !problem && <p className="hint">{chooseHint(isMandelbrot, hasPlanes)}</p>}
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
      {hasPicker && hasStarted && (
        <Boundary what="The picker">
          <SpacePicker />
        </Boundary>
      )}
      <div className="view-buttons">
        {showsCopies && (
          <SmallCopyButton
            disc={findDiscInView}
            toFields={(disc) => ({ camera: lookAtDisc(viewpointOf(currentScene()), disc) })}
          />
        )}
        <button
          type="button"
          disabled={isProjected && !playing}
          onClick={togglePlay}
          title="Sweep the slice (Space)"
        >
          {playing ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={fitToView} title="Fit to view (F)">
          Fit
        </button>
      </div>
    </>
  );
}

// Choosing c on the Mandelbrot set.

import { type ReactElement, type ReactNode, useState } from "react";
import { fromComplex, isComplex } from "../../math/bicomplex.ts";
import { type Complex, ZERO } from "../../math/complex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { listComponents } from "../../math/tricomplex.ts";
import { planarC, toPictureSpec, toSystem } from "../../plan/specs.ts";
import { USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { UPRIGHT } from "../../plane/geometry/orientation.ts";
import { longerSide, type View } from "../../plane/geometry/view.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { unicriticalDegree } from "../../system/map.ts";
import { FITTED_VIEW, setBoth, setComponent, setPlanarC, showMode } from "../state/actions.ts";
import { change, inOneStep, useScene } from "../state/store.ts";
import type { Point } from "../ui/gestures.ts";
import { COMPONENT_LABELS } from "../ui/labels.ts";
import { onDemand } from "../ui/on-demand.tsx";
import { Thumbnail, thumbnailColours, useFittedView } from "./fitted.tsx";
import { PlaneView } from "./plane-view.tsx";
import type { PlaneViewport } from "./plane-viewport.ts";

interface Handle {
  readonly name: string;
  readonly at: Complex;
  /** Which of c's components, from 0. */
  readonly component: number;
  move(to: ExactComplex): void;
}

const Snaps = onDemand(async () => (await import("./snaps.tsx")).Snaps);

/** A snap looks first within this share of the picker's width. */
const SNAP_REACH = 0.012;
const WHOLE_SET: View = [-2, 1, -1.5, 1.5];

/** A picker's view, and its snaps, which stay folded until they are asked for. */
function usePicker(scene: Scene, handles: Handle[]) {
  const [zoomed, setZoomed] = useState<View | null>(null);
  const [isSnapping, setSnapping] = useState(false);
  const canSnap = unicriticalDegree(toSystem({ ...scene, set: "mandelbrot" }, ZERO)) !== null;
  const reach = SNAP_REACH * longerSide(zoomed ?? WHOLE_SET);
  const snapButton = canSnap && (
    <button
      type="button"
      className="quiet snap"
      title="Snap to a dendrite, a centre or an angle"
      aria-expanded={isSnapping}
      onClick={() => setSnapping(!isSnapping)}
    >
      Snap
    </button>
  );
  const snaps = canSnap && isSnapping && <Snaps {...{ scene, reach }} targets={handles} />;
  return { picker: { scene, handles, zoomed, setZoomed }, snapButton, snaps };
}

const GRAB_PIXELS = 16;
/** Enough for a small picture, whatever the scene asks. */
const smallIterations = (scene: Scene): number => Math.min(scene.iterations ?? USUAL_CAP, 2000);

/** Drag a handle or tap to move it; drag elsewhere to pan. `onTap` moves whichever the caller thinks best. */
function Picker({
  scene,
  handles,
  zoomed,
  setZoomed,
  onTap,
  children,
}: ReturnType<typeof usePicker>["picker"] & { onTap(to: Complex): void; children: ReactNode }): ReactElement {
  const spec = toPictureSpec({
    ...scene,
    ...UPRIGHT,
    set: "mandelbrot",
    method: "escape",
    // A fixed cap would end a zoom on one of its smooth level curves.
    iterations: zoomed ? null : smallIterations(scene),
  });
  // A second handle's grip sits off to the side, so that two at one place can each be taken.
  const gripOf = (viewport: PlaneViewport, k: number): Point => {
    const { x, y } = viewport.toScreen(handles[k].at);
    return handles.length === 1 ? { x, y } : { x: x + (k ? 14 : -14), y: y + 14 };
  };
  const grab = (viewport: PlaneViewport, at: Point) => {
    const gaps = handles.map((_, k) =>
      Math.hypot(gripOf(viewport, k).x - at.x, gripOf(viewport, k).y - at.y),
    );
    const k = gaps.indexOf(Math.min(...gaps));
    const start = viewport.toScreen(handles[k].at);
    return gaps[k] > GRAB_PIXELS
      ? null
      : (to: Point) => handles[k].move(viewport.pick({ x: start.x + to.x - at.x, y: start.y + to.y - at.y }));
  };
  const overlay = (viewport: PlaneViewport) =>
    handles.map(({ name, at }, k) => {
      const [point, grip] = [viewport.toScreen(at), gripOf(viewport, k)];
      return (
        <g key={name} className="handle">
          <line x1={point.x} y1={point.y} x2={grip.x} y2={grip.y} />
          <circle cx={grip.x} cy={grip.y} r={9} />
          <circle cx={point.x} cy={point.y} r={handles.length - 1} />
          <text x={grip.x} y={grip.y + 3.5}>
            {name}
          </text>
        </g>
      );
    });
  return (
    <div className="picker">
      <PlaneView
        label="Mandelbrot set. Drag a handle or click to choose c. Arrow keys pan, plus and minus zoom, Enter chooses the middle."
        spec={spec}
        colours={thumbnailColours(scene)}
        {...useFittedView(zoomed, [spec.dynamics], spec.iterations)}
        onView={setZoomed}
        landmarks={() => []}
        onTap={(viewport, at) => onTap(viewport.pick(at))}
        grab={grab}
        overlay={overlay}
      />
      {zoomed && (
        <button type="button" onClick={() => setZoomed(null)}>
          Whole set
        </button>
      )}
      {children}
    </div>
  );
}

export function LabPicker({ scene }: { scene: Scene }): ReactElement {
  const handle = { name: "c", at: planarC(scene), component: (scene.component ?? 1) - 1, move: setPlanarC };
  const { picker, snapButton, snaps } = usePicker(scene, [handle]);
  return (
    <Picker {...picker} onTap={setPlanarC}>
      {snapButton}
      {snaps}
    </Picker>
  );
}

/** Two handles, beside the two planar sets whose product the 3D view shows, unless its walls have them. */
export function SpacePicker(): ReactElement {
  const scene = useScene();
  const [isOpen, setOpen] = useState(() => innerWidth > 900 && innerHeight > 600);
  const handles = listComponents(scene.c).map((at, k) => ({
    name: COMPONENT_LABELS[k],
    at,
    component: k,
    move: (to: ExactComplex) => setComponent(k + 1, to),
  }));
  const { picker, snapButton, snaps } = usePicker(scene, handles);
  const openPlane = (component: number): void =>
    inOneStep(() => {
      if (!isComplex(scene.c)) change({ component });
      showMode("lab");
    });
  return (
    <details
      className="space-picker card"
      open={isOpen}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>Choose c₁ and c₂</summary>
      {isOpen && snaps}
      {isOpen && (
        <div>
          <Picker {...picker} onTap={setBoth}>
            {snapButton}
          </Picker>
          {(scene.planes ? [] : handles).map(({ name, at }, k) => (
            <button
              key={name}
              type="button"
              className="factor"
              title={`Open the plane of ${name} in the 2D lab`}
              onClick={() => openPlane(k + 1)}
            >
              <Thumbnail
                label={`Julia set of ${name}`}
                scene={{
                  ...scene,
                  c: fromComplex(at),
                  method: "escape",
                  ...FITTED_VIEW,
                  ...UPRIGHT,
                  iterations: smallIterations(scene),
                }}
              />
              <span>{name}</span>
            </button>
          ))}
        </div>
      )}
    </details>
  );
}

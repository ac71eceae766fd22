import { type PointerEvent, type ReactElement, useRef } from "react";
import { toTrue } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { addScaled, dot, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { CLIP, frameOfCamera, type NdcPoint, project, toLocalView } from "../../render/camera/camera.ts";
import { pixelsPerUnit, type Size, wholeTile } from "../../render/camera/tile.ts";
import { isTouchScreen } from "../state/device.ts";
import { change } from "../state/store.ts";
import { useViewState } from "./use-view-state.ts";

const CORNERS = [
  [1, 1],
  [1, -1],
  [-1, -1],
  [-1, 1],
];

const KNOB_RADIUS = { mouse: 11, finger: 22 };

/** The outline of the cutting plane, with a knob that drags it along its axis. */
export function CutHandle({ size }: { size: Size }): ReactElement | null {
  const state = useViewState(false);
  const frame = frameOfCamera(state.camera);
  const view = toLocalView(frame, state);
  const { scene, camera } = view;
  const bounds = frame || state.bounds?.frame ? null : state.bounds;
  const grabbed = useRef<{ from: NdcPoint; at: number; perUnit: NdcPoint }>(null);
  if (!scene.cut) return null;

  const axis = "xyz".indexOf(scene.cut);
  const half = Math.min(0.72 * (bounds?.radius ?? Infinity), 0.17 * camera.distance);
  const unit = pixelsPerUnit(wholeTile(size));
  const toScreen = ([a, b]: number[], at = scene.cutAt): Vector3 => {
    const [x, y, depth] = project(
      view,
      vector3((k) => (k === axis ? at : camera.target[k] + half * (k === (axis + 1) % 3 ? a : b))),
    );
    return [size.width / 2 + unit * x, size.height / 2 - unit * y, depth];
  };
  const outline = CORNERS.map((corner) => toScreen(corner));
  if (outline.some(([, , depth]) => depth < CLIP[0])) return null;
  // Of the corners that are on screen, the one nearest to the eye.
  const radius = isTouchScreen() ? KNOB_RADIUS.finger : KNOB_RADIUS.mouse;
  const margin = radius + 10;
  const cost = ([x, y, depth]: Vector3): number =>
    depth + +!(x > margin && x < size.width - margin && y > margin && y < size.height - margin - 40);
  const corner = CORNERS.reduce((best, other) =>
    cost(toScreen(other)) < cost(toScreen(best)) ? other : best,
  );
  const knob = toScreen(corner);

  const grab = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    const step = 0.01 * camera.distance;
    const [x, y] = addScaled(toScreen(corner, scene.cutAt + step), knob, -1);
    // Seen along its axis the plane hardly moves on screen, so the drag is then slowed.
    const perUnit = scaled([x, y] as NdcPoint, step / Math.max(x * x + y * y, (0.008 * unit) ** 2));
    grabbed.current = { from: [event.clientX, event.clientY], at: scene.cutAt, perUnit };
  };
  const drag = (event: PointerEvent): void => {
    if (!grabbed.current || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { from, at, perUnit } = grabbed.current;
    const to = at + dot(addScaled([event.clientX, event.clientY], from, -1), perUnit);
    const kept = bounds ? clamp(to, bounds.min[axis], bounds.max[axis]) : to;
    const places = clamp(Math.ceil(4 - Math.log10(camera.distance)), 0, 20);
    change(
      {
        cutAt: toTrue(
          frame,
          vector3(() => Number(kept.toFixed(places))),
        )[axis],
      },
      "cutAt",
    );
  };

  return (
    <svg className="cut-handle" aria-hidden="true">
      <polygon points={outline.map(([x, y]) => `${x},${y}`).join(" ")} />
      <circle
        className="handle"
        cx={knob[0]}
        cy={knob[1]}
        r={radius}
        onPointerDown={grab}
        onPointerMove={drag}
      >
        <title>Drag the cutting plane</title>
      </circle>
    </svg>
  );
}

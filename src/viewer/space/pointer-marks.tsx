import { type ReactElement, type RefObject, useEffect, useRef, useState } from "react";
import { isSame } from "../../base/is-same.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { addScaled, length } from "../../math/vector.ts";
import { type Component, type Pointed, placeWallsRound, pointAt } from "../../navigation/pointing.ts";
import { toLocalView } from "../../render/camera/camera.ts";
import { pixelsPerUnit, type Size, wholeTile } from "../../render/camera/tile.ts";
import { COMPONENT_NAMES, type Mark, markComponent } from "../../render/overlays/marks.ts";
import { isProjection } from "../../render/overlays/standing-walls.ts";
import { planeToWall, type Walls } from "../../render/overlays/walls.ts";
import { unitsOf } from "../../scene/schema/tricomplex.ts";
import { useContent } from "../state/content.ts";
import { isTouchScreen } from "../state/device.ts";
import { useStore } from "../state/store.ts";
import type { Point } from "../ui/gestures.ts";
import { Marks } from "../ui/marks.tsx";
import { showJuliaSetAt } from "./space-gestures.ts";
import { useViewState } from "./use-view-state.ts";
import "../styles/marks.css";

/** By how many pixels a pointer may miss a filament. */
const REACH = { mouse: 5, finger: 12 };
/** A longer value goes on a card, where it can wrap. */
const LONGEST_LABEL = 30;

const writeExactly = ([re, im]: ExactComplex): string =>
  `${re} + ${im}i`.replace("+ -", "- ").replaceAll("-", "−");

const equate = ({ index, value }: Component): string => `${COMPONENT_NAMES[index]} ≈ ${writeExactly(value)}`;

const NOTHING = "Nothing lies over this point.";
const PROJECTED =
  "A projection leaves out the fourth coordinate, so its points cannot be matched with the planes.";

/** Calls `aim` with where the pointer is: as a mouse moves, at a tap, and for the middle at Enter. Null once it has left. */
function listen(stage: HTMLElement, aim: (at: Point | null) => void): () => void {
  const controller = new AbortController();
  const options = { signal: controller.signal };
  const aimAt = ({ clientX, clientY }: MouseEvent): void => {
    const { left, top } = stage.getBoundingClientRect();
    aim({ x: clientX - left, y: clientY - top });
  };
  // During a drag the marks stay on their point, and turn with it.
  stage.addEventListener("pointermove", (event) => event.buttons || aimAt(event), options);
  stage.addEventListener("click", aimAt, options);
  stage.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || aim(null), options);
  stage.addEventListener(
    "keydown",
    ({ key }) => {
      if (key === "Enter") aim({ x: stage.clientWidth / 2, y: stage.clientHeight / 2 });
      else if (key === "Escape") aim(null);
    },
    options,
  );
  return () => controller.abort();
}

function listMarks(
  { point, places, over, components }: Pointed,
  { walls }: Walls,
  isSolid: boolean,
  hasLabels: boolean,
  remark?: string,
): Mark[] {
  const onWalls = places.flatMap((z, k) => {
    if (!z) return [];
    const own = components.filter(({ plane }) => plane === k);
    const label = own.map((each) => (hasLabels ? equate(each) : COMPONENT_NAMES[each.index])).join(", ");
    // The line from a wall runs on through all that is lit.
    const place = planeToWall(walls[k], z);
    const gaps = over.map((each) => length(addScaled(each, place, -1)));
    const owner = point ?? over[gaps.indexOf(Math.max(...gaps))];
    return markComponent(walls[k], z, owner ? [owner] : [], {
      shape: "dots",
      role: "current",
      label,
      remark,
    });
  });
  return [
    ...onWalls,
    point
      ? { shape: "dots", role: "current", points: [point] }
      : { shape: isSolid ? "lines" : "dots", role: "lit", points: over },
  ];
}

/** Marks a point's components on the walls, or what lies over a point of a wall. */
export function PointerMarks({
  stage,
  size,
}: {
  stage: RefObject<HTMLElement | null>;
  size: Size;
}): ReactElement | null {
  const state = useViewState(false);
  const [pointed, setPointed] = useState<Pointed | null>(null);
  const aspect = size.width / size.height;

  const aim = useRef((_: Point | null) => {});
  aim.current = (at) => {
    const content = useContent.getState();
    const unit = pixelsPerUnit(wholeTile(size));
    const reach = REACH[isTouchScreen() ? "finger" : "mouse"] / unit;
    const ndc = at && ([(at.x - size.width / 2) / unit, (size.height / 2 - at.y) / unit] as const);
    setPointed(ndc && pointAt(state, content, ndc, aspect, reach));
  };
  useEffect(() => listen(stage.current as HTMLElement, (at) => aim.current(at)), [stage]);
  // A point is of one object, from wherever that is seen.
  useEffect(
    () =>
      useStore.subscribe(({ scene }, { scene: before }) => {
        if (!isSame({ ...scene, camera: null }, { ...before, camera: null })) setPointed(null);
      }),
    [],
  );

  const content = useContent.getState();
  const walls = pointed && placeWallsRound(state, content, aspect);
  if (!pointed || !walls || !isSame(walls.frame, pointed.frame)) return null;
  const { point, components } = pointed;
  const lines = components.toSorted((a, b) => a.index - b.index);
  const words = isProjection(state.scene)
    ? PROJECTED
    : point || pointed.over.length > 0
      ? undefined
      : NOTHING;
  const isBrief =
    // A value would hide much of an inset.
    !walls.areInsets &&
    words !== PROJECTED &&
    !unitsOf(state.scene) &&
    lines.every((each) => equate(each).length <= LONGEST_LABEL);
  const marks = listMarks(pointed, walls, content.solid !== null, isBrief, isBrief ? words : undefined);
  const offersJuliaSet = point && state.scene.set === "mandelbrot" && isTouchScreen();
  const isAllLabelled = isBrief && marks.filter(({ label }) => label).length === lines.length;
  return (
    <>
      <Marks view={toLocalView(walls.frame, state)} size={size} walls={walls.walls} marks={marks} />
      <div className="readout card" role="status" data-unseen={isAllLabelled && !offersJuliaSet}>
        {lines.map((each) => (
          <p key={each.index} data-plane={each.plane}>
            {equate(each)}
          </p>
        ))}
        {words && <p>{words}</p>}
        {offersJuliaSet && (
          <button type="button" onClick={() => showJuliaSetAt(point, walls.frame)}>
            Show its Julia set
          </button>
        )}
      </div>
    </>
  );
}

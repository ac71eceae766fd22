import { type RefObject, useEffect, useRef } from "react";
import { clamp } from "../../math/range.ts";
import { useIsEngaged } from "../state/embedding.ts";

/** In CSS pixels from the element's top left. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Gestures {
  /** May take a one-pointer drag for itself, by returning what to do at each position. */
  grab?(at: Point): ((to: Point) => void) | null;
  /** `alternate` for two fingers, another button, or Shift. */
  drag(dx: number, dy: number, alternate: boolean): void;
  /** A factor below 1 zooms in. */
  zoom(factor: number, at: Point): void;
  /** Anticlockwise. With this, two fingers twist, and a drag with Shift or the right button turns about the middle. */
  turn?(degrees: number, at: Point): void;
  /** A drag with Alt. */
  moveLight?(dx: number, dy: number): void;
  /** A drag has ended. */
  release?(): void;
  tap?(at: Point): void;
  /** With this, a tap waits to see whether another follows. */
  doubleTap?(at: Point): void;
}

/** How far a drag orbits. */
export const DEGREES_PER_PIXEL = 0.35;

const TAP_SLACK = 5;
const DOUBLE_TAP_MILLISECONDS = 280;
const KEY_DRAGS: Record<string, [number, number]> = {
  ArrowLeft: [30, 0],
  ArrowRight: [-30, 0],
  ArrowUp: [0, 30],
  ArrowDown: [0, -30],
};
const KEY_ZOOMS: Record<string, number> = { "+": 0.75, "=": 0.75, "-": 1 / 0.75 };
const KEY_TURNS: Record<string, number> = { ",": 15, ".": -15, "<": 1, ">": -1 };
/** No pinch is quite straight. Fingers turn the picture only once they have twisted this far, in degrees. */
const TWIST_SLACK = 15;
/** Nearer to its pivot than this, a pointer's angle is mostly noise. */
const LEAST_ARM = 20;

/** The anticlockwise angle on the screen, in degrees, by which a pointer has moved about a pivot. */
function sweptAngle(pivot: Point, from: Point, to: Point): number {
  const [[ax, ay], [bx, by]] = [from, to].map(({ x, y }) => [x - pivot.x, pivot.y - y]);
  if (Math.min(Math.hypot(ax, ay), Math.hypot(bx, by)) < LEAST_ARM) return 0;
  return (Math.atan2(ax * by - ay * bx, ax * bx + ay * by) * 180) / Math.PI;
}

/** Tells a twist from the wobble of a pinch. */
class Twist {
  private degrees = 0;
  private stretch = 0;
  private slack = TWIST_SLACK;
  private movesPastSlack = 0;

  /** The part of a move's angle that is meant. */
  add(degrees: number, factor: number): number {
    // Fingers report in turn, so a quick pan seems a twist until the second has caught up.
    if (this.movesPastSlack > 2) return degrees;
    this.degrees += degrees;
    this.stretch += Math.log(factor);
    // Fingers that have gone farther apart than round are zooming, however they curve.
    this.slack = Math.max(this.slack, (Math.abs(this.stretch) * 180) / Math.PI);
    this.movesPastSlack = Math.abs(this.degrees) > this.slack ? this.movesPastSlack + 1 : 0;
    return 0;
  }
}

function listen(element: HTMLElement, current: () => Gestures, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let travelled = 0;
  let tapping: number | undefined;
  let grabbed: ((to: Point) => void) | null = null;
  let twist = new Twist();
  const middle = (): Point => ({ x: element.clientWidth / 2, y: element.clientHeight / 2 });
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ) => element.addEventListener(name, handle, { signal, passive: false });
  const locate = (event: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  on("pointerdown", (event) => {
    const isEngaged = useIsEngaged.getState();
    if (!isEngaged && event.pointerType !== "mouse") return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, locate(event));
    const isPlain = pointers.size === 1 && event.button === 0 && !event.shiftKey;
    twist = new Twist();
    // The click that engages an embedded view picks nothing.
    travelled = isPlain && isEngaged ? 0 : Infinity;
    grabbed = isPlain ? (current().grab?.(locate(event)) ?? null) : null;
  });
  on("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = locate(event);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (travelled + Math.hypot(dx, dy) < TAP_SLACK) return;
    travelled = Infinity;
    pointers.set(event.pointerId, to);
    if (grabbed) return grabbed(to);
    const { turn, moveLight } = current();
    if (moveLight && event.altKey) return moveLight(dx, dy);
    if (!other && turn && (event.shiftKey || event.buttons === 2))
      return turn(sweptAngle(middle(), from, to), middle());
    if (!other) return current().drag(dx, dy, event.buttons > 1 || event.shiftKey);
    const spread = (point: Point): number => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
    const between = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
    const factor = spread(from) / spread(to);
    const degrees = twist.add(sweptAngle(other, from, to), factor);
    current().drag(dx / 2, dy / 2, true);
    if (degrees) turn?.(degrees, between);
    current().zoom(factor, between);
  });
  on("pointerup", (event) => {
    if (!pointers.delete(event.pointerId)) return;
    const at = locate(event);
    const { release, tap, doubleTap } = current();
    if (travelled > 0) return release?.();
    if (!doubleTap) return tap?.(at);
    if (tapping !== undefined) doubleTap(at);
    clearTimeout(tapping);
    tapping = tapping
      ? undefined
      : window.setTimeout(() => {
          tapping = undefined;
          current().tap?.(at);
        }, DOUBLE_TAP_MILLISECONDS);
  });
  on("pointercancel", (event) => pointers.delete(event.pointerId));
  on("contextmenu", (event) => event.preventDefault());
  on("wheel", (event) => {
    if (!useIsEngaged.getState()) return;
    event.preventDefault();
    // A trackpad's pinch comes as a wheel with Control held, in much smaller steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
    current().zoom(Math.exp(clamp(0.002 * pixels, -1, 1)), locate(event));
  });
  on("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { turn } = current();
    if (event.key in KEY_DRAGS) current().drag(...KEY_DRAGS[event.key], event.shiftKey);
    else if (event.key in KEY_ZOOMS) current().zoom(KEY_ZOOMS[event.key], middle());
    else if (event.key in KEY_TURNS && turn) turn(KEY_TURNS[event.key], middle());
    else if (event.key === "Enter") current().tap?.(middle());
    else return;
    event.preventDefault();
  });
}

/** Mouse, touch and keyboard as drags, zooms, turns and taps. */
export function useGestures(target: RefObject<HTMLElement | null>, gestures: Gestures | undefined): void {
  const latest = useRef(gestures);
  latest.current = gestures;
  const isOn = gestures !== undefined;
  useEffect(() => {
    const controller = new AbortController();
    if (target.current && isOn) listen(target.current, () => latest.current as Gestures, controller.signal);
    return () => controller.abort();
  }, [target, isOn]);
}

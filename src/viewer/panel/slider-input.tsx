import { type ReactElement, useRef, useState } from "react";
import { radiusInView } from "../../navigation/focus.ts";
import { useStore } from "../state/store.ts";
import type { Slider } from "./control.ts";
import { countStops, findSliderRange, type SliderRange, stopOf, valueAtStop } from "./slider-range.ts";

export function SliderInput({
  label,
  slider,
  text,
  commit,
}: {
  label: string;
  slider: Slider;
  text: string;
  commit(text: string): void;
}): ReactElement {
  const value = String(slider.inEffect ?? (Number.isNaN(+text) ? slider.min : text));
  const radius = useStore(({ scene }) => (slider.scale ? Infinity : radiusInView(scene)));
  const last = useRef<SliderRange>(undefined);
  // A range that follows the picture must not shift under the hand.
  const [isHeld, setHeld] = useState(false);
  const range = (isHeld && last.current) || findSliderRange(slider, value, radius, last.current);
  last.current = range;
  const [stops, now] = [countStops(range), stopOf(range, value)];
  // Rounding can leave a neighbouring stop on the same value, which would trap the arrow keys.
  const move = (stop: number): void => {
    const direction = Math.sign(stop - now) || 1;
    let to = stop;
    while (String(valueAtStop(range, to)) === value && to > 0 && to < stops) to += direction;
    commit(String(valueAtStop(range, to)));
  };
  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      aria-valuetext={value}
      min={0}
      max={stops}
      value={now}
      onChange={(event) => move(Number(event.target.value))}
      onPointerDown={() => setHeld(true)}
      onPointerUp={() => setHeld(false)}
      onPointerCancel={() => setHeld(false)}
      onBlur={() => setHeld(false)}
    />
  );
}

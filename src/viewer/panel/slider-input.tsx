import type { ReactElement } from "react";
import { clamp } from "../../math/range.ts";
import type { Slider } from "./control.ts";

const STOPS = 1000;

export function SliderInput({
  label,
  slider,
  value,
  commit,
}: {
  label: string;
  slider: Slider;
  value: number;
  commit(text: string): void;
}): ReactElement {
  const { min, max, scale } = slider;
  const isLog = scale === "log" || scale === "whole-log";
  const stops = scale === "whole" ? max - min : isLog ? 100 : STOPS;
  const share = isLog ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  const valueAt = (stop: number): number => {
    const decimals = clamp(Math.ceil(3 - Math.log10(max - min)), 0, 20);
    if (!isLog) return Number((min + ((max - min) * stop) / stops).toFixed(decimals));
    const exact = stop === stops ? max : Number((min * (max / min) ** (stop / stops)).toPrecision(2));
    return scale === "log" ? exact : Math.round(exact);
  };
  // Rounding can leave a neighbouring stop on the same value, which would trap the arrow keys.
  const move = (stop: number): void => {
    const direction = Math.sign(stop - Math.round(stops * share)) || 1;
    let to = stop;
    while (valueAt(to) === value && to > 0 && to < stops) to += direction;
    commit(String(valueAt(to)));
  };
  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      aria-valuetext={String(value)}
      min={0}
      max={stops}
      value={Math.round(stops * share) || 0}
      onChange={(event) => move(Number(event.target.value))}
    />
  );
}

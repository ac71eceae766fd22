import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { parseColour, toHex } from "../../colour/css-colour.ts";
import { isCyclic } from "../../colour/palette-names.ts";
import { listStops, reversePalette, sampleStops } from "../../colour/palettes.ts";
import { formatStops, mixStops, type Stop } from "../../colour/stops.ts";
import { clamp } from "../../math/range.ts";
import { change, useStore } from "../state/store.ts";

/** More would hide each other. */
const MOST_HANDLES = 32;

const MOVES: Record<string, number> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

/** A strip of the palette, with stops to add, drag, recolour and remove. */
export function PaletteEditor(): ReactElement {
  const palette = useStore(({ scene }) => scene.palette);
  const [chosen, choose] = useState(0);
  const strip = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  /** From the pointer to the stop that it holds. */
  const grip = useRef<number>(null);
  const stops = listStops(palette);
  const isEditable = stops.length <= MOST_HANDLES;
  const selected = Math.min(chosen, stops.length - 1);
  const others = stops.toSpliced(selected, 1);

  function select(index: number): void {
    flushSync(() => choose(index));
    (strip.current?.children[index] as HTMLElement | undefined)?.focus();
  }

  /** Among stops at one place, it stays nearest to where it was in the list. */
  function insert(rest: readonly Stop[], { colour, at }: Stop): void {
    const stop = { colour, at: Math.round(1000 * clamp(at, 0, 1)) / 1000 };
    const count = (isBefore: (other: Stop) => boolean): number => rest.filter(isBefore).length;
    const index = clamp(
      selected,
      count((other) => other.at < stop.at),
      count((other) => other.at <= stop.at),
    );
    change({ palette: formatStops(rest.toSpliced(index, 0, stop)) }, "stop");
    select(index);
  }

  const move = (at: number): void => insert(others, { ...stops[selected], at });
  const add = (at: number): void => insert(stops, { colour: mixStops(stops, at), at });

  function addInWidestGap(): void {
    const places = [0, ...stops.map(({ at }) => at), 1];
    const gaps = places.slice(1).map((at, k) => at - places[k]);
    const widest = gaps.indexOf(Math.max(...gaps));
    add(places[widest] + gaps[widest] / 2);
  }

  function remove(): void {
    if (others.length === 0) return;
    change({ palette: formatStops(others) });
    select(Math.max(0, selected - 1));
  }

  function recolour(text: string): void {
    // The two ends of a cyclic palette are one colour.
    const ends = stops.length > 2 && isCyclic(palette) ? [0, stops.length - 1] : [];
    const changed = ends.includes(selected) ? ends : [selected];
    const recoloured = stops.map((stop, k) =>
      changed.includes(k) ? { ...stop, colour: parseColour(text) } : stop,
    );
    change({ palette: formatStops(recoloured) }, "stop colour");
  }

  function placeOf({ currentTarget, clientX }: PointerEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return (clientX - left) / width;
  }

  function onPointerDown(event: PointerEvent): void {
    const index = [...event.currentTarget.children].indexOf(event.target as Element);
    if (event.button !== 0 || (index < 0 && stops.length >= MOST_HANDLES)) return;
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = index < 0 ? 0 : stops[index].at - placeOf(event);
    if (index < 0) add(placeOf(event));
    else select(index);
  }

  function onPointerMove(event: PointerEvent): void {
    if (grip.current === null) return;
    const at = clamp(placeOf(event) + grip.current, 0, 1);
    if (Math.abs(at - stops[selected].at) > 0.001) move(at);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key in MOVES) move(stops[selected].at + MOVES[event.key]);
    else if (event.key === "Delete" || event.key === "Backspace") remove();
    else if (event.key === "Enter") picker.current?.click();
    else return;
    event.preventDefault();
  }

  const release = (): void => {
    grip.current = null;
  };
  const shown = palette.startsWith("#") ? stops : sampleStops(palette, 65);
  const colours = shown.map(({ colour, at }) => `${toHex(colour)} ${100 * at}% ${100 * at}%`);
  return (
    <>
      <div
        ref={strip}
        className="palette-strip"
        title={isEditable ? "Press to add a stop, and drag to move it" : undefined}
        style={{ background: `linear-gradient(to right, ${colours})` }}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={release}
        onPointerCancel={release}
      >
        {isEditable &&
          stops.map(({ colour, at }, k) => (
            <span
              key={k}
              role="slider"
              tabIndex={0}
              aria-label={`Stop ${k + 1}, ${toHex(colour)}`}
              aria-valuenow={Math.round(100 * at)}
              aria-current={k === selected}
              style={{ left: `${100 * at}%`, color: toHex(colour) }}
              onFocus={() => choose(k)}
              onKeyDown={onKeyDown}
            />
          ))}
      </div>
      <div className="palette-buttons">
        {isEditable ? (
          <>
            <input
              ref={picker}
              type="color"
              aria-label="Colour of the stop"
              value={toHex(stops[selected].colour)}
              onChange={({ target }) => recolour(target.value)}
            />
            <button type="button" disabled={stops.length === MOST_HANDLES} onClick={addInWidestGap}>
              Add
            </button>
            <button type="button" disabled={others.length === 0} onClick={remove}>
              Remove
            </button>
          </>
        ) : (
          <button type="button" onClick={() => change({ palette: formatStops(sampleStops(palette, 17)) })}>
            Thin {stops.length} colours to edit
          </button>
        )}
        <button type="button" onClick={() => change({ palette: reversePalette(palette) })}>
          Reverse
        </button>
      </div>
    </>
  );
}

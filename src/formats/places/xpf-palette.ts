// XaoS saves a palette as the seed of a random one, so the same numbers have to be drawn here.

import { type Rgb, toHex } from "../../colour/css-colour.ts";
import { MOST_STOPS } from "../../colour/stops.ts";
import { clamp } from "../../math/range.ts";
import type { SceneInput } from "../../scene/schema/scene.ts";

const RANDOM_RANGE = 2 ** 24;
const BLACK = [0, 0, 0];
const WHITE = [255, 255, 255];

type Draw = (below?: number) => number;

function createDraw(seed: number): Draw {
  let state = seed;
  return (below = RANDOM_RANGE) => {
    state = (Math.imul(state, 1103515245) + 12345) & (RANDOM_RANGE - 1);
    return state % below;
  };
}

const drawColour = (draw: Draw, below: number): Rgb => [draw(below), draw(below), draw(below)];

/** Each part is out of 256. A larger value wraps round in each channel, as it does in XaoS. */
function fromHsv(hue: number, saturation: number, value: number): Rgb {
  return [5, 3, 1].map((phase) => {
    const place = (phase + (6 * hue) / 256) % 6;
    return Math.floor(value * (1 - (saturation / 256) * Math.max(0, Math.min(place, 4 - place, 1)))) % 256;
  });
}

/** Each gives the colours in turn, of a palette that starts light or dark. */
const ALGORITHMS: readonly ((k: number, draw: Draw, isLight: boolean) => Rgb)[] = [
  (k, draw, isLight) => (isLight && k === 0 ? WHITE : drawColour(draw, k % 2 === +isLight ? 35 : 256)),
  (k, draw, isLight) => (k % 3 === 1 ? drawColour(draw, 256) : (k % 3 === 2) === isLight ? WHITE : BLACK),
  (k, draw) => {
    if (k % 3 === 0) return k % 2 ? WHITE : BLACK;
    const [saturation, hue, value] = [draw(256), draw(96), draw(128)];
    return k % 6 === 1 || k % 6 === 5
      ? fromHsv(hue + 58, saturation, value)
      : fromHsv((hue + 186) % 256, saturation, value + 192);
  },
];

/** The least number of colours, which leaves some for a deeper zoom. */
const FEWEST = 32;

/** The fields for `(palette algorithm seed shift)`, or null if the algorithm is not known. */
export function colourBySeed(
  [algorithm, seed, shift]: readonly number[],
  laterShift: number,
  iterations: number,
): SceneInput | null {
  const next = ALGORITHMS[algorithm - 1];
  if (!next) return null;
  const draw = createDraw(seed);
  const drawNext = createDraw(draw());
  const isLight = draw(2) === 1;
  const sum = [0, 0, 0, 0].reduce((total) => total + Math.floor((89 * draw()) / (RANDOM_RANGE - 1)), 0);
  const stepsEach = Math.max(8, Math.abs((sum >> 1) - 82));
  const first = -(shift + laterShift);
  const count = clamp(Math.ceil((iterations - first) / stepsEach) + 2, FEWEST, MOST_STOPS);
  const colours = Array.from({ length: count }, (_, k) => toHex(next(k, drawNext, isLight)));
  return {
    palette: colours.join(),
    mapping: "linear",
    range: [first, first + stepsEach * (count - 1)],
    repeat: 1,
    shading: "banded",
    interior: colours[0],
  };
}

import { InputError, quote } from "../../base/input-error.ts";
import type { OnNote } from "../../base/note.ts";
import { type Rgb, toHex } from "../../colour/css-colour.ts";
import { MOST_STOPS } from "../../colour/stops.ts";
import { countPlaces, type ExactComplex, type Real, toReal } from "../../math/decimal.ts";
import { SMALLEST_RADIUS } from "../../math/frame.ts";
import type { Orientation } from "../../plane/geometry/orientation.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { INITIAL_SCENE, type SceneInput, withFields } from "../../scene/schema/scene.ts";

/** What another program's file says of a picture of zⁿ + c. */
export interface Place {
  readonly centre: ExactComplex;
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly orientation: Orientation;
  /** The fields that colour it as its own program does, if the file has a palette. */
  readonly colours?: SceneInput;
  /** Null for the Mandelbrot set. */
  readonly c: ExactComplex | null;
  readonly degree: number;
  readonly iterations: number;
  /** The text of `z0`, where a Mandelbrot orbit does not start from 0. */
  readonly start?: string;
  /** The escape radius, if the file gives one. */
  readonly bailout?: number;
  /** What the file asks for that the picture is opened without. */
  readonly dropped: readonly (string | false)[];
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,6})?$/;

/** `name` is the file's own word for the number. */
export function readNumber(name: string, text: string | undefined): Real {
  if (text === undefined) throw new InputError(`it gives no ${name}`);
  const cleaned = text.trim().toLowerCase();
  if (!DECIMAL.test(cleaned)) throw new InputError(`its ${name}, ${quote(text)}, is not a number`);
  if (cleaned.length > 2 * LIMITS.digits || countPlaces(cleaned) > LIMITS.digits)
    throw new InputError(`its ${name} has more than ${LIMITS.digits} decimal places, which is the limit`);
  return toReal(cleaned);
}

export const otherFormula = (name: string): InputError =>
  new InputError(`its formula is ${name}; only Mandelbrot and Julia sets of zⁿ + c are read`);

/** Refuses a view that is too small. `stated` is how the file puts it. */
export function checkDepth(half: number, stated: string): number {
  if (!(half >= 0 && half < Infinity)) throw new InputError(`its view has no size: ${stated}`);
  if (half >= SMALLEST_RADIUS) return half;
  throw new InputError(`its depth, ${stated}, is past the limit: the least radius is ${SMALLEST_RADIUS}`);
}

/** Half the sides of a view that is given by its height, with the picture's pixels. */
export function fitToHeight(
  halfHeight: number,
  [width, height]: readonly number[],
): Pick<Place, "halfWidth" | "halfHeight"> {
  if (!(width > 0 && height > 0)) throw new InputError(`its picture has no size: ${width}x${height}`);
  return { halfWidth: halfHeight * (width / height), halfHeight };
}

/** A palette that leads from its last colour back to its first. */
export const closePalette = (colours: readonly Rgb[]): string =>
  [...colours.slice(0, MOST_STOPS - 1), colours[0]].map(toHex).join();

/** The same angle, above −180 and up to 180. */
const reduceAngle = (degrees: number): number =>
  Number((degrees - 360 * Math.ceil(degrees / 360 - 0.5)).toFixed(9)) + 0;

/** The place in the 2D lab, with a region there for the 3D commands. */
export function placeToScene(place: Place, onNote?: OnNote): Scene {
  const { centre, halfWidth, halfHeight, c, degree, start, bailout = Infinity } = place;
  const radius = Number(Math.min(halfWidth, halfHeight).toPrecision(12));
  const side = (half: number): number =>
    Math.max(1, Math.round(INITIAL_SCENE.size[0] * (half / Math.max(halfWidth, halfHeight))));
  const iterations = Math.min(place.iterations, LIMITS.iterations);
  const scene = withFields(INITIAL_SCENE, {
    mode: "lab",
    method: "escape",
    set: c ? "julia" : "mandelbrot",
    c: c ?? undefined,
    degree,
    iterations,
    z0: start,
    // A larger radius only shifts the colours. A smaller one cuts into the set.
    bailout: bailout < 2 ** (1 / (degree - 1)) ? bailout : undefined,
    centre,
    radius,
    rotate: reduceAngle(place.orientation.rotate),
    flip: place.orientation.flip,
    // The range is of escape times, so a solid has to be coloured by them too.
    ...(place.colours && { ...place.colours, colouring: "escape" }),
    size: [side(halfWidth), side(halfHeight)],
    region: [...centre, 0, radius],
  });
  const dropped = [...place.dropped, iterations < place.iterations && `iterations past ${LIMITS.iterations}`];
  if (dropped.some(Boolean))
    onNote?.({ text: `the place is opened without its ${dropped.filter(Boolean).join(" and its ")}` });
  return scene;
}

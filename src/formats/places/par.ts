// Fractint: named entries in braces, each a list of `key=value/value/…`.

import { InputError, quote } from "../../base/input-error.ts";
import type { OnNote } from "../../base/note.ts";
import { toHex } from "../../colour/css-colour.ts";
import { exactDifference, exactProduct, exactSum, type Real } from "../../math/decimal.ts";
import { formatComplex } from "../../scene/parse/numbers.ts";
import { colourCounts, readColours } from "./par-palette.ts";
import { checkDepth, otherFormula, type Place, readNumber } from "./place.ts";

interface Entry {
  readonly name: string;
  readonly values: Map<string, string>;
}

/** Blocks that hold a formula, an IFS, an L-system or prose. */
const OTHER_BLOCK = /^(?:(?:frm|ifs|lsys?):|comment$)/i;
const PLACE_KEYS = ["type", "corners", "center-mag", "3d"];

/** Of `corners` and `center-mag` the later holds, and either without numbers changes nothing. */
function readValues(body: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const word of body.split(/\s+/)) {
    const [, key, lower] = /^([^:=]*):?=?(.*)/.exec(word.toLowerCase()) as string[];
    // Only the digits of colours have a case.
    const value = key === "colors" ? word.slice(word.length - lower.length) : lower;
    if (key === "reset") values.clear();
    if (!value) continue;
    if (key === "corners") values.delete("center-mag");
    values.set(key, value);
  }
  return values;
}

/** Entries that only set colours or the like are left out. */
function listEntries(text: string): Entry[] {
  const pieces = text
    .replace(/;.*/g, "")
    .replace(/\\[ \t]*[\r\n]\s*/g, "")
    .split("}");
  return pieces.slice(0, -1).flatMap((piece) => {
    const parts = piece.split("{");
    const names = parts.slice(0, -1).map(
      (before) =>
        before
          .trim()
          .split(/[\r\n]/)
          .at(-1)
          ?.trim() ?? "",
    );
    const name = names.at(-1);
    if (!name || names.some((outer) => OTHER_BLOCK.test(outer))) return [];
    const values = readValues(parts[names.length]);
    return PLACE_KEYS.some((key) => values.has(key)) ? [{ name, values }] : [];
  });
}

export const isPar = (text: string): boolean => listEntries(text).length > 0;

/** Each type's degree, or null where its third and fourth params give it, and its usual params. */
const TYPES = new Map<string, [degree: number | null, params: string]>([
  ["mandel", [2, "0/0"]],
  ["julia", [2, "0.3/0.6"]],
  ["mandel4", [4, "0/0"]],
  ["julia4", [4, "0.6/0.55"]],
  ["manzpower", [null, "0/0/2"]],
  ["julzpower", [null, "0.3/0.6/2"]],
]);

type Framing = Pick<Place, "centre" | "halfWidth" | "halfHeight" | "orientation" | "dropped">;

/** Corners have few digits, which alone skews and stretches a view by up to about this share. */
const ROUNDING = 0.01;

/** The corners are the top left, the bottom right and the bottom left. The third turns or skews the view. */
function frameByCorners([xmin, xmax, ymin, ymax, x = xmin, y = ymin]: Real[]): Framing {
  const measure = (re: Real, im: Real): [half: number, angle: number] => {
    const [across, up] = [+exactDifference(re, x), +exactDifference(im, y)];
    const side = Math.hypot(across, up);
    return [checkDepth(side / 2, `corners ${side} apart`), Math.atan2(up, across)];
  };
  const middle = (a: Real, b: Real): Real => exactProduct(exactSum(a, b), 0.5);
  const [[halfWidth, right], [halfHeight, up]] = [measure(xmax, ymin), measure(xmin, ymax)];
  const flip = Math.sin(up - right) < 0;
  return {
    centre: [middle(xmin, xmax), middle(ymin, ymax)],
    halfWidth,
    halfHeight,
    orientation: { rotate: ((flip ? 180 : -180) * right) / Math.PI, flip },
    dropped: [Math.abs(Math.cos(up - right)) > ROUNDING && "skew"],
  };
}

/** A negative stretch swaps left and right. */
function frameByCentre([x, y, magnification, stretch = 0, rotation = 0, skew = 0]: Real[]): Framing {
  const halfHeight = checkDepth(1 / Number(magnification), `magnification ${quote(magnification)}`);
  const flip = +stretch < 0;
  return {
    centre: [x, y],
    halfWidth: (4 * halfHeight) / 3,
    halfHeight,
    orientation: { rotate: flip ? 180 - +rotation : +rotation, flip },
    dropped: [
      Math.abs(Math.abs(+stretch || 1) - 1) > ROUNDING && "stretch",
      Math.abs((+skew * Math.PI) / 180) > ROUNDING && "skew",
    ],
  };
}

/** Fractint starts an orbit from c or from `initorbit`, and adds the first two params. */
function findStart(from: readonly Real[] | null, [re, im]: readonly Real[]): string | undefined {
  const [x, y] = from ? [exactSum(from[0], re), exactSum(from[1], im)] : [re, im];
  if (!x && !y) return undefined;
  const offset = formatComplex([+x, +y]);
  return from ? offset : `c + (${offset})`;
}

const LOGMAPS: Record<string, number> = { n: 0, y: 1, o: -1 };
const OTHER_COLOURINGS = ["outside", "potential", "distest", "decomp", "biomorph", "ranges"];

function findColours(values: Entry["values"], cap: number, lead: number): Pick<Place, "colours" | "dropped"> {
  const text = values.get("colors");
  const colours = text && readColours(text);
  if (!colours)
    return {
      dropped: [text !== undefined && (text[0] === "@" ? `colour map ${quote(text.slice(1))}` : "colours")],
    };
  const [logmapText, inside] = [values.get("logmap") ?? "n", values.get("inside") ?? "1"];
  const logmap = LOGMAPS[logmapText[0]] ?? Math.trunc(+readNumber("logmap", logmapText));
  const interior = colours[/^maxiter$|^-1$/.test(inside) ? (logmap ? 255 : ((cap - 1) % 255) + 1) : +inside];
  const isByCount = OTHER_COLOURINGS.every((key) => /^(iter|0|-1)$/.test(values.get(key) ?? "iter"));
  return {
    colours: { ...colourCounts(colours, logmap, cap, lead), interior: toHex(interior ?? colours[0]) },
    dropped: [!(isByCount && interior) && "colouring mode"],
  };
}

function readEntry({ values }: Entry): Place {
  // A number that is left out between two slashes is 0.
  const numbers = (key: string, least: number, usual = ""): Real[] => {
    const texts = (values.get(key) ?? usual).replace(/\/$/, "").split("/", 10);
    return Array.from({ length: Math.max(least, texts.length) }, (_, k) =>
      readNumber(key, texts[k] === "" ? "0" : texts[k]),
    );
  };
  if (/^[yo]/.test(values.get("3d") ?? ""))
    throw new InputError("it is a 3D transform of an image, not a place");
  const type = (values.get("type") ?? "mandel").replace(/\*$/, "");
  const known = TYPES.get(type);
  if (!known) throw otherFormula(quote(type));
  const isJulia = type.startsWith("jul");
  const [re, im = 0, power = 0, imaginaryPower = 0] = numbers("params", 1, known[1]);
  const degree = known[0] ?? +power;
  if (!known[0] && (imaginaryPower || !Number.isInteger(degree) || degree < 2))
    throw new InputError(
      `its power is ${formatComplex([power, imaginaryPower])}; only whole powers from 2 are read`,
    );
  if (values.has("invert") && numbers("invert", 1)[0] !== 0)
    throw new InputError("it shows an inverted plane; only the plane of c or z is read");
  const hasOwnStart = (values.get("initorbit") ?? "pixel") !== "pixel";
  // These two colourings start from the params alone, to match the book that they are named for.
  const isAsInBook = /^bof6[01]$/.test(values.get("inside") ?? "") && !values.get("nobof")?.startsWith("y");
  const from = isAsInBook && known[0] ? [0, 0] : hasOwnStart ? numbers("initorbit", 2) : null;
  const start = isJulia ? undefined : findStart(from, [re, im]);
  const framing = values.has("center-mag")
    ? frameByCentre(numbers("center-mag", 3))
    : frameByCorners(numbers("corners", 4, type === "mandel" ? "-2.5/1.5/-1.5/1.5" : "-2/2/-1.5/1.5"));
  const iterations = Math.floor(+numbers("maxiter", 1, "150")[0]);
  // Fractint does not count the step from 0 to c.
  const { colours, dropped } = findColours(values, iterations, +!(isJulia || start));
  return {
    ...framing,
    colours,
    c: isJulia ? [re, im] : null,
    degree,
    iterations,
    start,
    bailout: Math.sqrt(+numbers("bailout", 1, "0")[0] || 4),
    dropped: [
      ...framing.dropped,
      ...dropped,
      (values.get("bailoutest") ?? "mod") !== "mod" && "bailout test",
      (values.get("symmetry") ?? "none") !== "none" && "forced symmetry",
      values.get("passes") === "o" && "drawing of orbits",
    ],
  };
}

const MOST_NAMED = 12;

const listNames = (entries: Entry[]): string =>
  [
    ...entries.slice(0, MOST_NAMED).map(({ name }) => quote(name)),
    ...(entries[MOST_NAMED] ? ["…"] : []),
  ].join(", ");

export const listParEntries = (text: string): string[] => listEntries(text).map(({ name }) => name);

/** The entry of that name, or else the first. */
export function readPar(text: string, name: string | undefined, onNote?: OnNote): Place {
  const entries = listEntries(text);
  const entry =
    name === undefined
      ? entries[0]
      : (entries.find((other) => other.name === name) ??
        entries.find((other) => other.name.toLowerCase() === name.toLowerCase()));
  if (!entry) throw new InputError(`it has no entry ${quote(name)}; it has ${listNames(entries)}`);
  const choice =
    name === undefined && entries.length > 1
      ? `choose another entry from ${listNames(entries.slice(1))}`
      : "";
  try {
    const place = readEntry(entry);
    if (choice) onNote?.({ text: `the first entry, ${quote(entry.name)}, is opened; ${choice}` });
    return place;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`entry ${quote(entry.name)}: ${error.message}${choice && `; ${choice}`}`);
  }
}

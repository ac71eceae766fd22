// Palettes as people save them: Fractint's .map, GIMP's .gpl, Paint Shop's .pal, rows of numbers, or a list of colours.

import { InputError, inField, quote } from "../../base/input-error.ts";
import { readColour } from "../../colour/css-colour.ts";
import type { Palette } from "../../colour/palettes.ts";
import { checkStopCount, formatStops, readStops } from "../../colour/stops.ts";

interface Row {
  readonly line: number;
  readonly text: string;
  /** Those at the start of the line. A name or a comment may follow. */
  readonly numbers: number[];
}

const HEADER = /^(GIMP Palette|JASC-PAL\s+0100\s+\d+)/i;
const COMMENT = /^($|[#;%]|\/\/|```|[[\]],?$|(name|columns|channels|ncolors) *[:=])/i;

function readNumbers(text: string): number[] {
  // Beside semicolons or tabs, a comma is a decimal one.
  const pointed = /^[\d,]+([;\t] ?[\d,]+){2}/.test(text) ? text.replace(/(\d),(\d)/g, "$1.$2") : text;
  const words = pointed.match(/[^\s,;[\]()"]+/g) ?? [];
  const end = words.findIndex((word) => !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word));
  return words.slice(0, end < 0 ? undefined : end).map(Number);
}

/** Whether the first of four columns is a place or an index. Otherwise the last is an opacity, an index or a name. */
function startsWithPlace(rows: readonly Row[]): boolean {
  if (rows.some(({ numbers }) => numbers.length !== 4)) return false;
  const column = (k: number): number[] => rows.map(({ numbers }) => numbers[k]);
  const counts = (values: number[]): boolean =>
    values.every((value, k) => value === values[0] + k) && values[0] <= 1;
  const rises = column(0).every((value, k, all) => k === 0 || value >= all[k - 1]);
  const isOpaque = column(3).every((value, _, [first]) => value === first && (value === 1 || value === 255));
  if (isOpaque || (counts(column(3)) && rows.length > 2)) return false;
  if (counts(column(0)) || (rises && column(0)[0] === 0 && column(0).at(-1) === 1)) return true;
  throw new InputError(
    "its rows have four numbers, and neither the first is a position nor the last a full opacity",
  );
}

export function parsePaletteFile(file: string): Palette {
  if (file.includes("\0")) throw new InputError("it is not text");
  const [header = ""] = HEADER.exec(file.trimStart()) ?? [];
  const lines = file
    .replace(header, header.replace(/\S/g, ""))
    // DOS ended a text with Ctrl-Z.
    .split("\x1a")[0]
    .split(/\r\n?|\n/)
    .map((text) => text.trim());
  const isColour = (text: string): boolean => !header && /^#[\da-f]{3,8}\s*($|[,;@]| #)/i.test(text);
  const all = lines.flatMap((text, k) =>
    COMMENT.test(text) && !isColour(text) ? [] : { line: k + 1, text, numbers: readNumbers(text) },
  );
  if (
    all.every(({ numbers }) => numbers.length < 3) &&
    all.some(({ text }) => /#|\(/.test(text) || readColour(text.split(/[,;@]/)[0]))
  )
    return formatStops(readStops(all.map(({ text }) => text.replace(/[,;]$/, "")).join(",")));
  // A table may name its columns.
  const rows = all.length > 1 && !/\d/.test(all[0].text.replace(/^\S*[a-z]\S*/i, "")) ? all.slice(1) : all;
  checkStopCount(rows.length);
  const first = +(!header && startsWithPlace(rows));
  const isOfShares =
    !header && rows.every(({ numbers }) => numbers.slice(first, first + 3).every((part) => part <= 1));
  const hasFractions = rows.some(({ numbers }) => numbers.slice(first, first + 3).some((part) => part % 1));
  // Fractions that barely pass 1 are shares with a mistake, not a black palette.
  const full =
    isOfShares ||
    (hasFractions && rows.every(({ numbers }) => Math.max(...numbers.slice(first, first + 3)) < 2))
      ? 1
      : 255;
  const [start, end] = [0, rows.length - 1].map((k) => rows[k].numbers[0]);
  return formatStops(
    rows.map(({ line, text, numbers }, k) =>
      inField(`line ${line}`, () => {
        const parts = numbers.slice(first, first + 3);
        if (parts.length < 3) throw new InputError(`${quote(text)} is not red, green and blue`);
        const stray = parts.find((part) => part < 0 || part > full);
        if (stray !== undefined)
          throw new InputError(`${stray} is out of range; it must be from 0 to ${full}`);
        const at = first ? (numbers[0] - start) / (end - start) : k / (rows.length - 1);
        return { colour: parts.map((part) => Math.round((255 * part) / full)), at: at || 0 };
      }),
    ),
  );
}

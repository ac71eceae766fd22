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
const COMMENT =
  /^([,;\s]*$|#(?!N\/A|[A-Z/0]+[!?])|[;%](?![\d.,;]+$)|\/\/|```|[[\]],?$|(name|columns|channels|ncolors) *[:=])/i;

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

function findNamedColumns(title = ""): number[] | null {
  const names = title
    .toLowerCase()
    .replace(/"/g, "")
    .split(/\s*[,;\t]\s*| +/);
  const columns = ["red", "green", "blue"].map((part) =>
    names.findIndex((name) => name === part || name === part[0]),
  );
  return columns.includes(-1) ? null : columns;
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
  // A table may have titles, of which the last names its columns.
  const titles = Math.max(
    0,
    all.findIndex(({ text }) => /(^|[\s,;[("])[\d.]+($|[\s,;\])"])/.test(text)),
  );
  const rows = all.slice(titles);
  checkStopCount(rows.length);
  const named = findNamedColumns(all[titles - 1]?.text);
  if (!named && !header && rows.every(({ numbers }) => numbers.length > 4))
    throw new InputError("its rows have more numbers than red, green and blue");
  const isPlaced = !header && (!named || Math.min(...named) === 1) && startsWithPlace(rows);
  const columns = named ?? (isPlaced ? [1, 2, 3] : [0, 1, 2]);
  const parts = rows.flatMap(({ numbers }) => columns.map((k) => numbers[k] ?? 0));
  // Fractions that barely pass 1 are shares with a mistake, not a black palette.
  const full = !header && Math.max(...parts) < 2 ? 1 : 255;
  const [start, end] = [0, rows.length - 1].map((k) => rows[k].numbers[0]);
  return formatStops(
    rows.map(({ line, text, numbers }, k) =>
      inField(`line ${line}`, () => {
        const colour = columns.flatMap((column) => numbers[column] ?? []);
        if (colour.length < 3) throw new InputError(`${quote(text)} is not red, green and blue`);
        const stray = colour.find((part) => part < 0 || part > full);
        if (stray !== undefined)
          throw new InputError(`${stray} is out of range; it must be from 0 to ${full}`);
        const at = isPlaced ? (numbers[0] - start) / (end - start) : k / (rows.length - 1);
        return { colour: colour.map((part) => Math.round((255 * part) / full)), at: at || 0 };
      }),
    ),
  );
}

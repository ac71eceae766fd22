// A sweep as a table for booktabs. It is plain ASCII, so that any engine and font encoding reads it.

import { greekLetter, greekName } from "../formula/greek.ts";
import type { Steps, Syntax } from "../formula/syntax.ts";
import type { Real } from "../math/decimal.ts";
import { labelName, labelValue } from "../plan/captions.ts";
import type { Measure, Sweep } from "../plan/sweep.ts";
import { isNamed, type Variation, valueAt } from "../scene/parse/vary.ts";
import { parseSystem } from "../scene/schema/formulas.ts";
import { sceneJson } from "../scene/schema/scene.ts";
import { FINDERS } from "../system/finders.ts";
import { LATEX_SCENE_COMMENT, type TableWriter } from "./table.ts";

/** TeX refuses lines of 200,000 characters. */
const SCENE_LINE = /.{1,20000}/g;

const SIGNS: Record<string, string> = {
  "–": "--",
  "−": "$-$",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "¼": "$\\frac14$",
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  ö: '\\"o',
};

const fold = (run: string): string => run.normalize("NFKC").replace("−", "-");

const writeGreek = (letter: string): string => (letter === "ο" ? "o" : `\\${greekName(letter)} `);

/** Words, with every sign that TeX would act on escaped. */
export const escapeLatex = (text: string): string =>
  text.replace(/([₀-₉]+)|([⁰¹²³⁴-⁹⁻ⁿ]+)|[^\w ,.:;=+/()'-]|_/gu, (sign, lowered, raised) => {
    if (lowered ?? raised) return `$${lowered ? "_" : "^"}{${fold(sign)}}$`;
    if (/[α-ω]/.test(sign)) return `$${writeGreek(sign)}$`;
    return SIGNS[sign] ?? (/[#$%&_{}]/.test(sign) ? `\\${sign}` : /[<>|[\]*]/.test(sign) ? `$${sign}$` : "?");
  });

/** Only digits, units and signs are left in a number or a slice once it has been read. */
const writeNumber = (text: string): string =>
  text
    .replaceAll("−", "-")
    .replace(/(?<=\d)e\+?(-?\d+)/g, "\\times 10^{$1}")
    .replace(/(?<![\d.])1\\times /g, "")
    .replace(/[₁-₄]/g, (digit) => `_${fold(digit)}`)
    .replace(" @ ", "\\;@\\;");

function writeName(name: string): string {
  const [, letters, index] = /^([A-Za-z]+|[α-ω])_?(.*)$/.exec(name) ?? [name, name, ""];
  const letter = greekLetter(letters) ?? letters;
  const base = /[α-ω]/.test(letter) ? writeGreek(letter) : letter.length > 1 ? `\\mathit{${letter}}` : letter;
  return index ? `${base}_{${index.replaceAll("_", "\\_")}}` : base;
}

function writeMath(syntax: Syntax): string {
  if (syntax.kind === "number") return writeNumber(String(syntax.value));
  if (syntax.kind === "name") return writeName(syntax.name);
  const { kind, args } = syntax;
  const parts = args.map(writeMath);
  const [first, second] = parts;
  if (kind === "brackets") return `(${first})`;
  if (kind === "negative") return `-${first}`;
  if (kind === "abs") return `|${first}|`;
  if (kind === "^") return `{${first}}^{${second}}`;
  // Without its sign, a product after a quotient would read as part of the divisor.
  if (kind === "*")
    return `${first}${/^\{*[-\d]/.test(second) || args[0].kind === "/" ? " \\cdot " : "\\,"}${second}`;
  if (kind === "+" || kind === "-" || kind === "/") return `${first} ${kind} ${second}`;
  return `${kind[0] === "f" ? kind : `\\mathrm{${kind}}`}(${parts.join(", ")})`;
}

const writeSteps = ({ stages, next }: Steps): string =>
  [...stages.map(({ name, is }) => `${writeName(name)} = ${writeMath(is)}`), writeMath(next)].join(";\\; ");

function writeHeading(variation: Variation): string {
  const label = labelName(variation);
  if (isNamed(variation) || /^(iterations|tolerance)$/.test(label))
    return label[0].toUpperCase() + label.slice(1);
  const [, part, name] = /^(?:(Re|Im) )?(.*)$/.exec(label) as string[];
  return `$${part ? `\\mathrm{${part}}\\,` : ""}${writeName(name)}$`;
}

function writeValue(sweep: Sweep, cell: number, k: number): string {
  const [variation, step] = [sweep.variations[k], sweep.stepsAt(cell)[k]];
  const label = labelValue(variation, step);
  if (!isNamed(variation) || /^(slice|units)$/.test(variation.name)) return `$${writeNumber(label)}$`;
  if (variation.name !== "finder" || Object.hasOwn(FINDERS, valueAt(variation, step)))
    return escapeLatex(label);
  return `$${writeSteps(parseSystem({ ...sweep.sceneAt(cell), set: "newton" }).finder as Steps)}$`;
}

/** Four decimals, or where they would hide it, four digits. It may be below every double. */
function writeSize(size: Real): string {
  if (size === 0 || (+size >= 0.01 && +size < 1e6)) return (+size).toFixed(4);
  const [digits, power = 0] = String(size).split("e");
  const [lead, shift] = Number(digits).toExponential(3).split("e");
  return `$${lead}\\times 10^{${+power + +shift}}$`;
}

const decimals = (places: number) => (value: Real) => (+value).toFixed(places);

/** A column has one number of decimals, so that its points line up. The time comes last, as in papers. */
const COLUMNS: Record<Measure, readonly [heading: string, write: (value: Real) => string]> = {
  area: ["Area", writeSize],
  volume: ["Volume", writeSize],
  nai: ["NAI", decimals(4)],
  aet: ["AET", decimals(3)],
  ani: ["ANI", decimals(3)],
  cai: ["CAI", decimals(4)],
  seconds: ["Time (s)", decimals(4)],
};

export function latexTable(sweep: Sweep): TableWriter {
  const { variations } = sweep;
  // For a root finder the others only restate ANI and CAI.
  const isRestated = (name: Measure): boolean =>
    sweep.sets.join() === "newton" && /^(area|nai|aet)$/.test(name);
  const measures = (Object.keys(COLUMNS) as Measure[]).filter(
    (name) => sweep.measures.includes(name) && !isRestated(name),
  );
  const line = (fields: readonly string[]): string => `  ${fields.join(" & ")} \\\\\n`;
  let group = -1;
  return {
    head: [
      "% Needs \\usepackage{booktabs}. Put it in a table with \\input.\n",
      ...(sceneJson(sweep.scene).match(SCENE_LINE) ?? []).map((part) => `${LATEX_SCENE_COMMENT}${part}\n`),
      `\\begin{tabular}{${"l".repeat(variations.length)}${"r".repeat(measures.length)}}\n  \\toprule\n`,
      line([...variations.map(writeHeading), ...measures.map((name) => COLUMNS[name][0])]),
      "  \\midrule\n",
    ].join(""),
    row(cell, values) {
      const [outer] = sweep.stepsAt(cell);
      // Of two variations, the first is named once for each group of rows.
      const [isRepeated, isParted] = [outer === group, outer !== group && group >= 0 && sweep.counts[1] > 1];
      group = outer;
      const varied = variations.map((_, k) => (k === 0 && isRepeated ? "" : writeValue(sweep, cell, k)));
      const measured = measures.map((name) => {
        const value = values[name] ?? null;
        return value === null ? "--" : COLUMNS[name][1](value);
      });
      return `${isParted ? "  \\addlinespace\n" : ""}${line([...varied, ...measured])}`;
    },
    foot: "  \\bottomrule\n\\end{tabular}\n",
  };
}

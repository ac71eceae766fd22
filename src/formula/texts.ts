// The texts that define an iteration, read together: each may use only some names, and they share a limit on size.
import { DERIVATIVES } from "./functions.ts";
import { checkMemory } from "./memory.ts";
import { parseExpression, parseSteps, type Reading } from "./parse.ts";
import { countOperations, listCallsOfF, type Steps, type Syntax, writeSyntax } from "./syntax.ts";
import { FORMULA_LIMITS, FormulaError } from "./tokens.ts";

export interface Texts {
  /** Q(z). */
  readonly formula: string;
  /** The scheme. */
  readonly steps: string;
  /** The escape radius. Null for the proved one, or else the usual one. */
  readonly bailout: string | null;
  /** Where a Mandelbrot orbit starts. Null for the critical point where that is known, or else 0. */
  readonly z0: string | null;
  /** A root finder's step. Where there is one it is Q, and the formula is its f. */
  readonly finder?: string;
}

export interface ParsedTexts {
  readonly formula: Syntax;
  readonly steps: Steps;
  readonly bailout: Syntax | null;
  readonly z0: Syntax | null;
  readonly finder: Steps | null;
  /** How each part was read that probably means something else. */
  readonly doubts: readonly string[];
}

/** Throws a FormulaError whose field is the text at fault. */
export function parseTexts(texts: Texts, constants: readonly string[]): ParsedTexts {
  const doubts: string[] = [];
  function parse<T>(field: keyof Texts, read: (text: string) => Reading<T>, count: (parsed: T) => number): T {
    const text = texts[field] ?? "";
    try {
      const { parsed, doubts: own } = read(text);
      doubts.push(...own);
      const [size, { formulaSize }] = [count(parsed), FORMULA_LIMITS];
      if (size <= formulaSize) return parsed;
      const message = `written out, it has ${size} operations; the limit is ${formulaSize}`;
      throw new FormulaError(message, { start: 0, end: text.length });
    } catch (error) {
      throw error instanceof FormulaError && !error.field
        ? new FormulaError(error.message, error, field)
        : error;
    }
  }
  const expression = (field: keyof Texts, ...variables: string[]): Syntax =>
    parse(field, (text) => parseExpression(text, [...variables, ...constants]), countOperations);

  const formula = expression("formula", "z", "c");
  const countSteps = ({ stages, next }: Steps, ofQ = 0): number =>
    stages.reduce((sum, { is }) => sum + countOperations(is, ofQ), countOperations(next, ofQ));
  const lines = (field: keyof Texts, maps: readonly string[], count: (steps: Steps) => number): Steps =>
    parse(
      field,
      (text) => {
        const { parsed, doubts: own } = parseSteps(text, ["z", "c", ...maps, ...constants]);
        return { parsed, doubts: [...own, ...checkMemory(parsed, formula, ["c", ...constants])] };
      },
      count,
    );
  // A function and its derivatives at one point are worked out together.
  const countFinder = (step: Steps): number =>
    countSteps(step) +
    countOperations(formula) *
      new Set(listCallsOfF(step).map((call) => writeSyntax(call).replace(/^f'*/, ""))).size;
  const finder = texts.finder === undefined ? null : lines("finder", DERIVATIVES, countFinder);
  const ofQ = finder ? countFinder(finder) : countOperations(formula);
  const steps = lines("steps", ["Q"], (parsed) => countSteps(parsed, ofQ));
  const [bailout, z0] = (["bailout", "z0"] as const).map((field) =>
    texts[field] === null ? null : expression(field, "c"),
  );
  return { formula, steps, bailout, z0, finder, doubts };
}

// XaoS: commands in brackets, run in order up to the first pause.

import { InputError, quote } from "../../base/input-error.ts";
import type { Real } from "../../math/decimal.ts";
import { checkDepth, otherFormula, type Place, readNumber } from "./place.ts";
import { colourBySeed } from "./xpf-palette.ts";

/** Brackets and semicolons mean nothing inside a string, and no string's text is needed. */
const keepCommands = (text: string): string =>
  text.replace(/("(?:[^"\\]|\\[\s\S])*"?)|;.*/g, (_, string?: string) => (string ? '""' : ""));

export const isXpf = (text: string): boolean =>
  /^\s*\(/.test(keepCommands(text)) && /\(\s*(initstate|view|formula)\b/.test(text);

const PAUSES = ["usleep", "textsleep", "wait"];
/** Choosing a formula forgets these. */
const OF_A_FORMULA = ["view", "julia", "juliaseed", "angle"];
const PALETTE_COMMANDS = ["palette", "defaultpalette", "palettecolors"];

/** The values that each command was last given and still holds. */
function runCommands(text: string): { state: Map<string, string[]>; isAnimation: boolean } {
  const state = new Map<string, string[]>();
  const script = keepCommands(text);
  if (script.lastIndexOf("(") > script.lastIndexOf(")"))
    throw new InputError("it is cut short: its last command has no closing bracket");
  for (const [, inner] of script.matchAll(/\(([^()]*)\)/g)) {
    const [name, ...values] = inner.trim().toLowerCase().split(/\s+/);
    if (PAUSES.includes(name)) return { state, isAnimation: true };
    if (name === "load") throw new InputError("it loads another file, which is not followed; open that one");
    if (name === "initstate") state.clear();
    if (name === "formula") {
      for (const forgotten of OF_A_FORMULA) state.delete(forgotten);
      // XaoS keeps a perturbation that has a part of 0.
      if (state.get("perturbation")?.every(Number)) state.delete("perturbation");
    }
    if (PALETTE_COMMANDS.includes(name))
      for (const forgotten of [...PALETTE_COMMANDS, "shiftpalette"]) state.delete(forgotten);
    if (name === "usrform") state.set("formula", ["'user"]);
    else state.set(name === "animateview" ? "view" : name, values);
  }
  return { state, isAnimation: false };
}

export function readXpf(text: string): Place {
  const { state, isAnimation } = runCommands(text);
  const numbers = (name: string, usual: string[]): Real[] =>
    usual.map((_, k) => readNumber(name, (state.get(name) ?? usual)[k]));
  const number = (name: string, usual: string): number => Number(numbers(name, [usual])[0]);
  function isOn(name: string): boolean {
    const [value = ""] = state.get(name) ?? ["#f"];
    if (!/^#[tf]$/.test(value)) throw new InputError(`its ${name}, ${quote(value)}, is not #t or #f`);
    return value === "#t";
  }
  const formula = state.get("formula")?.[0] ?? "'mandel";
  const power = /^'mandel([3-9]?)$/.exec(formula);
  if (!power) throw otherFormula(quote(formula.replace("'", "")));
  if (number("plane", "0") !== 0)
    throw new InputError("it shows a transformed plane; only the plane of c or z is read");
  const isJulia = isOn("julia");
  if (!isJulia && numbers("perturbation", ["0", "0"]).some(Boolean))
    throw otherFormula("started from a perturbation other than 0");
  const [x, y, ...sides] = numbers("view", [power[1] ? "0" : "-0.75", "0", "2.5", "2.5"]);
  const [halfWidth, halfHeight] = sides.map((side) =>
    checkDepth(Number(side) / 2, `a side of ${quote(side)}`),
  );
  const [re, im] = numbers("juliaseed", ["0", "0"]);
  const iterations = number("maxiter", "170");
  // In a Julia set XaoS counts one more step.
  const colours = state.has("palette")
    ? colourBySeed(
        numbers("palette", ["1", "0", "0"]).map(Number),
        number("shiftpalette", "0") + +isJulia,
        iterations,
      )
    : undefined;
  return {
    orientation: { rotate: -number("angle", "0"), flip: true },
    colours: colours ?? undefined,
    centre: [x, y],
    halfWidth,
    halfHeight,
    c: isJulia ? [re, im] : null,
    degree: Number(power[1] || 2),
    iterations,
    bailout: Math.sqrt(number("bailout", "4")),
    dropped: [
      (colours === null || state.has("palettecolors")) && "palette",
      Boolean(colours && (number("outcoloring", "0") || number("incoloring", "0"))) && "colouring mode",
      isOn("fastjulia") && "fast Julia mode",
      isAnimation && "animation",
    ],
  };
}

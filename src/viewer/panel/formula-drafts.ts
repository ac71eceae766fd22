// Typed text that the scene does not hold: lines that are unfinished, and those that a built-in choice replaced.
import { create } from "zustand";
import { type Scene, textOf } from "../../scene/schema/fields.ts";
import { hasTypedFinder, NEWTON_FORMULA } from "../../scene/schema/formulas.ts";
import { FINDER_NAMES, FINDERS } from "../../system/finders.ts";
import { DEFAULT_FORMULA, JUNGCK_FORMULA, SCHEMES } from "../../system/schemes.ts";

export type Line = "formula" | "finder" | "steps" | "let" | "bailout" | "z0";
export type Drafts = Partial<Record<Line, string>>;

interface Typed {
  readonly drafts: Drafts;
  /** The drafts as they were when the scene last took them. */
  readonly applied: Drafts;
  /** The scene that they were typed over, or that they made. */
  readonly over: Scene | null;
  /** The line that was edited last, if the texts were then not sound. */
  readonly unfinished: Line | null;
}

const useTyped = create<Typed>(() => ({ drafts: {}, applied: {}, over: null, unfinished: null }));

export const keepDrafts = (over: Scene, drafts: Drafts, unfinished: Line | null): void =>
  useTyped.setState({ over, drafts, unfinished, ...(!unfinished && { applied: drafts }) });

function isPending(line: Line): boolean {
  const { drafts, applied } = useTyped.getState();
  return line in drafts && drafts[line] !== applied[line];
}

/** A line keeps what was typed until that line changes some other way, as by undoing. */
export function useDrafts(scene: Scene, lines: readonly Line[]): Pick<Typed, "drafts" | "unfinished"> {
  const { drafts, over, unfinished } = useTyped();
  // A slider changes the constants' values, and must not cost a definition that is half typed.
  const sign = (of: Scene, line: Line): string =>
    line === "let" && isPending(line) ? Object.keys(of.let ?? {}).join() : textOf(of, line);
  const kept = lines.filter((line) => over && line in drafts && sign(over, line) === sign(scene, line));
  return {
    drafts: Object.fromEntries(kept.map((line) => [line, drafts[line]])),
    unfinished: kept.some(isPending) ? unfinished : null,
  };
}

let aside: Partial<Pick<Scene, Line>> = {};

/** What Custom starts from is not worth keeping: it should start from the next scheme that is chosen. */
const isUnedited = (text: string): boolean =>
  [DEFAULT_FORMULA, JUNGCK_FORMULA, NEWTON_FORMULA].includes(text) ||
  [
    ...Object.values(SCHEMES).map(({ steps }) => steps),
    ...FINDER_NAMES,
    ...Object.values(FINDERS).map(({ step }) => step),
  ].includes(text.replaceAll("\n", "; "));

/** Keeps the lines that a choice takes out of the scene. */
export function setAside(scene: Scene, next: Scene): void {
  for (const line of ["formula", "finder", "steps", "let", "bailout", "z0"] as const) {
    const value = scene[line];
    if (value === null || (line === "finder" ? hasTypedFinder(next) : next[line] !== null)) continue;
    const isPlain = typeof value === "string" && isUnedited(value) && !isPending(line);
    if (!isPlain) aside = { ...aside, [line]: value };
  }
}

/** What was set aside of a line, with the constants, radius and start that went with it. */
export function takeBack(scene: Scene, line: "formula" | "finder" | "steps"): Partial<Scene> {
  const { [line]: text, let: constants, bailout = null, z0 = null } = aside;
  const missing = Object.entries(constants ?? {}).filter(([name]) => !Object.hasOwn(scene.let ?? {}, name));
  aside = { formula: aside.formula, finder: aside.finder, steps: aside.steps, [line]: undefined };
  return {
    ...(text && { [line]: text }),
    let: missing.length > 0 ? { ...scene.let, ...Object.fromEntries(missing) } : scene.let,
    bailout: scene.bailout ?? bailout,
    z0: scene.z0 ?? z0,
  };
}

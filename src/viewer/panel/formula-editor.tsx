import { type ReactElement, useId, useRef } from "react";
import { InputError } from "../../base/input-error.ts";
import { checkStart } from "../../dynamics/analysis/check-system.ts";
import type { Place } from "../../formula/spellings.ts";
import { FormulaError } from "../../formula/tokens.ts";
import { ZERO } from "../../math/complex.ts";
import { isNamed, listVariables } from "../../scene/parse/vary.ts";
import { FIELDS, type Scene, textOf } from "../../scene/schema/fields.ts";
import {
  buildSystem,
  checkFormulas,
  currentFormula,
  hasScheme,
  hasTypedFinder,
} from "../../scene/schema/formulas.ts";
import { SCHEMES } from "../../system/schemes.ts";
import { withDrawablePanes } from "../state/drawable-panes.ts";
import { change, useScene } from "../state/store.ts";
import { sentence } from "../ui/format.ts";
import { type Drafts, keepDrafts, type Line, useDrafts } from "./formula-drafts.ts";

const LINES: Record<Line, { label: string; hint: string }> = {
  formula: { label: "Function", hint: "sin(z^2) + c" },
  finder: { label: "Finder's step", hint: "z - 2 f(z)/f'(z)" },
  steps: { label: "Steps", hint: "Q(z)" },
  let: { label: "Constants", hint: "s=0.5; t=2+i" },
  bailout: { label: "Escape radius", hint: "auto" },
  z0: { label: "Start z₀", hint: "auto" },
};

/** What a fault says, and where: on which line, and if known, at which characters. */
interface Fault {
  readonly line: Line;
  readonly message: string;
  readonly place: Place | null;
}

function listLines(scene: Scene): Line[] {
  if (scene.set === "newton")
    return (["formula", "finder", "steps", "let"] as const).filter((line) =>
      line === "finder"
        ? hasTypedFinder(scene)
        : line !== "steps" || (hasScheme(scene) && scene.steps !== null),
    );
  // Beside a Julia set, the start still draws the Mandelbrot set on which c is chosen.
  const picker = buildSystem({ ...scene, set: "mandelbrot" }, ZERO);
  const needsStart = scene.set === "mandelbrot" || scene.z0 !== null || checkStart(picker).length > 0;
  return ["formula", "steps", "let", "bailout", ...(needsStart ? (["z0"] as const) : [])];
}

function showLine(scene: Scene, line: Line): string {
  if (line === "formula") return currentFormula(scene);
  if (line === "steps") return scene.steps ?? SCHEMES[scene.scheme].steps.replaceAll("; ", "\n");
  return scene[line] === null ? "" : textOf(scene, line);
}

const isLine = (field: string | undefined): field is Line =>
  field !== undefined && Object.hasOwn(LINES, field);

/** The language's advice names the scene's fields, which the page calls otherwise. */
const inPageWords = (message: string): string =>
  message
    .replace("define it with let", `add it to ${LINES.let.label}`)
    .replace(/set it as the field \w+/, "it has its own control below");

/** The scene with the drafts in it. `edited` gets the blame for a fault that names no line. */
function applyDrafts(scene: Scene, drafts: Drafts, edited: Line): Scene | Fault {
  let next = scene;
  let reading = edited;
  try {
    for (const [line, text] of Object.entries(drafts) as [Line, string][]) {
      reading = line;
      const isLeftOut = text.trim() === "" && !["formula", "finder", "steps"].includes(line);
      next = { ...next, [line]: isLeftOut ? null : FIELDS[line].parse(text) };
    }
    reading = edited;
    checkFormulas(next);
    const vary = next.vary?.filter((one) => isNamed(one) || listVariables(next.let).includes(one.name));
    return { ...next, vary: vary?.length ? vary : null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = isLine(error.field) ? error.field : reading;
    // The field was trimmed, and the draft was not.
    const shift = line === "let" ? 0 : (drafts[line] ?? "").search(/\S|$/);
    const place =
      error instanceof FormulaError ? { start: error.start + shift, end: error.end + shift } : null;
    return {
      line,
      message:
        error.field && !isLine(error.field) ? `${error.field}: ${error.message}` : inPageWords(error.message),
      place,
    };
  }
}

/** A text area over a copy of its text, which sets its height and carries the mark of a fault. */
function LineInput({
  line,
  text,
  fault,
  onChange,
  onFocus,
  onEscape,
}: {
  line: Line;
  text: string;
  fault: Fault | null;
  onChange(text: string): void;
  onFocus(): void;
  onEscape(): void;
}): ReactElement {
  const id = useId();
  const { start, end } = fault?.place ?? { start: 0, end: 0 };
  return (
    <>
      <label htmlFor={id} title={FIELDS[line].help}>
        {LINES[line].label}
      </label>
      <div className="marked-text">
        <div aria-hidden>
          {text.slice(0, start)}
          {fault?.place && <mark>{text.slice(start, end).replace(/^\n?$/, " $&")}</mark>}
          {text.slice(end)}{" "}
        </div>
        <textarea
          id={id}
          rows={1}
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          placeholder={LINES[line].hint}
          value={text}
          aria-invalid={fault !== null}
          onChange={({ target }) => onChange(target.value)}
          onFocus={onFocus}
          onKeyDown={(event) => {
            if (event.key === "Escape") onEscape();
            // Only steps, finders and constants come in several lines. Elsewhere Enter is a habit from the other fields.
            if (event.key === "Enter" && !["steps", "finder", "let"].includes(line)) event.preventDefault();
          }}
        />
      </div>
    </>
  );
}

/** The scene follows each keystroke that leaves the texts sound, so the last good picture stays through a fault. */
export function FormulaEditor(): ReactElement {
  const scene = useScene();
  const lines = listLines(scene);
  const { drafts, unfinished } = useDrafts(scene, lines);
  const trial = unfinished && applyDrafts(scene, drafts, unfinished);
  const fault = trial && "message" in trial ? trial : null;
  const textAt = (line: Line): string => drafts[line] ?? showLine(scene, line);
  /** The scene when the cursor came into a line, to which Escape takes that line back. */
  const entered = useRef(scene);

  const apply = (base: Scene, all: Drafts, line: Line): void => {
    const result = applyDrafts(base, all, line);
    const isSound = !("message" in result);
    keepDrafts(isSound ? result : scene, all, isSound ? null : line);
    if (isSound) change(withDrawablePanes(scene, result), "formula");
  };
  const edit = (line: Line, text: string): void => apply(scene, { ...drafts, [line]: text }, line);
  const restore = (line: Line): void => {
    const { [line]: _, ...others } = drafts;
    const base = { ...scene, [line]: entered.current[line] };
    if ("message" in applyDrafts(base, others, line)) edit(line, showLine(base, line));
    else apply(base, others, line);
  };
  const unknown = fault?.line !== "let" && /^"(\w{1,8})" is not known/.exec(fault?.message ?? "")?.[1];

  return (
    <div className="formula-editor">
      {lines.map((line) => (
        <div key={line}>
          <LineInput
            line={line}
            text={textAt(line)}
            fault={fault?.line === line ? fault : null}
            onChange={(text) => edit(line, text)}
            onFocus={() => {
              entered.current = scene;
            }}
            onEscape={() => restore(line)}
          />
          {fault?.line === line && (
            <p role="alert">
              {sentence(fault.message)}{" "}
              {unknown && (
                <button
                  type="button"
                  onClick={() =>
                    edit("let", [textAt("let").trim(), `${unknown}=1`].filter(Boolean).join("; "))
                  }
                >
                  Make {unknown} a constant
                </button>
              )}
            </p>
          )}
        </div>
      ))}
    </div>
  );
}

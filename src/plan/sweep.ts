import { InputError, inField } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import type { Scratch } from "../base/scratch.ts";
import type { Complex } from "../math/complex.ts";
import { type EscapeMeasures, escapeMeasures, tallyRows } from "../plane/measure/measures.ts";
import { splitIntoBands } from "../plane/picture/picture.ts";
import { evaluateConstants } from "../scene/parse/formula-kinds.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { VARIABLES, type Variation, valueAt } from "../scene/parse/vary.ts";
import type { FieldName, Scene } from "../scene/schema/fields.ts";
import { isCustom, listUsedNames } from "../scene/schema/formulas.ts";
import { whyIgnored } from "../scene/schema/ignored-fields.ts";
import { withFields } from "../scene/schema/scene.ts";
import { checkDust, planMeasures } from "./picture-plan.ts";
import { planarC } from "./specs.ts";

/** Whether a parameter changes the scene's pictures at all. */
export function hasEffect(scene: Scene, name: string): boolean {
  const [field] = name.split(".");
  if (!VARIABLES.includes(field)) return listUsedNames(scene).includes(field);
  return !whyIgnored(scene, field as FieldName, { groups: ["set"] });
}

/** Both parts of a constant are set before it is checked, since it may be 0 in between. */
function varied(scene: Scene, variations: readonly Variation[], values: readonly number[]): Scene {
  const fields: Record<string, number | Complex> = {};
  const constants: Record<string, number | Complex | string> = { ...scene.let };
  variations.forEach(({ name }, k) => {
    const [field, part] = name.split(".") as ["c" | "a" | "m" | "b", string?];
    const target = VARIABLES.includes(field) ? fields : constants;
    if (!part) {
      target[field] = values[k];
      return;
    }
    const given = target[field] ?? (field === "c" ? planarC(scene) : scene[field]);
    const old = typeof given === "string" ? evaluateConstants(scene.let)[field] : given;
    const [re, im] = typeof old === "number" ? [old, 0] : old;
    target[field] = part === "re" ? [values[k], im] : [re, values[k]];
  });
  return withFields(scene, { ...fields, let: scene.let && constants });
}

/** The values that could be refused: the ends, one that shows whether all are whole, and those round 0. */
function listCriticalValues(variation: Variation): number[] {
  const { from, to, steps } = variation;
  const nearestZero = Math.round(((steps - 1) * from) / (from - to || 1));
  return [0, 1, nearestZero - 1, nearestZero, nearestZero + 1, steps - 1]
    .filter((step) => step >= 0 && step < steps)
    .map((step) => valueAt(variation, step));
}

/** The grid of scenes that `vary` spans. Its last parameter changes fastest. */
export class Sweep {
  readonly variations: readonly Variation[];
  readonly cells: number;
  private readonly scene: Scene;

  constructor(scene: Scene) {
    if (!scene.vary) throw new InputError("say what to vary, like alpha=0.1:1:10", "vary");
    this.scene = { ...scene, method: "escape" };
    this.variations = scene.vary;
    this.cells = scene.vary.reduce((cells, { steps }) => cells * steps, 1);
    if (this.cells > LIMITS.sweepCells)
      throw new InputError(`it has ${this.cells} cells; the limit is ${LIMITS.sweepCells}`, "vary");
    if (scene.vary[0].name === scene.vary[1]?.name)
      throw new InputError(`${scene.vary[0].name} is varied twice`, "vary");
    this.check();
  }

  /** Tries the cells that could be refused, so that a long sweep does not fail half way. */
  private check(): void {
    const { scene, variations } = this;
    for (const { name } of variations) {
      if (!hasEffect(scene, name)) {
        throw new InputError(
          `${name} has no effect on this ${scene.set} set under ${isCustom(scene) ? "these formulas" : `the scheme ${scene.scheme}`}`,
          "vary",
        );
      }
    }
    const [outer, inner = [0]] = variations.map(listCriticalValues);
    for (const first of outer)
      for (const second of inner) inField("vary", () => varied(scene, variations, [first, second]));
  }

  valuesAt(cell: number): number[] {
    const inner = this.variations[1]?.steps ?? 1;
    return this.variations.map((variation, k) =>
      valueAt(variation, k ? cell % inner : Math.floor(cell / inner)),
    );
  }

  sceneAt(cell: number): Scene {
    return varied(this.scene, this.variations, this.valuesAt(cell));
  }
}

export interface SweepCell extends EscapeMeasures {
  readonly seconds: number;
  readonly notes: readonly Note[];
}

/** What `measure` gives, but for the dimension. */
export function measureCell(scene: Scene, scratch: Scratch): SweepCell {
  const { picture, notes } = planMeasures(scene);
  const started = performance.now();
  const tallies = splitIntoBands(picture).map((rows) => tallyRows(picture, rows, scratch.reset()));
  const seconds = (performance.now() - started) / 1000;
  const measures = escapeMeasures(tallies, picture);
  return {
    ...measures,
    seconds,
    notes: [...notes, ...checkDust([picture.dynamics], measures.area, picture.iterations)],
  };
}

/** A sweep that is small enough to plot. */
export function plottedSweep(scene: Scene): Sweep {
  const sweep = new Sweep(scene);
  if (sweep.cells > LIMITS.viewerSweepCells)
    throw new InputError(
      `a plot has at most ${LIMITS.viewerSweepCells} cells; the command sweep takes more`,
      "vary",
    );
  return sweep;
}

import { InputError, inField } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import type { Scratch } from "../base/scratch.ts";
import { type EscapeMeasures, escapeMeasures, tallyRows } from "../plane/measure/measures.ts";
import { splitIntoBands } from "../plane/picture/picture.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { countValues, isList, isNamed, type Variation, valueAt } from "../scene/parse/vary.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { hasScheme, isCustom } from "../scene/schema/formulas.ts";
import { affects } from "../scene/schema/has-effect.ts";
import { listNamedScenes, type Value, withValues } from "../scene/schema/varied.ts";
import { caption } from "./captions.ts";
import { checkDust, planMeasures } from "./picture-plan.ts";
import { planarC, toPictureSpec } from "./specs.ts";

/** The steps that could be refused: all of a list; a range's ends, one that shows whether all are whole, and those round 0. */
function listCriticalSteps(variation: Variation): number[] {
  if (isList(variation)) return [...variation.values.keys()];
  const { from, to, steps } = variation;
  const nearestZero = Math.round(((steps - 1) * from) / (from - to || 1));
  return [0, 1, nearestZero - 1, nearestZero, nearestZero + 1, steps - 1].filter(
    (step) => step >= 0 && step < steps,
  );
}

/** The grid of scenes that `vary` spans. Its last parameter changes fastest. */
export class Sweep {
  readonly variations: readonly Variation[];
  /** How many values each variation has. */
  readonly counts: readonly number[];
  readonly cells: number;
  readonly scene: Scene;
  private readonly isMeasured: boolean;

  /** Cells that are measured are 2D pictures by escape time. Those that are drawn keep their mode and method. */
  constructor(scene: Scene, purpose: "measured" | "drawn" = "measured") {
    if (!scene.vary) throw new InputError("say what to vary, like alpha=0.1:1:10", "vary");
    this.scene = scene;
    this.isMeasured = purpose === "measured";
    this.variations = scene.vary;
    this.counts = scene.vary.map(countValues);
    this.cells = this.counts.reduce((cells, count) => cells * count, 1);
    if (this.cells > LIMITS.sweepCells)
      throw new InputError(`it has ${this.cells} cells; the limit is ${LIMITS.sweepCells}`, "vary");
    if (scene.vary[0].name === scene.vary[1]?.name)
      throw new InputError(`${scene.vary[0].name} is varied twice`, "vary");
    this.check();
  }

  /** Tries the cells that could be refused, so that a long sweep does not fail half way. */
  private check(): void {
    const { scene, variations } = this;
    const [outer, inner = [0]] = variations.map(listCriticalSteps);
    const cells = outer.flatMap((first) => inner.map((second) => first * (this.counts[1] ?? 1) + second));
    const checkEffect = ({ name }: Variation): void => {
      if (listNamedScenes(scene).some((each) => affects(each, name))) return;
      const under =
        !hasScheme(scene) && !variations.some((one) => one.name === "finder")
          ? "newton without a finder"
          : variations.some((one) => isNamed(one) && one.name !== name)
            ? "any of these sets"
            : `this ${scene.set} set under ${isCustom(scene) ? "these formulas" : `the scheme ${scene.scheme}`}`;
      throw new InputError(`${name} has no effect on ${under}`, "vary");
    };
    if (!variations.some(isNamed)) variations.forEach(checkEffect);
    for (const cell of cells) {
      const own = inField("vary", () => this.sceneAt(cell));
      if (this.isMeasured && variations.some(isList))
        inField("vary", () => inField(this.captionsAt(cell).join(", "), () => toPictureSpec(own)));
    }
    if (variations.some(isNamed))
      variations.filter((one) => !isNamed(one) || /^(scheme|finder)$/.test(one.name)).forEach(checkEffect);
    if (variations.some(({ name }) => name.startsWith("c.")) && !variations.some(isNamed)) planarC(scene);
  }

  /** Whether any cell seeks roots, and so has an ANI and a CAI. */
  get findsRoots(): boolean {
    return listNamedScenes(this.scene).some(({ set }) => set === "newton");
  }

  /** A cell's place along each variation. */
  stepsAt(cell: number): number[] {
    const inner = this.counts[1] ?? 1;
    return this.counts.map((_, k) => (k ? cell % inner : Math.floor(cell / inner)));
  }

  /** Real numbers, or else texts as their flags take them. */
  valuesAt(cell: number): Value[] {
    return this.stepsAt(cell).map((step, k) => valueAt(this.variations[k], step));
  }

  /** Like ["Mann", "α = 0.2"]. */
  captionsAt(cell: number): string[] {
    return this.stepsAt(cell).map((step, k) => caption(this.variations[k], step));
  }

  sceneAt(cell: number): Scene {
    const scene = withValues(this.scene, this.variations, this.valuesAt(cell));
    return this.isMeasured ? { ...scene, method: "escape" } : scene;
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
  if ((scene.measure === "ani" || scene.measure === "cai") && !sweep.findsRoots)
    throw new InputError(
      `${scene.measure.toUpperCase()} is of root finders; choose the set newton, or another measure`,
      "measure",
    );
  return sweep;
}

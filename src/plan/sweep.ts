import { InputError, inField } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import type { Scratch } from "../base/scratch.ts";
import type { Real } from "../math/decimal.ts";
import { type EscapeMeasures, escapeMeasures, tallyRows } from "../plane/measure/measures.ts";
import { computeChannels } from "../plane/picture/channels.ts";
import { splitIntoBands } from "../plane/picture/picture.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { countValues, isList, isNamed, type Variation, valueAt } from "../scene/parse/vary.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { hasScheme, isCustom } from "../scene/schema/formulas.ts";
import { affects } from "../scene/schema/has-effect.ts";
import { planar } from "../scene/schema/modes.ts";
import {
  listMeasures,
  listNamedScenes,
  type Value,
  variesNamed,
  variesSlices,
  withValues,
} from "../scene/schema/varied.ts";
import { caption } from "./captions.ts";
import { checkDust, planMeasures, planPicture } from "./picture-plan.ts";
import { placePicture } from "./place-picture.ts";
import { planarC, toPictureSpec, toSolidSpec } from "./specs.ts";

/** The steps that could be refused: all of a list; a range's ends, one that shows whether all are whole, and those round 0. */
function listCriticalSteps(variation: Variation): number[] {
  if (isList(variation)) return [...variation.values.keys()];
  const { from, to, steps } = variation;
  const nearestZero = Math.round(((steps - 1) * from) / (from - to || 1));
  return [0, 1, nearestZero - 1, nearestZero, nearestZero + 1, steps - 1].filter(
    (step) => step >= 0 && step < steps,
  );
}

export type Measure = Scene["measure"];

/** The grid of scenes that `vary` spans. Its last parameter changes fastest. */
export class Sweep {
  readonly variations: readonly Variation[];
  /** How many values each variation has. */
  readonly counts: readonly number[];
  readonly cells: number;
  readonly scene: Scene;
  /** The kinds of set among the cells. */
  readonly sets: readonly Scene["set"][];
  /** What a cell has, in the order of a CSV's columns. */
  readonly measures: readonly Measure[];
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
    this.sets = [...new Set(listNamedScenes(scene).map(({ set }) => set))];
    this.measures = listMeasures(scene);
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
        inField("vary", () =>
          inField(this.captionsAt(cell).join(", "), () => [
            toPictureSpec(own),
            this.measures.includes("volume") && toSolidSpec(own),
          ]),
        );
    }
    if (variations.some(isNamed))
      variations.filter((one) => !isNamed(one) || /^(scheme|finder)$/.test(one.name)).forEach(checkEffect);
    // Only a complex c has just those two parts.
    if (variations.some(({ name }) => name.startsWith("c."))) listNamedScenes(scene).forEach(planarC);
  }

  /** Only some measures can tell methods or slices apart. */
  get notes(): Note[] {
    const texts = [
      variesNamed(this.scene, "method") &&
        "only the time is of each method; the other measures are by escape time",
      variesSlices(this.scene) &&
        "only the volume is of each slice; the other measures are of the scene's 2D picture",
    ];
    return texts.flatMap((text) => (text ? [{ text }] : []));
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
    if (!this.isMeasured) return scene;
    const measured = variesSlices(this.scene) ? planar(scene) : scene;
    return variesNamed(this.scene, "method") ? measured : { ...measured, method: "escape" };
  }
}

export interface SweepCell extends EscapeMeasures {
  readonly seconds: number;
  readonly volume?: Real;
  readonly notes: readonly Note[];
}

function timeMethod(scene: Scene, scratch: Scratch): number {
  const { picture } = planPicture(placePicture(scene), { isHasty: true });
  const started = performance.now();
  for (const rows of splitIntoBands(picture)) computeChannels(picture, rows, [], scratch.reset());
  return (performance.now() - started) / 1000;
}

/** What `measure` gives, but for the dimension. The time is that of the scene's method. */
export function measureCell(scene: Scene, scratch: Scratch): SweepCell {
  const { picture, notes } = planMeasures(scene);
  const started = performance.now();
  const tallies = splitIntoBands(picture).map((rows) => tallyRows(picture, rows, scratch.reset()));
  const seconds = (performance.now() - started) / 1000;
  const measures = escapeMeasures(tallies, picture);
  return {
    ...measures,
    seconds: (scene.method ?? "escape") === "escape" ? seconds : timeMethod(scene, scratch),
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
  if (!sweep.measures.includes(scene.measure))
    throw new InputError(
      scene.measure === "volume"
        ? "a volume is measured only where slices are varied"
        : `${scene.measure.toUpperCase()} is of root finders; choose the set newton, or another measure`,
      "measure",
    );
  return sweep;
}

import type { Real } from "../../math/decimal.ts";
import { ANY_COLOUR, type Kind } from "../../scene/parse/kinds.ts";
import { FIELDS, type FieldName, fieldOf, type Scene } from "../../scene/schema/fields.ts";
import { checkFormulas } from "../../scene/schema/formulas.ts";
import { change, currentScene, notify } from "../state/store.ts";
import { sentence } from "../ui/format.ts";
import { explainField } from "../ui/terms.ts";

/** One with no `scale` is even, and its range follows the zoom. A `fixed` one is even and does not. */
export interface Slider {
  readonly min: number;
  readonly max: number;
  readonly scale?: "fixed" | "log" | "whole" | "whole-log";
  /** The value that is drawn, where the field leaves it to the program. */
  readonly inEffect?: Real;
  /** Whether it places something in the 3D view, and so under zoom spans the picture. */
  readonly isCoordinate?: boolean;
  /** Under zoom its range lies round this, and not round its value. */
  readonly middle?: Real;
}

/** One row of the panel. Its value is always text, so no digit is ever rounded away. */
export interface Control {
  readonly label: string;
  /** What the label means. */
  readonly help?: string;
  /** Hidden where this is false. */
  when?(scene: Scene): boolean;
  text(scene: Scene): string;
  /** Throws an InputError for text it cannot take. */
  commit(text: string, scene: Scene): void;
  slider?(scene: Scene): Slider;
  /** Each choice's value and title. */
  choices?(scene: Scene): readonly (readonly [string, string])[];
  readonly isToggle?: boolean;
  /** Whether it takes any colour besides its choices. */
  readonly takesColour?: boolean;
  /** A small button after its choices. */
  readonly action?: { readonly symbol: string; readonly label: string; run(): void };
}

export type Extras = Partial<Pick<Control, "when" | "slider" | "choices" | "help" | "action">>;

/** A control for a value that is not simply a field. */
export function derived<T>(
  label: string,
  kind: Kind<T>,
  get: (scene: Scene) => T,
  set: (value: T, scene: Scene) => void,
  extras: Extras = {},
): Control {
  const { choices } = kind;
  return {
    label,
    text: (scene) => kind.format(get(scene)),
    commit(text, scene) {
      set(kind.parse(text), scene);
      const doubt = kind.doubt?.(text);
      if (!doubt) return;
      const run = (): void => {
        set(kind.parse(doubt.meant), currentScene());
        notify(null);
      };
      notify({ text: sentence(doubt.text), action: { label: `Use ${doubt.meant}`, run } });
    },
    choices: choices && (() => choices.map((choice) => [choice, choice])),
    takesColour: kind.besides === ANY_COLOUR,
    ...extras,
  };
}

/** A control for a field. What `follows` from its new value is changed with it. */
export function field(
  name: FieldName,
  label: string,
  extras: Extras = {},
  follows: Partial<Scene> | ((next: Scene) => Partial<Scene>) = {},
): Control {
  const set = (value: unknown, scene: Scene): void => {
    const others = typeof follows === "function" ? follows({ ...scene, [name]: value }) : follows;
    const fields = { [name]: value, ...others };
    checkFormulas({ ...scene, ...fields });
    change(fields, extras.slider || (control.takesColour && String(value).startsWith("#")) ? name : "");
  };
  const control = derived(label, fieldOf(name), (scene) => scene[name], set, {
    help: explainField(name) ?? FIELDS[name].help,
    ...extras,
  });
  return { ...control, isToggle: typeof FIELDS[name].initial === "boolean" };
}

export const slider = (min: number, max: number, scale?: Slider["scale"]): Extras => ({
  slider: () => ({ min, max, scale }),
});
export const titled = (titles: Record<string, string>): Extras => ({ choices: () => Object.entries(titles) });

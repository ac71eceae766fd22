import { USUAL_LIGHT } from "../../colour/relief.ts";
import { real } from "../../scene/parse/kinds.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf, panesOf } from "../../scene/schema/modes.ts";
import { change } from "../state/store.ts";
import { type Control, derived, field, slider, titled } from "./control.ts";

export const hasEscapePane = (scene: Scene): boolean =>
  modeOf(scene) === "lab" &&
  scene.set !== "newton" &&
  panesOf(scene).some(({ method }) => method === "escape");

function lightControl(label: string, k: 0 | 1, reach: number, help: string): Control {
  const turn = (degrees: number, { light }: Scene): void => {
    const [azimuth, elevation] = (light ?? USUAL_LIGHT).with(k, degrees);
    change({ light: [azimuth, elevation] }, label);
  };
  return derived(label, real(-reach, reach), ({ light }) => (light ?? USUAL_LIGHT)[k], turn, {
    help,
    when: ({ relief }) => relief > 0,
    ...slider(-90, 90, "whole"),
  });
}

export const COLOURING_CONTROLS: Control[] = [
  field(
    "exterior",
    "Outside",
    titled({
      time: "escape time",
      distance: "distance",
      stripes: "stripes",
      trap: "nearest to 0",
      biomorph: "biomorphs",
    }),
    { range: null },
  ),
  field(
    "interior",
    "Inside",
    titled({ auto: "plain", period: "period", multiplier: "multiplier", speed: "steps to settle" }),
  ),
  field("relief", "Relief", slider(0, 1, "fixed")),
  lightControl("Light across", 0, 360, "degrees to the right of the line of sight"),
  lightControl("Light up", 1, 90, "degrees above the line of sight"),
  field("outline", "Outline", slider(0, 4, "fixed")),
];

import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf, panesOf } from "../../scene/schema/modes.ts";
import { type Control, field, slider, titled } from "./control.ts";
import { LIGHT_CONTROLS } from "./light-controls.ts";

export const hasEscapePane = (scene: Scene): boolean =>
  modeOf(scene) === "lab" &&
  scene.set !== "newton" &&
  panesOf(scene).some(({ method }) => method === "escape");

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
  ...LIGHT_CONTROLS,
  field("outline", "Outline", slider(0, 4, "fixed")),
];

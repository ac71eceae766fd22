import { PALETTES } from "../../colour/palette-names.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { type Control, field, slider } from "./control.ts";

const titleOf = (palette: string): string =>
  palette.startsWith("#") ? "your own" : palette.replace("_r", ", reversed");

/** Roots have colours of their own. */
export const usesPalette = (scene: Scene): boolean =>
  scene.set !== "newton" || scene.mapping !== null || modeOf(scene) === "sweep";

export const PALETTE_CHOICE: Control = field("palette", "Colours", {
  when: usesPalette,
  choices: ({ palette }) => [...new Set([...PALETTES, palette])].map((each) => [each, titleOf(each)]),
});

export const PALETTE_CONTROLS: Control[] = [
  field("palette", "As text", {
    choices: undefined,
    help: "a name, or colours like #001,#f80@0.3,white; or drop a palette's file on the page",
  }),
  field("mapping", "Mapping"),
  field("range", "Range"),
  field("repeat", "Repeat", {
    slider: ({ repeat }) => ({ min: 0.25, max: 64, scale: "log", inEffect: repeat ?? 1 }),
  }),
  field("shift", "Shift", slider(0, 2, "fixed")),
];

import type { Scene } from "../schema/fields.ts";
import { INITIAL_SCENE } from "../schema/scene.ts";

const { palette, mapping, range, repeat, shift, exterior, interior, relief, outline, light } = INITIAL_SCENE;
const PLAIN = { palette, mapping, range, repeat, shift, exterior, interior, relief, outline, light };

export interface Look {
  readonly title: string;
  /** Of its stored thumbnail. */
  readonly name: string;
  readonly fields: Partial<Scene>;
}

const lookOver =
  (base: Partial<Scene>) =>
  (title: string, fields: Partial<Scene>): Look => ({
    title,
    name: `look-${title.toLowerCase()}`,
    fields: { ...base, ...fields },
  });

const look = lookOver(PLAIN);

/** Ways to colour any 2D picture. Each sets all of the same fields, so that none depends on the one before. */
export const LOOKS = [
  look("Plain", {}),
  look("Carved", { palette: "sunset", mapping: "sqrt", shift: 0.05, relief: 1, outline: 0.3 }),
  look("Copper", { palette: "copper", repeat: 1.5, shift: 0.1, relief: 0.8, outline: 0.2 }),
  look("Silk", { palette: "aurora", exterior: "stripes", relief: 0.6, outline: 0.2 }),
  look("Glow", { palette: "inferno_r", exterior: "distance", interior: "#000004" }),
  look("Ink", { palette: "#ffffff,#ffffff", interior: "#000000", outline: 0.8 }),
];

const { material, ground, background } = INITIAL_SCENE;
const STUDIO = { palette, mapping, range, repeat, shift, light, material, ground, background };

const stageLook = lookOver(STUDIO);

/** Ways to stage any 3D picture. They leave the camera and its lens alone. */
export const STAGE_LOOKS = [
  stageLook("Studio", {}),
  stageLook("Clay", { palette: "#f0d9c0,#f0d9c0", material: "matte", ground: true, background: "white" }),
  stageLook("Gold", { palette: "#d9893f,#ffc970,#ffe9b8", material: "metal", ground: true }),
  stageLook("Night", {
    palette: "#2a2a9c,#2f7fe0,#9ff0ff",
    material: "gloss",
    light: [72, 34],
    ground: true,
    background: "#020308",
  }),
];

import type { Scene } from "../schema/fields.ts";
import { INITIAL_SCENE } from "../schema/scene.ts";

const { palette, mapping, range, repeat, shift, exterior, interior, relief, outline, light } = INITIAL_SCENE;
const PLAIN = { palette, mapping, range, repeat, shift, exterior, interior, relief, outline, light };

const look = (title: string, fields: Partial<Scene>) => ({ title, fields: { ...PLAIN, ...fields } });

/** Ways to colour any 2D picture. Each sets all of the same fields, so that none depends on the one before. */
export const LOOKS = [
  look("Plain", {}),
  look("Carved", { palette: "sunset", mapping: "sqrt", shift: 0.05, relief: 1, outline: 0.3 }),
  look("Copper", { palette: "copper", repeat: 1.5, shift: 0.1, relief: 0.8, outline: 0.2 }),
  look("Silk", { palette: "aurora", exterior: "stripes", relief: 0.6, outline: 0.2 }),
  look("Glow", { palette: "inferno_r", exterior: "distance", interior: "#000004" }),
  look("Ink", { palette: "#ffffff,#ffffff", interior: "#000000", outline: 0.8 }),
];

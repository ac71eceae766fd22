import { InputError } from "../../base/input-error.ts";
import type { FieldName, Scene } from "../schema/fields.ts";
import { INITIAL_SCENE, type SceneInput, withFields } from "../schema/scene.ts";
import { ENTRIES, type Entry, entryNamed } from "./entries/entries.ts";

export interface Preset {
  readonly name: string;
  readonly title: string;
  readonly collection: keyof typeof COLLECTIONS;
  /** The fields of a figure that its paper does not give. */
  readonly chosen: readonly FieldName[];
  readonly scene: Scene;
}

export const COLLECTIONS = {
  clouds: {
    title: "Point clouds",
    citation:
      "After Matteau and Rochon, “The inverse iteration method for Julia sets in the 3-dimensional space”, Chaos, Solitons & Fractals, 2015.",
  },
  solids: { title: "Solids", citation: "" },
  prints: { title: "For the wall", citation: "" },
  deep: { title: "Deep places", citation: "Far past where doubles end. Zoom out to see where they lie." },
  tricomplex: {
    title: "Tricomplex sets",
    citation:
      "The eight principal slices, as named in “Relationship between the Mandelbrot algorithm and the Platonic solids”, arXiv:2107.04016, and some Julia sets.",
  },
  formulas: { title: "Typed formulas", citation: "Open one and edit its function or its scheme." },
  symmetry: { title: "The Picard–Ishikawa orbit", citation: "Abbas et al., Symmetry 12, 86 (2020)." },
  axioms: {
    title: "The Kalsoom and Picard–Ishikawa orbits of a·zⁿ + m·z + c",
    citation: "Axioms 13, 204 (2024).",
  },
  kumari: {
    title: "The Jungck-SP orbit",
    citation: "Kumari, Kumari and Chugh, “Graphics for complex polynomials in Jungck-SP orbit”, 2019.",
  },
  mahanta: {
    title: "Julia sets and Newton's method",
    citation: "Mahanta, Sarmah, Paul and Choudhury, “Julia set and some of its properties”, 2016.",
  },
};

const toPreset = ({ name, title, collection, chosen, fields }: Entry): Preset => ({
  name,
  title,
  collection: collection as Preset["collection"],
  chosen: chosen as FieldName[],
  get scene() {
    return withFields(INITIAL_SCENE, fields);
  },
});

export const PRESETS: readonly Preset[] = ENTRIES.map(toPreset);

export const presetNamed = (name: string): Preset => PRESETS[ENTRIES.indexOf(entryNamed(name))];

/** The scene that other fields are laid over. It is refused beside varied presets, since it would cover them all. */
export function startFromPreset(name: string, { vary }: SceneInput): Scene {
  if (/(^|[;,])\s*preset\s*=/i.test(String(vary)))
    throw new InputError("give either it or presets to vary, not both", "preset");
  return presetNamed(name).scene;
}

/** Whether the gallery shows a stored picture of a preset. The others are quick to draw. */
export const hasStoredThumbnail = ({ scene, collection }: Preset): boolean =>
  scene.mode !== "lab" || collection === "prints";

import { computeSolid } from "../src/jobs/products/solid.ts";
import type { Context } from "../src/jobs/tasks/tasks.ts";
import { toSolidSpec } from "../src/plan/specs.ts";
import { presetNamed } from "../src/scene/presets/presets.ts";
import { bicomplex, state, time } from "./measure.ts";

const SLICES = [
  "tetrabrot-tricomplex",
  "arrowheadbrot",
  "mousebrot",
  "turtlebrot",
  "hourglassbrot",
  "metabrot",
  "airbrot",
  "firebrot",
];
const TARGET = 2.5;

/** The eight principal slices at 2048³, each as a multiple of the bicomplex Tetrabrot's time. */
export async function benchTricomplex(context: Context): Promise<void> {
  const works = {
    "volume, process": async (preset: string) => bicomplex(5, `volume --preset ${preset} --resolution 2048`),
    "tables, workers": (preset: string) =>
      time(3, () => computeSolid(context, toSolidSpec({ ...presetNamed(preset).scene, resolution: 2048 }))),
  };
  for (const [what, work] of Object.entries(works)) {
    const tetrabrot = (await work("tetrabrot")).ms;
    state(`tetrabrot ${what}`, tetrabrot);
    for (const preset of SLICES) {
      const { ms } = await work(preset);
      const ratio = ms / tetrabrot;
      state(
        `${preset} ${what}`,
        ms,
        `${ratio.toFixed(1)}× as long (at most ${TARGET}×${ratio > TARGET ? ", MISSED" : ""})`,
      );
    }
  }
}

import { FRESH } from "../src/base/scratch.ts";
import { asTrue } from "../src/math/frame.ts";
import { toCloudRequest } from "../src/plan/requests.ts";
import { draftCloud, startCloud } from "../src/render/content/cloud-start.ts";
import { presetNamed } from "../src/scene/presets/presets.ts";
import { bicomplex, PEAK_MEMORY, state, time } from "./measure.ts";

const AIRBROT = "--set mandelbrot --units 1,j1,j2";
const NOOR = "points --c -1 --degree 4 --scheme noor --alpha 0.9 --beta 0.8 --points 10 -o small.ply";
const SPIRALS =
  "--set mandelbrot --centre -0.743643887037151+0.13182590420533i --radius 1e-11 --iterations 10000 --size 8";
const SLICE = "points --c -1 --slice j=0.1 --points 1000 -o small.ply";

const pastDoubles = (line: string): string[] =>
  ["1e-12", "2e-11"].map((half) => `${line} ${AIRBROT} --region -1.9,0,0,${half} --resolution 64`);

/** Each job, and then its easy neighbour. */
const JOBS: Record<string, string[]> = {
  "volume of a chaotic line, 1e-12": pastDoubles("volume"),
  "mesh of the same": pastDoubles("mesh -o small.ply"),
  "render of the same": pastDoubles("render --mode voxels --size 64 -o small.png"),
  "10 MIIM points at degree 64": [`${NOOR} --method miim`, `${NOOR} --method iim`],
  "measure at size 8, deep": [`measure ${SPIRALS}`, `image ${SPIRALS} -o small.png`],
  "1,000 points, 1e-7 thick": [`${SLICE} --thickness 1e-7`, SLICE],
};
const TARGET = 5;

function compare(what: string, ms: number, easy: number, note = ""): void {
  const verdict = `at most ${TARGET}×${ms > TARGET * easy ? ", MISSED" : ""}`;
  state(what, ms, `${(ms / easy).toFixed(1)}× as long as ${easy.toFixed(0)} ms (${verdict})  ${note}`);
}

/** Small jobs in hard places, each as a multiple of its easy neighbour's time. */
export async function benchSmallJobs(): Promise<void> {
  for (const [what, lines] of Object.entries(JOBS)) {
    const [hard, easy] = lines.map((line) => bicomplex(3, line, ["--import", PEAK_MEMORY]));
    const memory = Math.max(...hard.stderr.map((line) => Number(line) || 0)) / 1024;
    compare(what, hard.ms, easy.ms, `${memory.toFixed(0)} MB`);
  }
  const [siegel, dendrite] = [presetNamed("siegel").scene, presetNamed("dendrite").scene].map(toCloudRequest);
  // Each run has its own region, so nothing is remembered from the one before.
  const regionOf = (run: number) => asTrue([0, 0, 0, 0.01 + run / 1e5] as const);
  const draft = await time(5, (run) => draftCloud(siegel, regionOf(run), FRESH));
  const usual = await time(5, (run) => startCloud(dendrite, regionOf(run), FRESH));
  compare("first points, zoomed on a Siegel disc", draft.ms, usual.ms);
}

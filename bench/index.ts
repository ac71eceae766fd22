// `npm run bench` runs every group; `npm run bench -- points image` runs some.

import { readFileSync, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { spawnThread } from "../src/cli/workers.ts";
import { points } from "../src/index.ts";
import { overBands } from "../src/jobs/products/picture.ts";
import { collect, inOrder } from "../src/jobs/runtime/context.ts";
import { WorkerPool } from "../src/jobs/runtime/worker-pool.ts";
import type { Tasks } from "../src/jobs/tasks/tasks.ts";
import { planMeasures } from "../src/plan/picture-plan.ts";
import { toCloudSpec, toSystems } from "../src/plan/specs.ts";
import { INITIAL_SCENE, type SceneInput, withFields } from "../src/scene/schema/scene.ts";
import { chunkCount } from "../src/space/cloud/spec.ts";
import { escapeRadius } from "../src/system/map.ts";
import { SCHEME_NAMES } from "../src/system/schemes.ts";
import { quadraticLoop, rejectionWalk, voxelLoop } from "./baselines.ts";
import { benchColour } from "./colour.ts";
import { benchDeep } from "./deep.ts";
import { benchFigure } from "./figure.ts";
import { benchFilm } from "./film.ts";
import { benchFinders } from "./finders.ts";
import { sineLoop, THREE_STEPS } from "./formula-baseline.ts";
import { agreement, bicomplex, folder, PEAK_MEMORY, report, state, time } from "./measure.ts";
import { benchPlanes } from "./planes.ts";
import { benchRays } from "./rays.ts";
import { benchRender, benchZoom } from "./render.ts";
import { schemeLoop } from "./scheme-baselines.ts";
import { benchSmallJobs } from "./small-jobs.ts";
import { benchTricomplex } from "./tricomplex.ts";

const pool = new WorkerPool<Tasks>(availableParallelism(), spawnThread);
const context = pool.context();

const GROUPS: Record<string, () => Promise<void>> = {
  async points() {
    rejectionWalk(2e4, 0.001);
    const plain = await time(1, () => rejectionWalk(1e6, 0.001));
    // Each run has its own seed, so nothing is remembered from the one before.
    const one = await time(21, (seed) => points({ seed }));
    report("points, library, one thread", one.ms, plain.ms, 20);
    const all = await time(21, (seed) => {
      const spec = toCloudSpec(withFields(INITIAL_SCENE, { seed }));
      return collect(inOrder(context, chunkCount(spec), (chunk) => context.run("cloudChunk", spec, chunk)));
    });
    report("points, running workers", all.ms, plain.ms, 70);
    report("points, whole process", bicomplex(9, "points -o cloud.ply").ms, plain.ms, 10);
  },

  async solids() {
    voxelLoop(64, 200);
    const plain = await time(1, () => voxelLoop(512, 200));
    const volume = bicomplex(5, "volume --set mandelbrot --resolution 2048");
    const volumes = `${JSON.parse(volume.stdout).volume.toFixed(4)} against ${plain.result.toFixed(4)}`;
    report("volume 2048³, whole process", volume.ms, plain.ms, 2, volumes);
    report("mesh 256³, whole process", bicomplex(9, "mesh --set mandelbrot -o mesh.ply").ms, plain.ms, 5);
    let before = 0;
    for (const resolution of [375, 750, 1500]) {
      const { ms, stderr } = bicomplex(1, `mesh --set mandelbrot --resolution ${resolution} -o mesh.ply`, [
        "--import",
        PEAK_MEMORY,
      ]);
      const memory = Math.max(...stderr.map(Number)) / 1024;
      const sizes = `${memory.toFixed(0)} MB of memory, ${(statSync(join(folder, "mesh.ply")).size / 1e6).toFixed(0)} MB file`;
      state(
        `mesh ${resolution}³, whole process`,
        ms,
        `${sizes}${before ? `, ${(ms / before).toFixed(1)}× the one before` : ""}`,
      );
      before = ms;
    }
  },

  async image() {
    const view = [-0.5, 0.5, -0.3, 0.7] as const;
    quadraticLoop(-0.74543, 0.11301, view, 128, 2000);
    const plain = await time(1, () => quadraticLoop(-0.74543, 0.11301, view, 4096, 2000));
    const line = `image --c -0.74543+0.11301i --view ${view} --size 4096x4096 --iterations 2000`;
    const { ms } = bicomplex(3, `${line} -o image.npy`);
    const values = new Int32Array(new Uint8Array(readFileSync(join(folder, "image.npy"))).buffer, 128);
    report("image to NPY, whole process", ms, plain.ms, 4, agreement([values], plain.result));
    report("image to PNG, whole process", bicomplex(3, `${line} -o image.png`).ms, plain.ms, 4);
  },

  colour: benchColour,
  rays: benchRays,

  zoom: benchZoom,

  render: benchRender,

  planes: benchPlanes,

  async schemes() {
    const constants = {
      a: [0.9, 0.3],
      m: [0.2, -0.1],
      b: [2, 0],
      c: [-0.2, 0.35],
      alpha: 0.6,
      beta: 0.3,
      gamma: 0.8,
    };
    const view = [-2, 2, -2, 2] as const;
    // With many iterations cycle detection does much of the work. With the papers' few it has no time to.
    for (const [iterations, side] of [
      [200, 768],
      [20, 1536],
    ]) {
      for (const scheme of SCHEME_NAMES) {
        const scene = withFields(INITIAL_SCENE, { ...constants, scheme, view, iterations, size: side });
        const picture = planMeasures(scene, { isHasty: true }).picture;
        const plain = await time(
          3,
          schemeLoop(scheme, constants, escapeRadius(toSystems(scene)[0]), view, side, iterations),
        );
        const ours = await time(7, () =>
          collect(overBands(context, picture, (rows) => context.run("pictureValues", picture, rows))),
        );
        report(
          `${scheme}, ${iterations} iterations, workers`,
          ours.ms,
          plain.ms,
          4,
          agreement(ours.result, plain.result),
        );
      }
    }
  },

  // `npm run bench -- deep place.kfr` also times that place.
  deep: () => benchDeep(process.argv.filter((word) => /\.(kfr|xpf|par)$/.test(word))),
  figure: benchFigure,
  film: () => benchFilm(context),
  tricomplex: () => benchTricomplex(context),
  async formulas() {
    const view = [-2, 2, -2, 2] as const;
    const timePicture = (fields: SceneInput) => {
      const picture = planMeasures(withFields(INITIAL_SCENE, { view, ...fields }), { isHasty: true }).picture;
      return time(7, () =>
        collect(overBands(context, picture, (rows) => context.run("pictureValues", picture, rows))),
      );
    };
    const constants = { c: [0.2, 0.1], alpha: 0.6, beta: 0.3, gamma: 0.8 };
    for (const [iterations, size] of [
      [200, 384],
      [20, 768],
    ]) {
      const plain = await time(3, () => sineLoop(constants, 100, view, size, iterations));
      const ours = await timePicture({
        ...constants,
        formula: "sin(z²) + c",
        steps: THREE_STEPS,
        iterations,
        size,
      });
      // Two sines differ in the last bit, which a chaotic orbit magnifies.
      const same =
        ours.result.flatMap((band) => [...band]).filter((steps, i) => steps === plain.result[i]).length /
        size ** 2;
      if (same < 0.995) process.exitCode = 1;
      report(
        `typed sine, ${iterations} iterations, workers`,
        ours.ms,
        plain.ms,
        4,
        `${(100 * same).toFixed(3)}% of counts the same`,
      );
    }
    const cubic = { c: "-0.2+0.35i", alpha: 0.6, beta: 0.3, size: 1024 };
    const builtIn = await timePicture({ ...cubic, degree: 3, a: "0.9+0.3i", m: 0.2, scheme: "ishikawa" });
    const typed = await timePicture({
      ...cubic,
      formula: "(0.9+0.3i) z³ + 0.2z + c",
      steps: "w = (1-β) z + β Q(z); α Q(w) + (1-α) z",
    });
    report(
      "typed polynomial, against the built-in",
      typed.ms,
      builtIn.ms,
      0.9,
      agreement(typed.result, Int32Array.from(builtIn.result.flatMap((band) => [...band]))),
    );
  },

  finders: () => benchFinders(context),

  small: benchSmallJobs,

  async browser() {
    await (await import("./browser.ts")).benchBrowser();
  },
};

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
const asked = process.argv.slice(2);
for (const [name, run] of Object.entries(GROUPS)) if (asked.length === 0 || asked.includes(name)) await run();
pool.close();

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { points } from "../src/index.ts";
import { visibleHalf } from "../src/render/camera/camera.ts";
import { INITIAL_SCENE } from "../src/scene/schema/scene.ts";
import { bicomplex, folder, report, state, time } from "./measure.ts";

/** Null where it is not installed. */
function timeMandelbulber(): number | null {
  const started = performance.now();
  const { status } = spawnSync(
    "mandelbulber2",
    ["-n", "-f", "png", "-o", join(folder, "theirs.png"), "bench/mandelbulber.fract"],
    {
      env: { ...process.env, QT_QPA_PLATFORM: "offscreen" },
    },
  );
  return status === 0 ? performance.now() - started : null;
}

export async function benchRender(): Promise<void> {
  const line = "--preset tetrabrot --size 1280x720 --samples 1";
  const { ms } = bicomplex(7, `render ${line} -o tetrabrot.png`);
  const theirs = timeMandelbulber();
  if (theirs) report("render, whole process", ms, theirs, 10, "against Mandelbulber");
  else state("render, whole process", ms, "Mandelbulber is not installed");

  // The region is the cube that the finest level covers.
  for (const [x, y, z, distance, ...angles] of [
    [-1.9408, 0, 0, 0.01, -172, 6],
    [-1.25, 0.04, 0.02, 0.2, -116, 20],
  ]) {
    const zoomed = `render --preset tetrabrot --size 1280x720 --camera ${[x, y, z, distance, ...angles]} -o zoomed.png`;
    const alone = bicomplex(3, `${zoomed} --region ${[x, y, z, visibleHalf(INITIAL_SCENE) * distance]}`).ms;
    report(
      `surroundings at distance ${distance}`,
      bicomplex(3, zoomed).ms,
      alone,
      0.5,
      "against the region alone",
    );
  }

  for (const [name, scene] of [
    ["the Tetrabrot", line],
    ["the dendrite", "--method miim --size 1280x720 --samples 1"],
  ]) {
    const still = scene === line ? ms : bicomplex(3, `render ${scene} -o cloud.png`).ms;
    const orbit = bicomplex(1, `animate ${scene} --frames 30 -o frame-%d.png`).ms;
    report(`orbit of ${name}, a frame`, orbit / 30, still, 1, "against a render of each");
  }
}

export async function benchZoom(): Promise<void> {
  // Each run has its own seed, so nothing is remembered from the one before.
  const whole = await time(5, (seed) => points({ method: "miim", seed }));
  for (const centre of ["0,1,0", "0,0,0"]) {
    const zoomed = await time(5, (seed) =>
      points({ method: "miim", seed: seed + 1000, region: `${centre},1.5e-9` }),
    );
    report(`MIIM at a 10⁹ zoom on ${centre}`, zoomed.ms, whole.ms, 0.25, "against the unzoomed million");
  }
}

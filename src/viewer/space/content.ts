// What the 3D view shows: computed by workers whenever the scene asks for something new.
import { create } from "zustand";
import { hasInverse } from "../../dynamics/preimages.ts";
import { Newest } from "../../jobs/newest.ts";
import { inOrder } from "../../jobs/runner.ts";
import { rawTables } from "../../jobs/solid-jobs.ts";
import type { Range } from "../../math/vector.ts";
import type { Camera } from "../../scene/fields.ts";
import { LIMITS } from "../../scene/limits.ts";
import type { Scene } from "../../scene/scene.ts";
import { cloudOf, modeOf, solidOf } from "../../scene/specs.ts";
import type { Bounds } from "../../space/bounds.ts";
import type { CloudChunk } from "../../space/cloud/cloud.ts";
import { type CloudSpec, chunkCount } from "../../space/cloud/spec.ts";
import type { Lattice, SolidSpec } from "../../space/solid/lattice.ts";
import { describeSolid, type Solid, whyEmpty } from "../../space/solid/solid.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import type { VisibleLattice } from "../../space/solid/visible-lattice.ts";
import { isSolid } from "../state/actions.ts";
import { currentScene, useStore } from "../state/store.ts";
import { jobOf, pool, type ViewerRunner, type Work } from "../state/workers.ts";
import { fittedCamera, regionSeen } from "./camera.ts";

export interface CloudContent {
  readonly spec: CloudSpec;
  /** Grows as workers deliver. */
  readonly chunks: readonly CloudChunk[];
}

export interface SolidContent extends Solid<TableTexture>, VisibleLattice {
  readonly isVoxels: boolean;
  /** The tables of each translucent layer, from the outermost. */
  readonly shells: readonly (readonly TableTexture[])[];
}

interface Content {
  readonly cloud: CloudContent | null;
  readonly solid: SolidContent | null;
  /** Of the whole object, for fitting the camera. */
  readonly bounds: Bounds | null;
  readonly offsets: Range | null;
  /** The view's width over its height. */
  readonly aspect: number;
  /** Why nothing new can be shown. The last picture stays, dimmed. */
  readonly problem: unknown;
  /** The share of each job that is done. */
  readonly cloudDone: number;
  readonly solidDone: number;
  /** The share of the picture that is drawn at full quality. */
  readonly drawn: number;
}

export const useContent = create<Content>(() => ({
  cloud: null,
  solid: null,
  bounds: null,
  offsets: null,
  aspect: 1.5,
  problem: null,
  cloudDone: 1,
  solidDone: 1,
  drawn: 0,
}));

export function cameraOf(scene: Scene): Camera {
  const { bounds, aspect } = useContent.getState();
  return scene.camera ?? fittedCamera(bounds, aspect);
}

function cloudWork(scene: Scene): Work {
  const isAlone = modeOf(scene) === "cloud";
  return async (runner, shown) => {
    const spec = { ...cloudOf(scene), points: Math.min(scene.points, LIMITS.viewerPoints) };
    let chunks: CloudChunk[] = [];
    const show = (chunk: CloudChunk): void => {
      chunks = [...chunks, chunk];
      const whole = isAlone &&
        chunks.length === 1 && { bounds: chunk.bounds, offsets: chunk.offsets, problem: null, solid: null };
      useContent.setState({ cloud: { spec, chunks }, cloudDone: chunks.length / chunkCount(spec), ...whole });
    };
    // The first chunk goes alone, so that a request that is soon replaced leaves no queue behind it.
    show(await runner.run("cloudChunk", spec, 0));
    shown();
    for await (const chunk of inOrder(runner, chunkCount(spec) - 1, (k) =>
      runner.run("cloudChunk", spec, k + 1),
    ))
      show(chunk);
  };
}

/** The escape times of the translucent layers. */
export function shellLevels({ level, iterations }: Scene): number[] {
  const levels = [1, 1.5, 2.5, 5].map((factor, k) => Math.max(level + k, Math.round(level * factor)));
  return levels.filter((time) => time < iterations);
}

/** The solid that a scene's view shows, at its finest. */
export function shownSolid(scene: Scene): SolidSpec {
  const mode = modeOf(scene);
  const spec = { ...solidOf(scene), resolution: mode === "voxels" ? scene.resolution : scene.detail };
  if (mode !== "layers") return spec;
  return scene.peel === "single"
    ? { ...spec, iterations: scene.level }
    : { ...spec, resolution: Math.min(spec.resolution, 768) };
}

function solidRequest(scene: Scene) {
  const mode = modeOf(scene);
  const showsTypes = scene.juliaTypes && scene.set === "mandelbrot";
  return {
    spec: shownSolid(scene),
    isVoxels: mode === "voxels",
    levels: mode === "layers" && scene.peel === "shells" ? shellLevels(scene) : [],
    room: showsTypes ? 1.35 : scene.cut && mode !== "voxels" ? 1.15 : 1,
  };
}

async function texturesOf(
  runner: ViewerRunner,
  spec: SolidSpec,
  lattice: Lattice,
  progress?: (done: number) => void,
) {
  const raw = await rawTables(runner, spec, lattice, progress);
  return Promise.all(raw.map((rows, k) => runner.run("tableTexture", lattice, k, rows)));
}

let lastSolidRequest = "";

function solidWork(scene: Scene): Work {
  return async (runner, shown) => {
    const request = solidRequest(scene);
    const { spec, isVoxels, levels, room } = request;
    // Coarse first; but while only the camera moves, what is on screen is better than the coarsest.
    const isNew = JSON.stringify(request) !== lastSolidRequest || useContent.getState().solid === null;
    const coarse = isVoxels ? [32, 256, 1024] : [isNew ? 160 : 400, 1024];
    const resolutions = [
      ...coarse.filter((side) => 2 * side <= spec.resolution && (isNew || side > 32)),
      spec.resolution,
    ];
    const seen = scene.camera && regionSeen(scene.camera);
    for (const resolution of resolutions) {
      const outermost = { ...spec, resolution, iterations: levels[0] ?? spec.iterations };
      const visible = await runner.run("visibleLattice", outermost, seen, room);
      const { lattice } = visible;
      const progress = (done: number) =>
        useContent.setState({ solidDone: 0.95 * done * (resolution / spec.resolution) ** 2 });
      const tables = await texturesOf(runner, spec, lattice, progress);
      const shells = await Promise.all(
        levels.map((iterations) => texturesOf(runner, { ...spec, iterations }, { ...lattice, thicken: 0 })),
      );
      const described = describeSolid({ lattice, tables: shells[0] ?? tables }, "radius");
      const isWhole = visible.region === spec.region;
      if (!described && isWhole) {
        if (resolution < spec.resolution) continue;
        throw whyEmpty(lattice);
      }
      // Finer tables would move the bounds a little, and with them a fitted camera.
      const isFirst = JSON.stringify(request) !== lastSolidRequest || !useContent.getState().bounds;
      const bounds =
        described && isWhole && (isFirst || !scene.camera) && resolution <= Math.max(256, resolutions[0])
          ? { bounds: described.bounds }
          : {};
      lastSolidRequest = JSON.stringify(request);
      const cloud = showsCloud(currentScene()) ? {} : { cloud: null };
      useContent.setState({
        solid: { ...visible, tables, shells, isVoxels },
        offsets: lattice.offsets,
        problem: null,
        ...bounds,
        ...cloud,
      });
      shown();
    }
    useContent.setState({ solidDone: 1 });
  };
}

const showsCloud = (scene: Scene): boolean =>
  modeOf(scene) === "cloud" || (isSolid(modeOf(scene)) && scene.overlay && hasInverse(scene));

/** The text that changes exactly when a job's result would, or its refusal. */
function keyOf(describe: () => unknown): string {
  try {
    return JSON.stringify(describe());
  } catch (error) {
    return String(error);
  }
}

export function followContent(): void {
  const [clouds, solids] = [new Newest(), new Newest()];
  let [cloudKey, solidKey] = ["", ""];
  const update = (): void => {
    const scene = currentScene();
    const mode = modeOf(scene);
    const cloud = showsCloud(scene) ? keyOf(() => [cloudOf(scene), mode === "cloud"]) : "";
    const solid = isSolid(mode)
      ? keyOf(() => [solidRequest(scene), scene.camera && regionSeen(scene.camera)])
      : "";
    if (cloud !== cloudKey) {
      const fail = (problem: unknown) =>
        useContent.setState({ cloudDone: 1, ...(mode === "cloud" ? { problem } : { cloud: null }) });
      useContent.setState(
        cloud ? { cloudDone: 0 } : { cloudDone: 1, ...(solid === solidKey && { cloud: null }) },
      );
      if (cloud) clouds.request(jobOf(cloudWork(scene), fail));
      else clouds.cancel();
    }
    if (solid !== solidKey) {
      useContent.setState({ solidDone: solid ? 0 : 1 });
      if (solid)
        solids.request(jobOf(solidWork(scene), (problem) => useContent.setState({ problem, solidDone: 1 })));
      else solids.cancel();
    }
    [cloudKey, solidKey] = [cloud, solid];
  };
  pool.warmUp();
  update();
  useStore.subscribe((now, before) => now.scene !== before.scene && update());
}

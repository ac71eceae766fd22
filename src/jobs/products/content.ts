// Computes what a 3D picture is drawn from.

import { type Note, PAST_DOUBLES } from "../../base/note.ts";
import type { Frame } from "../../math/frame.ts";
import type { SolidRequest } from "../../plan/requests.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import type { CloudContent, SolidContent } from "../../render/content/content.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import { type CloudChunk, type CloudSpec, chunkCount } from "../../space/cloud/spec.ts";
import type { TrueRegion } from "../../space/region.ts";
import type { Lattice } from "../../space/solid/lattice.ts";
import { describeSolid, explainEmptySolid } from "../../space/solid/solid.ts";
import { areMirrorImages, findHalfLattice } from "../../space/solid/symmetry.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import type { VisibleLattice } from "../../space/solid/visible-lattice.ts";
import { inOrder, type Progress, type Runner } from "../runtime/context.ts";
import { type CappedSpec, rawTables, settleSpec } from "./solid.ts";

export function findLattice(
  runner: Runner,
  { spec, levels, padding }: SolidRequest,
  camera: Camera | null,
  resolution: number,
  earlier?: Frame,
): Promise<VisibleLattice> {
  const outermost = { ...spec, resolution, iterations: levels[0] ?? spec.iterations };
  return runner.run("visibleLattice", outermost, camera && visibleRegion(camera), padding, earlier);
}

async function computeTextures(
  runner: Runner,
  spec: CappedSpec,
  lattice: Lattice,
  progress?: Progress,
): Promise<TableTexture[]> {
  const isMirrored = areMirrorImages(spec.systems, lattice);
  const half = isMirrored && findHalfLattice(spec.systems, lattice);
  const raw = await rawTables(runner, spec, half || lattice, progress, isMirrored ? 1 : 2);
  if (half) return runner.run("unfoldedTextures", half, raw[0]);
  if (isMirrored) return runner.run("mirroredTextures", lattice, raw[0]);
  return Promise.all(raw.map((rows, k) => runner.run("tableTexture", lattice, k, rows)));
}

/**
 * The solid that a camera sees, at each resolution in turn. A coarse one that comes out empty is passed over.
 * An `earlier` frame is kept if it is near, and with it the workers' reference orbits.
 */
export async function* refineSolid(
  runner: Runner,
  request: SolidRequest,
  camera: Camera | null,
  resolutions: readonly number[],
  progress?: Progress,
  checksCap = true,
  earlier?: Frame,
): AsyncGenerator<SolidContent> {
  const { levels } = request;
  for (const resolution of resolutions) {
    const visible = await findLattice(runner, request, camera, resolution, earlier);
    const { lattice, systems } = visible;
    const notes = visible.pastDoubles ? [PAST_DOUBLES] : [];
    // A single layer's cap is what the user asked to see, and needs no note.
    const onNote = request.isLayer || !checksCap ? undefined : (note: Note) => notes.push(note);
    const spec = await settleSpec(runner, { ...request.spec, systems }, lattice, onNote);
    const share = (resolution / spec.resolution) ** 2;
    const tables = await computeTextures(runner, spec, lattice, (done) => progress?.(done * share));
    const shells = await Promise.all(
      levels.map((iterations) =>
        computeTextures(runner, { ...spec, iterations }, { ...lattice, thicken: 0 }),
      ),
    );
    const isWhole = !visible.isZoomed;
    const bounds =
      (isWhole && describeSolid({ lattice, tables: shells[0] ?? tables }, "radius")?.bounds) || null;
    if (bounds || !isWhole)
      yield { ...visible, request, tables, shells, bounds, notes, iterations: spec.iterations };
    else if (resolution === spec.resolution) throw explainEmptySolid(lattice);
  }
}

/** Starts a cloud on every worker that will share it, since each must prepare its samples before it can give a chunk. */
export const startCloudEverywhere = (
  runner: Runner,
  spec: CloudSpec,
  seen: TrueRegion | null,
): Promise<CloudContent> =>
  Promise.race(
    Array.from({ length: Math.min(runner.size, chunkCount(spec)) }, () =>
      runner.run("startCloud", spec, seen),
    ),
  );

/** The rest of a cloud: it is yielded again after each chunk, which `keep` may first move. */
export async function* growCloud(
  runner: Runner,
  start: CloudContent,
  keep = (chunks: CloudChunk[]) => chunks,
): AsyncGenerator<CloudContent> {
  if (start.isComplete) return;
  const { spec, whole, isZoomed, colourRange } = start;
  const total = chunkCount(spec);
  const had = start.chunks.length;
  let { chunks } = start;
  const next = async (k: number): Promise<CloudChunk[]> =>
    had + k < total
      ? [await runner.run("cloudChunk", spec, had + k)]
      : runner.run("sampleContext", { spec, whole, isZoomed }, colourRange);
  let left = total - had + +isZoomed;
  for await (const more of inOrder(runner, left, next)) {
    chunks = [...chunks, ...keep(more)];
    yield { ...start, chunks, isComplete: --left === 0 };
  }
}

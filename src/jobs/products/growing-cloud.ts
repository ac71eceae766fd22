// A cloud for a picture, chunk by chunk.

import type { CloudContent } from "../../render/content/content.ts";
import { type CloudChunk, type CloudSpec, chunkCount } from "../../space/cloud/spec.ts";
import type { Empty } from "../../space/empty.ts";
import type { TrueRegion } from "../../space/region.ts";
import { inOrder } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";

/** Starts a cloud on every worker that will share it, since each must prepare its samples before it can give a chunk. */
export const startCloudEverywhere = (
  context: Context,
  spec: CloudSpec,
  seen: TrueRegion | null,
): Promise<CloudContent | Empty> =>
  Promise.race(
    Array.from({ length: Math.min(context.threads, chunkCount(spec)) }, () =>
      context.run("startCloud", spec, seen),
    ),
  );

/** The rest of a cloud: it is yielded again after each chunk, which `keep` may first move. */
export async function* growCloud(
  context: Context,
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
      ? [await context.run("cloudChunk", spec, had + k)]
      : context.run("sampleContext", { spec, whole, isZoomed }, colourRange);
  let left = total - had + +isZoomed;
  for await (const more of inOrder(context, left, next)) {
    chunks = [...chunks, ...keep(more)];
    yield { ...start, chunks, isComplete: --left === 0 };
  }
}

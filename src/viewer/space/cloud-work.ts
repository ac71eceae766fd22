import { inOrder } from "../../jobs/runner.ts";
import { LIMITS } from "../../scene/limits.ts";
import type { Scene } from "../../scene/scene.ts";
import { cloudOf, modeOf } from "../../scene/specs.ts";
import type { CloudChunk } from "../../space/cloud/cloud.ts";
import { chunkCount } from "../../space/cloud/spec.ts";
import { started } from "../state/start-up.ts";
import type { Work } from "../state/workers.ts";

import { useContent } from "./content.ts";

export function cloudWork(scene: Scene): Work {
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
    await started;
    // While a control is dragged the next request comes within this pause, and the cores stay free for drawing.
    await new Promise((resolve) => setTimeout(resolve, 120));
    for await (const chunk of inOrder(runner, chunkCount(spec) - 1, (k) =>
      runner.run("cloudChunk", spec, k + 1),
    ))
      show(chunk);
  };
}

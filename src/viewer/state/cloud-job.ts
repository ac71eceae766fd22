import { isSame } from "../../base/is-same.ts";
import { pause } from "../../base/pause.ts";
import { growCloud, startCloudEverywhere } from "../../jobs/products/growing-cloud.ts";
import { toCloudRequest } from "../../plan/requests.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import type { CloudContent } from "../../render/content/content.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { CHUNK, chunkCount } from "../../space/cloud/spec.ts";
import { isEmpty, refuseEmpty } from "../../space/empty.ts";
import { useContent } from "./content.ts";
import { waitForStartUp } from "./start-up.ts";
import type { ViewerJob } from "./workers.ts";

export function cloudJob(scene: Scene): ViewerJob {
  const isAlone = modeOf(scene) === "cloud";
  const show = (cloud: CloudContent, cloudDone: number): void => {
    const { bounds: before, fittedTo } = useContent.getState();
    const { bounds, offsets } = cloud.whole;
    const whole = {
      bounds:
        before && !fittedTo && isSame([before.min, before.max], [bounds.min, bounds.max]) ? before : bounds,
      fittedTo: null,
      offsets,
      problem: null,
      solid: null,
    };
    useContent.setState({ cloud, cloudDone, ...(isAlone && whole) });
  };
  const shareDone = ({ isComplete, chunks, spec }: CloudContent): number =>
    isComplete ? 1 : chunks.length / (chunkCount(spec) + 1);

  return async (context, shown) => {
    // The job before may have finished since this one was asked for.
    useContent.setState({ cloudDone: 0 });
    const spec = toCloudRequest(scene);
    const seen = scene.camera && visibleRegion(scene.camera, scene);
    const { cloud: before } = useContent.getState();
    // While a control is dragged the next request comes within this pause, and the cores stay free for drawing.
    const rest = async (): Promise<void> => {
      shown();
      await waitForStartUp();
      if (before) await pause(120);
    };

    // An even cloud of a new set takes a while to start, and a random walk's first points come at once.
    const needsDraft = !seen && !spec.region && !isSame(spec.systems, before?.spec.systems);
    const walked =
      needsDraft &&
      (await context.run("startCloud", { ...spec, method: "iim", points: CHUNK, normals: false }, null));
    const draft = walked && !isEmpty(walked) && walked;
    if (draft) {
      show(draft, 0);
      await rest();
    }

    const scanned = seen && (await context.run("draftCloud", spec, seen));
    if (scanned && !isEmpty(scanned)) {
      show(scanned, 0);
      await rest();
    }

    // A camera that moves and still sees the whole cloud needs nothing new.
    const mayBeShown = before && !before.isZoomed && isSame(spec, before.spec);
    const isShown = mayBeShown && !refuseEmpty(await context.run("findVisibleCloud", spec, seen)).isZoomed;
    const start = isShown
      ? before
      : refuseEmpty(
          await (draft ? startCloudEverywhere(context, spec, seen) : context.run("startCloud", spec, seen)),
        );
    show(start, shareDone(start));
    if (!draft) await rest();
    for await (const cloud of growCloud(context, start)) show(cloud, shareDone(cloud));
  };
}

import { isSame } from "../../base/is-same.ts";
import { computeSolidContent } from "../../jobs/products/content.ts";
import { listResolutions, toSolidRequest } from "../../plan/requests.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { showsCloud } from "../../scene/schema/modes.ts";
import { isEmpty, refuseEmpty } from "../../space/empty.ts";
import { useContent } from "./content.ts";
import { probeGraphics } from "./graphics.ts";
import { currentScene } from "./store.ts";
import type { ViewerJob } from "./workers.ts";

export function solidJob(scene: Scene): ViewerJob {
  return async (context, shown) => {
    const request = toSolidRequest(scene, probeGraphics().largestTable);
    const { solid: before, problem } = useContent.getState();
    const isNew = !before || problem !== null || !isSame(request, before.request);
    const earlier = before?.lattice.frame;
    const seen = scene.camera && visibleRegion(scene.camera, scene);
    // A camera that moves and still sees the whole solid needs nothing new.
    const next = isNew ? null : refuseEmpty(await context.run("findLattice", request, { seen, earlier }));
    const isShown = next && isSame([next.lattice, next.focus], [before?.lattice, before?.focus]);
    for (const resolution of isShown ? [] : listResolutions(request, isNew)) {
      const share = (resolution / request.spec.resolution) ** 2;
      const onProgress = (done: number) => useContent.setState({ solidDone: 0.95 * share * done });
      const found = await computeSolidContent({ ...context, onProgress }, request, {
        seen,
        earlier,
        resolution,
      });
      // A finer one may not be empty.
      if (isEmpty(found) && share < 1) continue;
      const solid = refuseEmpty(found);
      // Only once: finer tables would move the bounds a little, and with them a fitted camera.
      const isFitted = isSame(useContent.getState().fittedTo, request);
      useContent.setState({
        solid,
        offsets: solid.lattice.offsets,
        problem: null,
        ...(solid.bounds && !isFitted && { bounds: solid.bounds, fittedTo: request }),
        ...(!showsCloud(currentScene()) && { cloud: null }),
      });
      shown();
    }
    useContent.setState({ solidDone: 1 });
  };
}

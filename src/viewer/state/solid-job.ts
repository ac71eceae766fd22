import { isSame } from "../../base/is-same.ts";
import { findLattice, refineSolid } from "../../jobs/products/content.ts";
import { listResolutions, toSolidRequest } from "../../plan/requests.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { showsCloud } from "../../scene/schema/modes.ts";
import { useContent } from "./content.ts";
import { probeGraphics } from "./graphics.ts";
import { currentScene } from "./store.ts";
import type { ViewerJob } from "./workers.ts";

export function solidJob(scene: Scene): ViewerJob {
  return async (runner, shown) => {
    // The job before may have finished since this one was asked for.
    useContent.setState({ solidDone: 0 });
    const request = toSolidRequest(scene, probeGraphics().largestTable);
    const { solid: before, problem } = useContent.getState();
    const isNew = !before || problem !== null || !isSame(request, before.request);
    const earlier = before?.lattice.frame;
    // A camera that moves and still sees the whole solid needs nothing new.
    const isShown =
      !isNew &&
      isSame(
        (await findLattice(runner, request, scene.camera, request.spec.resolution, earlier)).lattice,
        before.lattice,
      );
    const resolutions = isShown ? [] : listResolutions(request, isNew);
    const progress = (done: number) => useContent.setState({ solidDone: 0.95 * done });
    for await (const solid of refineSolid(
      runner,
      request,
      scene.camera,
      resolutions,
      progress,
      true,
      earlier,
    )) {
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

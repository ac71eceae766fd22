import { pause } from "../../base/pause.ts";
import { paintWalls } from "../../jobs/products/walls.ts";
import { LatestJob } from "../../jobs/runtime/latest-job.ts";
import { requestWalls, type WallsRequest } from "../../render/content/wall-request.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { useContent, viewpointOf } from "./content.ts";
import { pixelDensity } from "./device.ts";
import { currentScene, useStore } from "./store.ts";
import { runOnPool } from "./workers.ts";

/** The shorter side of the picture that a draft of the walls is good for. */
const DRAFT_PIXELS = 280;

/** Null also for a scene that is refused, which the object's own job reports. */
function request(pixels: number): WallsRequest | null {
  const [scene, content] = [currentScene(), useContent.getState()];
  if (!content.solid && !content.cloud) return null;
  try {
    return requestWalls({ ...viewpointOf(scene), bounds: content.bounds }, content, pixels);
  } catch {
    return null;
  }
}

/** Paints the walls whenever the scene or its object asks for other ones. */
export function followWalls(): void {
  const latest = new LatestJob();
  let [key, sources]: [string, unknown[]] = ["", []];
  const update = (): void => {
    const { bounds, solid, cloud } = useContent.getState();
    const now = [currentScene(), bounds, solid, cloud?.spec];
    // They stay through a visit to a 2D view.
    if (!in3D(currentScene())) return;
    if (now.every((source, k) => source === sources[k])) return;
    sources = now;
    const screen = pixelDensity() * Math.min(innerWidth, innerHeight);
    const fine = request(screen);
    const own = JSON.stringify(fine);
    if (own === key) return;
    key = own;
    const draft = request(DRAFT_PIXELS);
    const finish = (): void => useContent.setState(key === own ? { wallsDone: 1 } : {});
    if (!draft || !fine) {
      latest.cancel();
      useContent.setState({ wallPictures: undefined, wallsDone: 1 });
      return;
    }
    useContent.setState({ wallsDone: 0 });
    latest.request(
      runOnPool(
        async (context, shown) => {
          useContent.setState({ wallPictures: await paintWalls(context, draft) });
          shown();
          // While a control is dragged the next request comes within this pause.
          await pause(120);
          useContent.setState({ wallPictures: await paintWalls(context, fine) });
          finish();
        },
        (problem) => {
          useContent.setState({ problem });
          finish();
        },
      ),
    );
  };
  update();
  useStore.subscribe(update);
  useContent.subscribe(update);
}

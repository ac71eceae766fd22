import { useEffect, useMemo, useState } from "react";
import { pause } from "../../base/pause.ts";
import { toGradient } from "../../colour/mapping.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import { orbitCamera } from "../../render/camera/camera.ts";
import type { PictureSource, ViewState } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import { axisNames } from "../../render/overlays/axes.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { isComputed, useContent } from "../state/content.ts";
import { prefersStillness } from "../state/device.ts";
import { useHasStarted } from "../state/start-up.ts";
import { useScene } from "../state/store.ts";
import { pool } from "../state/workers.ts";

const SETTLE_MILLISECONDS = 1500;
const SETTLE_DEGREES = 22;

/** What a renderer reads of the scene, besides its camera, its gradient and its slice. */
const DRAWN_FIELDS = [
  "background",
  "colouring",
  "pointSize",
  "cut",
  "cutAt",
  "juliaTypes",
  "orthographic",
  "axes",
  "light",
  "material",
  "ground",
  "planes",
  "fov",
  "aperture",
  "samples",
] as const;

/** Degrees by which the very first picture is still turned from where it comes to rest. */
function useSettling(hasContent: boolean, isAllowed: boolean): number {
  const [left, setLeft] = useState(() => +(isAllowed && !location.hash && !prefersStillness()));
  const isMoving = hasContent && left > 0;
  useEffect(() => {
    if (!isMoving) return;
    const started = performance.now();
    const timer = setInterval(
      () => setLeft(Math.max(0, 1 - (performance.now() - started) / SETTLE_MILLISECONDS)),
      16,
    );
    return () => clearInterval(timer);
  }, [isMoving]);
  return SETTLE_DEGREES * left ** 3;
}

/** The picture that the scene asks for. It is the same object for as long as it would look the same. */
export function useViewState(settles: boolean): ViewState {
  const scene = useScene();
  const bounds = useContent((content) => content.bounds);
  const wallPictures = useContent((content) => content.wallPictures);
  const aspect = useContent((content) => content.aspect);
  const hasStarted = useHasStarted();
  const settling = useSettling(hasStarted && bounds !== null, settles);
  const camera = scene.camera ?? orbitCamera(fitCamera(bounds, aspect, scene), -settling, 0);
  const look = JSON.stringify([
    camera,
    toGradient(scene),
    axisNames(scene),
    DRAWN_FIELDS.map((name) => scene[name]),
  ]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `look` stands for all that the picture takes from the scene
  return useMemo(() => ({ scene, camera, bounds, wallPictures }), [look, bounds, wallPictures]);
}

export interface StageProps {
  readonly isVisible: boolean;
  /** Told how to draw the view for an export, and null once that is gone. */
  onPictureSource(source: PictureSource | null): void;
}

/** The picture of a scene at its own size, once its content is there. It is refused if there is none. */
export async function waitForPicture(
  scene: Scene,
  signal: AbortSignal,
): Promise<{ state: ViewState; content: Content }> {
  do {
    await pause(20);
    signal.throwIfAborted();
  } while (!isComputed(useContent.getState()));
  const { problem, cloud, solid, bounds } = useContent.getState();
  if (problem !== null) throw problem;
  const camera = scene.camera ?? fitCamera(bounds, scene.size[0] / scene.size[1], scene);
  const [state, content] = [
    { scene, camera, bounds },
    { cloud, solid },
  ];
  if (!scene.planes) return { state, content };
  const { withWalls } = await import("../../jobs/products/walls.ts");
  return { state: await withWalls(pool.context({ signal }), state, content), content };
}

import { findHoldingDistance, fitCamera } from "../../navigation/fit-camera.ts";
import { orbitCamera } from "../../render/camera/camera.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import { type ContentState, currentCamera, isComputed, useContent } from "../state/content.ts";
import { change, currentScene } from "../state/store.ts";

const DEGREES_PER_SECOND = 12;
const FRAME_MILLISECONDS = 33;
const SIDES = 12;

/** The fitted camera, far enough away to hold the object from every side. */
function fitAllRound(): Camera {
  const { bounds, aspect } = useContent.getState();
  const scene = currentScene();
  const camera = fitCamera(bounds, aspect, scene);
  if (!bounds) return camera;
  const distances = Array.from({ length: SIDES }, (_, k) =>
    findHoldingDistance(orbitCamera(camera, (360 * k) / SIDES, 0), bounds, aspect, scene),
  );
  return { ...camera, distance: Math.max(...distances) };
}

/** Takes the camera slowly round the object, once that is computed. Returns what stops it. */
export function startTurning(staysFitted: boolean): () => void {
  let fitted: (Pick<ContentState, "aspect" | "bounds"> & { camera: Camera }) | undefined;
  let before = performance.now();
  const timer = setInterval(() => {
    // After a stall it goes on from where it was.
    const seconds = Math.min(0.2, (performance.now() - before) / 1000);
    before = performance.now();
    const content = useContent.getState();
    if (!isComputed(content) || content.problem !== null || document.hidden) return;
    const { aspect, bounds } = content;
    if (staysFitted && (fitted?.aspect !== aspect || fitted.bounds !== bounds))
      fitted = { aspect, bounds, camera: fitAllRound() };
    const camera = currentCamera(currentScene());
    const held = { ...(fitted?.camera ?? camera), azimuth: camera.azimuth };
    change({ camera: orbitCamera(held, DEGREES_PER_SECOND * seconds, 0) }, "camera");
  }, FRAME_MILLISECONDS);
  return () => clearInterval(timer);
}

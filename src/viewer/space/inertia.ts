import { addScaled, length, scaled } from "../../math/vector.ts";
import { orbitCamera } from "../../render/camera/camera.ts";
import { currentCamera } from "../state/content.ts";
import { prefersStillness } from "../state/device.ts";
import { change, currentScene } from "../state/store.ts";

/** The time in which an orbit that was let go slows to a third. */
const DECAY_MILLISECONDS = 110;

/** Orbits the camera, and lets it run on a little when it is let go in motion. */
export class Inertia {
  /** Degrees a millisecond. */
  private speed: readonly number[] = [0, 0];
  private movedAt = 0;

  orbit(across: number, up: number): void {
    const taken = Math.max(8, performance.now() - this.movedAt);
    this.speed = addScaled(scaled(this.speed, taken < 80 ? 0.5 : 0), [across, up], 0.5 / taken);
    this.movedAt = performance.now();
    change({ camera: orbitCamera(currentCamera(currentScene()), across, up) }, "camera");
  }

  release(): void {
    if (performance.now() - this.movedAt > 60 || prefersStillness()) return;
    let { camera } = currentScene();
    let left = scaled(this.speed, DECAY_MILLISECONDS);
    let before = performance.now();
    const coast = (): void => {
      // Anything else that moves the camera takes over.
      if (!camera || currentScene().camera !== camera || length(left) < 0.1) return;
      const share = 1 - Math.exp((before - performance.now()) / DECAY_MILLISECONDS);
      before = performance.now();
      change({ camera: orbitCamera(camera, share * left[0], share * left[1]) }, "camera");
      ({ camera } = currentScene());
      left = scaled(left, 1 - share);
      requestAnimationFrame(coast);
    };
    requestAnimationFrame(coast);
  }
}

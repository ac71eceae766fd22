// The wheel and the pinch. A zoom that outruns the content waits for the next, and then aims again.

import { clamp } from "../../math/range.ts";
import {
  chooseAim,
  findZoomLimit,
  SMALLEST_PENDING_ZOOM,
  zoomAbout,
  zoomTowards,
} from "../../navigation/zoom.ts";
import { lookAt, type NdcPoint } from "../../render/camera/camera.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { EmptyError } from "../../space/empty.ts";
import { findFittedDistance, isComputed, useContent, viewpointOf } from "./content.ts";
import { change, currentScene } from "./store.ts";

/** Zooming out stops at this many times the distance that shows the whole object. */
const FARTHEST = 3;

const WIDE_GAP = 0.4;

export class Zoom {
  /** The factor that is still to be applied, and the scene that it applies to. Any other change ends the zoom. */
  private pending = 1;
  private scene: Scene | null = null;
  private pointer: NdcPoint = [0, 0];
  private mayAimAgain = false;

  by(factor: number, pointer: NdcPoint): void {
    const view = viewpointOf(currentScene());
    const { scene, camera } = view;
    this.pending = Math.max(
      SMALLEST_PENDING_ZOOM,
      factor * (factor < 1 && currentScene() === this.scene ? this.pending : 1),
    );
    this.pointer = pointer;
    this.mayAimAgain = factor < 1;
    if (factor < 1) this.zoomIn(camera);
    else
      this.move(
        zoomAbout(
          view,
          clamp((FARTHEST * findFittedDistance(useContent.getState(), scene)) / camera.distance, 1, factor),
          pointer,
        ),
        1,
      );
  }

  /** Goes on as content arrives. Returns what stops that. */
  follow(): () => void {
    return useContent.subscribe((now, before) => {
      if (currentScene() !== this.scene) this.scene = null;
      const camera = this.scene?.camera;
      if (!camera) return;
      // What was aimed at can turn out to lie just off the slice.
      const nearest =
        now.problem !== before.problem && now.problem instanceof EmptyError && now.problem.nearest;
      if (nearest) this.move(lookAt(viewpointOf(currentScene()), nearest, camera.distance), this.pending);
      else if (now.solid === before.solid && now.cloud?.chunks[0] === before.cloud?.chunks[0]) return;
      else if (this.pending < 1) this.zoomIn(camera);
      else if (this.mayAimAgain) this.aimAgain(camera);
    });
  }

  private zoomIn(camera: Camera): void {
    const content = useContent.getState();
    const view = { scene: currentScene(), camera };
    const { nearest, isFinal } = findZoomLimit(content, currentScene());
    const factor = clamp(nearest / camera.distance, this.pending, 1);
    const aim = factor < 1 ? chooseAim(view, content, this.pointer, content.aspect)?.aim : null;
    if (aim) this.move(zoomTowards(view, factor, aim, this.pointer), isFinal ? 1 : this.pending / factor);
    else if (factor < 1 && isComputed(content)) this.move(zoomAbout(view, factor, this.pointer), 1);
    else this.move(camera, isFinal ? 1 : this.pending);
  }

  /** Once after each zoom, if a wide gap has opened under the pointer. */
  private aimAgain(camera: Camera): void {
    const content = useContent.getState();
    // Content for an earlier camera says nothing new.
    if (findZoomLimit(content, currentScene()).suited > 1.5 * camera.distance) return;
    this.mayAimAgain = false;
    const view = { scene: currentScene(), camera };
    const found = chooseAim(view, content, this.pointer, content.aspect);
    if (found && found.gap > WIDE_GAP) this.move(zoomTowards(view, 1, found.aim, this.pointer, 0), 1);
  }

  private move(camera: Camera, pending: number): void {
    this.pending = pending;
    change({ camera }, "camera");
    this.scene = currentScene();
  }
}

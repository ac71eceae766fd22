import { type Frame, toTrue } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { UNIT_NAMES } from "../../math/tricomplex.ts";
import type { Vector3 } from "../../math/vector.ts";
import { findAim, pointUnder } from "../../navigation/picking.ts";
import { zoomTowards } from "../../navigation/zoom.ts";
import { type NdcPoint, panCamera, rayThrough, toLocalView } from "../../render/camera/camera.ts";
import { hitWalls, placeWalls } from "../../render/overlays/walls.ts";
import { USUAL_KEY_LIGHT } from "../../render/shading/lights.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import { atOffset, sliceOf } from "../../scene/schema/tricomplex.ts";
import { toExactPointOf, toPointOf } from "../../space/exact-slice.ts";
import { FITTED_VIEW } from "../state/actions.ts";
import { useContent, viewpointOf } from "../state/content.ts";
import { isTouchScreen } from "../state/device.ts";
import { backTo, change, currentScene, notify } from "../state/store.ts";
import type { Zoom } from "../state/zoom.ts";
import { describeConstant } from "../ui/format.ts";
import { DEGREES_PER_PIXEL, type Gestures, type Point } from "../ui/gestures.ts";
import { Inertia } from "./inertia.ts";

/** The point is one of a Mandelbrot solid. */
export function showJuliaSetAt(point: Vector3, frame?: Frame): void {
  const scene = currentScene();
  const slice = sliceOf(scene);
  const c = frame ? toExactPointOf(slice, toTrue(frame, point, 8)) : toPointOf(slice, point);
  change({
    set: "julia",
    c,
    camera: null,
    ...FITTED_VIEW,
    cut: null,
    region: null,
    ...atOffset(
      {
        ...scene,
        origin: INITIAL_SCENE.origin,
        units: slice.tricomplex?.units.map((unit) => UNIT_NAMES[unit]) ?? null,
      },
      0,
    ),
  });
  notify({ text: `The Julia set of ${describeConstant(c)}.`, action: backTo(scene) });
}

export function spaceGestures(element: () => HTMLElement, zoom: Zoom): Gestures {
  const inertia = new Inertia();
  const unit = (): number => Math.min(element().clientWidth, element().clientHeight) / 2;
  const toNdc = ({ x, y }: Point): NdcPoint => [
    (x - element().clientWidth / 2) / unit(),
    (element().clientHeight / 2 - y) / unit(),
  ];
  const isOnInset = (at: Point): boolean => {
    const { bounds, aspect } = useContent.getState();
    const state = { ...viewpointOf(currentScene()), bounds };
    const walls = placeWalls(state, aspect);
    if (!walls?.areInsets) return false;
    return hitWalls(walls, rayThrough(toLocalView(walls.frame, state), toNdc(at))) !== null;
  };
  return {
    drag(dx, dy, alternate) {
      if (alternate)
        change({ camera: panCamera(viewpointOf(currentScene()), [-dx / unit(), dy / unit()]) }, "camera");
      else inertia.orbit(-DEGREES_PER_PIXEL * dx, DEGREES_PER_PIXEL * dy);
    },
    moveLight(dx, dy) {
      const [across, up] = currentScene().light ?? USUAL_KEY_LIGHT;
      const degrees = 90 / unit();
      const light = [clamp(across + degrees * dx, -180, 180), clamp(up - degrees * dy, -90, 90)];
      change({ light: [+light[0].toFixed(1), +light[1].toFixed(1)] }, "light");
    },
    release: () => inertia.release(),
    zoom: (factor, at) => zoom.by(factor, toNdc(at)),
    doubleTap(at) {
      if (isOnInset(at)) return;
      const scene = currentScene();
      const view = viewpointOf(scene);
      const content = useContent.getState();
      const aim = findAim(view, content, toNdc(at), content.aspect);
      if (aim) change({ camera: zoomTowards(view, 1, aim, [0, 0], 0) });
    },
    tap(at) {
      const scene = currentScene();
      // With walls a finger points, and is then offered the Julia set.
      if ((scene.planes && isTouchScreen()) || isOnInset(at)) return;
      const { solid } = useContent.getState();
      const point = solid && scene.set === "mandelbrot" && pointUnder(viewpointOf(scene), solid, toNdc(at));
      if (point) showJuliaSetAt(point, solid.lattice.frame);
    },
  };
}

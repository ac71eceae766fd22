import { holdTurned } from "../plane/geometry/orientation.ts";
import { type View, withAspect } from "../plane/geometry/view.ts";
import { fittedView } from "../plane/picture/fitted-view.ts";
import type { SizedSpec } from "../plane/picture/picture.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { placeView } from "./deep-view.ts";
import { toPictureSpec } from "./specs.ts";

const UNIT_VIEW: View = [-1, 1, -1, 1];

export function placePicture(scene: Scene): SizedSpec {
  const spec = toPictureSpec(scene);
  const {
    centre,
    radius,
    size: [width, height],
  } = scene;
  const isStated = centre !== null && radius !== null;
  const fitted =
    scene.view ?? (isStated ? UNIT_VIEW : holdTurned(fittedView(spec.dynamics, spec.iterations), scene));
  const { dynamics, view } = placeView(scene, spec.dynamics, fitted);
  const isStretched = scene.view && !centre && !radius;
  return { ...spec, dynamics, view: isStretched ? view : withAspect(view, width / height), width, height };
}

import { type ReactElement, useRef } from "react";
import type { ColourOptions } from "../../colour/look.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import type { Frame } from "../../math/frame.ts";
import { placeView } from "../../plan/deep-view.ts";
import { toColourOptions, toPictureSpec } from "../../plan/specs.ts";
import type { Cap } from "../../plane/forward/iteration-cap.ts";
import { holdTurned, UPRIGHT } from "../../plane/geometry/orientation.ts";
import type { View } from "../../plane/geometry/view.ts";
import type { PictureSpec } from "../../plane/picture/picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import type { WholeDynamics } from "../../system/system.ts";
import { useComputed } from "../state/workers.ts";
import { PlaneView } from "./plane-view.tsx";

/** `view`, or else the one that fits the sets. While a worker looks for that, it is the one that fitted before. */
export function useFittedView(
  view: View | null,
  dynamicsList: WholeDynamics[],
  iterations: Cap,
  orientation = UPRIGHT,
): { view: View | undefined; isFitting: boolean } {
  const { value, isCurrent } = useComputed(view ? null : [dynamicsList, iterations], (context) =>
    context.run("fittedView", dynamicsList, iterations),
  );
  return { view: view ?? (value && holdTurned(value, orientation)), isFitting: !view && !isCurrent };
}

/** A scene's view, and a spec in the same coordinates. A deep view keeps its origin while it moves nearby. */
export function usePlacedView(
  scene: Scene,
  spec: PictureSpec,
  fitted: View | undefined,
): { spec: PictureSpec; view: View | undefined } {
  const frame = useRef<Frame>(undefined);
  if (!fitted) return { spec, view: undefined };
  const { dynamics, view } = placeView(scene, spec.dynamics, fitted, frame.current);
  frame.current = frameOf(dynamics);
  return { spec: { ...spec, dynamics }, view };
}

export function thumbnailColours({ palette }: Scene): ColourOptions {
  return toColourOptions({ ...INITIAL_SCENE, palette });
}

/** A scene's 2D picture, small and still. */
export function Thumbnail({ scene, label }: { scene: Scene; label: string }): ReactElement {
  const spec = toPictureSpec(scene);
  const { view, isFitting } = useFittedView(scene.view, [spec.dynamics], scene.iterations, scene);
  return (
    <PlaneView
      label={label}
      {...usePlacedView(scene, spec, view)}
      isFitting={isFitting}
      colours={thumbnailColours(scene)}
    />
  );
}

import type { ReactElement } from "react";
import type { Subject } from "../../dynamics/system.ts";
import type { Look } from "../../plane/paint.ts";
import type { View } from "../../plane/view.ts";
import type { Scene } from "../../scene/fields.ts";
import { recipeOf } from "../../scene/specs.ts";
import { useComputed } from "../state/workers.ts";
import { PlaneView } from "./plane-view.tsx";

/** `view`, or else the one that fits the sets, once a worker has found it. */
export function useViewOf(view: View | null, subjects: Subject[], iterations: number): View | undefined {
  const fitted = useComputed(
    view ? null : [subjects, iterations],
    async (runner) => view ?? runner.run("fittedView", subjects, iterations),
  );
  return view ?? fitted.value;
}

export function smallLook({ palette }: Scene): Look {
  return { palette, background: "dark", shading: "smooth", density: false, misses: false, basins: false };
}

/** A scene's 2D picture, small and still. */
export function Thumbnail({ scene, label }: { scene: Scene; label: string }): ReactElement {
  const recipe = recipeOf(scene);
  return (
    <PlaneView
      label={label}
      recipe={recipe}
      look={smallLook(scene)}
      view={useViewOf(scene.view, [recipe.subject], scene.iterations)}
    />
  );
}

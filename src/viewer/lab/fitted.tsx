import type { ReactElement } from "react";
import type { Subject } from "../../dynamics/system.ts";
import type { View } from "../../plane/grid.ts";
import type { Look } from "../../plane/paint.ts";
import type { Scene } from "../../scene/scene.ts";
import { subjectOf } from "../../scene/specs.ts";
import { useComputed } from "../state/workers.ts";
import { PlaneView, type Subjects } from "./plane-view.tsx";

export function subjectsOf(scene: Scene): Subjects {
  const { iterations, points, seed } = scene;
  return { subject: subjectOf(scene), method: scene.method ?? "escape", iterations, points, seed };
}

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
  const subject = subjectsOf(scene);
  return (
    <PlaneView
      label={label}
      subject={subject}
      look={smallLook(scene)}
      view={useViewOf(scene.view, [subject.subject], scene.iterations)}
    />
  );
}

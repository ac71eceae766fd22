import { type ReactElement, useState } from "react";
import { AT_DEPTH_LIMIT, type Note, PAST_DOUBLES } from "../../base/note.ts";
import type { Info } from "../../dynamics/analysis/info.ts";
import { canGoDeep } from "../../dynamics/deep/depth.ts";
import { isComplex, toDoubles } from "../../math/bicomplex.ts";
import { exactPlanarC, findDisc, frameAtProbe } from "../../plan/deep-view.ts";
import { hasSmallCopies, paneDynamics, planarDynamics } from "../../plan/specs.ts";
import { USUAL_CAP } from "../../plane/forward/iteration-cap.ts";
import { isUpright } from "../../plane/geometry/orientation.ts";
import { reframe } from "../../plane/geometry/view.ts";
import type { Method } from "../../plane/picture/picture.ts";
import { deepestLevel, steppedLevel } from "../../render/flat/lab-picture.ts";
import { listOrbitPoints } from "../../render/overlays/lab-marks.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import { type Pane, type Scene, textOf } from "../../scene/schema/fields.ts";
import { hasTypedFinder } from "../../scene/schema/formulas.ts";
import { inspectedScene, panesOf, planar } from "../../scene/schema/modes.ts";
import { describeFinder } from "../../system/finders.ts";
import { useFittedView } from "../plane/fitted.tsx";
import { LabPicker } from "../plane/pickers.tsx";
import { isPastDoubles } from "../plane/plane-viewport.ts";
import { fitToView, setUpright, showIn3D } from "../state/actions.ts";
import { IS_EMBEDDED } from "../state/embedding.ts";
import { change, useScene } from "../state/store.ts";
import { useComputed } from "../state/workers.ts";
import { equateComplex, short } from "../ui/format.ts";
import { COMPONENT_LABELS } from "../ui/labels.ts";
import { Notes } from "../ui/notes.tsx";
import { SmallCopyButton } from "../ui/small-copy-button.tsx";
import { StatusLine } from "../ui/status-line.tsx";
import { Inspector } from "./inspector.tsx";
import { PaneView } from "./pane.tsx";

const MOST_PANES = 4;
const CONNECTIVITY = {
  connected: "connected",
  cantor: "a Cantor set",
  mixed: "disconnected",
  undecided: "undecided",
};

function describeSet(scene: Scene, info: Info | undefined): string[] {
  if (scene.set === "newton") {
    const finder = hasTypedFinder(scene)
      ? "Your finder"
      : `${describeFinder(scene.finder ?? "newton").title}'s method`;
    return [`${finder} for ${scene.formula ?? `z^${scene.degree} − 1`}`];
  }
  if (scene.set === "mandelbrot") return ["Mandelbrot set"];
  const name = isComplex(scene.c) ? "c" : COMPONENT_LABELS[(scene.component ?? 1) - 1];
  const verdict =
    info && `${info.connectivity ? CONNECTIVITY[info.connectivity] : "connectivity unknown"}: ${info.reason}`;
  return [`Julia set, ${name} ${equateComplex(exactPlanarC(scene), 6)}`, ...(verdict ? [verdict] : [])];
}

const describeOrientation = ({ rotate, flip }: Scene): string[] => [
  ...(flip ? ["flipped"] : []),
  ...(rotate % 360 ? [`turned ${short(rotate, 4)}°`] : []),
];

/** A remedy that names a method changes only its own pane's. */
function aimAtPane(note: Note, scene: Scene, k: number): Note {
  const method = note.remedy?.fields.method as Method | undefined;
  if (!note.remedy || !method) return note;
  const panes = panesOf(scene).map((pane, other) => (other === k ? { ...pane, method } : pane));
  return { ...note, remedy: { ...note.remedy, fields: { panes: textOf({ ...scene, panes }, "panes") } } };
}

export function LabView(): ReactElement {
  const whole = planar(useScene());
  const scene = inspectedScene(whole);
  const { iterations, period, probe } = scene;
  const dynamics = planarDynamics(scene);
  const { view, isFitting } = useFittedView(scene.view, paneDynamics(whole), iterations, scene);
  const disc = view && findDisc(scene, view);
  const [paneNotes, setPaneNotes] = useState<Record<number, readonly Note[]>>({});
  const panes = panesOf(whole);
  const setPanes = (next: readonly Pane[]): void => change({ panes: next });

  const level = steppedLevel(scene);
  const info = useComputed([dynamics, exactPlanarC(scene), period, iterations], async (context) =>
    scene.set === "mandelbrot" ? undefined : ((await context.run("info", scene)) as Info),
  );
  const traced = probe ? frameAtProbe(scene, dynamics, probe) : dynamics;
  const orbit = useComputed([traced, probe, iterations], async (context) =>
    probe ? context.run("traceOrbit", traced, toDoubles(probe), iterations ?? USUAL_CAP) : undefined,
  );
  const levels = useComputed([dynamics, level], async (context) =>
    level === null || dynamics.set !== "julia"
      ? undefined
      : Promise.all(
          [level, Math.max(0, level - 1)].map((depth) => context.run("treeLevel", dynamics, depth)),
        ),
  );
  const inspection = {
    orbit: orbit.value && listOrbitPoints(scene, orbit.value),
    info: scene.marks ? info.value : undefined,
    levels: levels.value,
  };

  const radius = disc ? [`radius ${short(disc.radius, 3)}`] : [];
  const isAtEnd =
    view && !paneDynamics(whole).every(canGoDeep) && isPastDoubles(reframe(view, scene.centre, scene.radius));
  const notes = [
    ...(isAtEnd ? [PAST_DOUBLES] : []),
    ...(disc && disc.radius < 1.01 * LIMITS.smallestRadius ? [AT_DEPTH_LIMIT] : []),
    ...panes.flatMap((_, k) => paneNotes[k]?.map((note) => aimAtPane(note, whole, k)) ?? []),
  ];
  return (
    <section className="view lab">
      <div className="view-area panes" data-count={panes.length}>
        {panes.map((pane, k) => (
          <PaneView
            key={k}
            {...{ pane, view, isFitting, inspection }}
            scene={whole}
            number={k + 1}
            onNotes={(own) => setPaneNotes((all) => ({ ...all, [k]: own }))}
            onChange={(next) => setPanes(panes.with(k, next))}
            onClose={panes.length > 1 ? () => setPanes(panes.toSpliced(k, 1)) : undefined}
          />
        ))}
      </div>
      <Notes notes={notes} />
      {!IS_EMBEDDED && (
        <div className="dock">
          {scene.set === "julia" && <LabPicker scene={scene} />}
          <Inspector
            {...{ scene, level }}
            deepest={deepestLevel(scene)}
            info={info.value}
            orbit={orbit.value}
          >
            <button
              type="button"
              disabled={panes.length >= MOST_PANES}
              onClick={() =>
                setPanes([...panes, { method: scene.set === "newton" ? "escape" : "distance", scheme: null }])
              }
            >
              Add pane
            </button>
            <button type="button" onClick={fitToView} title="Fit to view (F)">
              Fit
            </button>
            {!isUpright(scene) && (
              <button type="button" onClick={setUpright} title="Re to the right, and Im up (U)">
                Upright
              </button>
            )}
            {disc && hasSmallCopies(scene) && (
              <SmallCopyButton disc={() => disc} toFields={(to) => ({ view: null, ...to })} />
            )}
            {scene.set !== "newton" && (
              <button type="button" onClick={() => showIn3D(disc)}>
                See in 3D
              </button>
            )}
          </Inspector>
        </div>
      )}
      <StatusLine
        parts={[...describeSet(scene, info.value), ...radius, ...describeOrientation(scene)]}
        task="inspecting"
        done={+(info.isCurrent && orbit.isCurrent && levels.isCurrent)}
      />
    </section>
  );
}

import { type ReactElement, useEffect, useState } from "react";
import { InputError } from "../../base/input-error.ts";
import { type Note, PAST_DOUBLES } from "../../base/note.ts";
import { frameOf } from "../../dynamics/deep/depth.ts";
import { toTrue } from "../../math/frame.ts";
import { viewToFields } from "../../plan/deep-view.ts";
import { toColourOptions, toPictureSpec } from "../../plan/specs.ts";
import type { View } from "../../plane/geometry/view.ts";
import { isInverse, METHOD_TITLES, METHODS, type Method } from "../../plane/picture/picture.ts";
import { type Inspection, listDots, listMarks, type Mark } from "../../render/overlays/lab-marks.ts";
import type { Pane, Scene } from "../../scene/schema/fields.ts";
import { hasScheme, schemeTitle } from "../../scene/schema/formulas.ts";
import { isInspected, sceneOfPane } from "../../scene/schema/modes.ts";
import { SCHEME_NAMES, SCHEMES, type SchemeName } from "../../system/schemes.ts";
import { usePlacedView } from "../plane/fitted.tsx";
import { type PaneFigures, PlaneView } from "../plane/plane-view.tsx";
import { isCollapsed, type PlaneViewport } from "../plane/plane-viewport.ts";
import { fitToView } from "../state/actions.ts";
import { IS_EMBEDDED } from "../state/embedding.ts";
import { change } from "../state/store.ts";
import { compact, counted, sentence, short } from "../ui/format.ts";
import { Message } from "../ui/message.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { Shapes } from "../ui/shapes.tsx";

const RayOverlay = onDemand(async () => (await import("./ray-overlay.tsx")).RayOverlay);

function refusal(scene: Scene): string | null {
  try {
    toPictureSpec(scene);
    return null;
  } catch (error) {
    if (error instanceof InputError) return sentence(error.message);
    throw error;
  }
}

function describe(
  { milliseconds, cost, coverage, iterations }: PaneFigures,
  method: Method,
  isAuto: boolean,
): string {
  const parts = [
    `${short(milliseconds, 2)} ms`,
    counted(cost, isInverse(method) ? "point" : "iteration", compact(cost)),
  ];
  if (isAuto && !isInverse(method)) parts.push(`cap ${iterations.toLocaleString("en")}`);
  if (coverage === null) parts.push("no set in view");
  else if (coverage !== undefined) parts.push(`covers ${(Math.floor(1000 * coverage) / 10).toFixed(1)}%`);
  return parts.join(" · ");
}

interface Props {
  readonly scene: Scene;
  readonly pane: Pane;
  readonly number: number;
  /** Before the scene's centre and radius amend it. */
  readonly view: View | undefined;
  readonly isFitting: boolean;
  readonly inspection: Inspection;
  onChange(pane: Pane): void;
  onNotes(notes: readonly Note[]): void;
  onClose?(): void;
}

export function PaneView({
  scene,
  pane,
  number,
  view,
  isFitting,
  inspection,
  onChange,
  onNotes,
  onClose,
}: Props): ReactElement {
  const [figures, setFigures] = useState<PaneFigures | null>(null);
  const [rayNotes, setRayNotes] = useState<readonly Note[] | null>([]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the notes stay while a picture is computed
  useEffect(() => {
    if (figures) onNotes([...figures.notes, ...(rayNotes ?? [])]);
  }, [figures, rayNotes]);
  const own = sceneOfPane(scene, pane);
  const refused = refusal(own);
  const placed = usePlacedView(own, toPictureSpec(refused ? { ...own, method: "escape" } : own), view);
  const frame = frameOf(placed.spec.dynamics);
  // Another map cannot even say where a deep view is.
  const isLost = placed.view && isCollapsed(placed.view);
  const ownChoice = scene.steps === null ? scene.scheme : "custom";
  const problem = refused ?? (isLost ? sentence(PAST_DOUBLES.text) : null);
  const markPane = (viewport: PlaneViewport): Mark[] =>
    isInspected(scene, pane) ? listMarks(inspection, viewport, scene.background, 1) : [];
  const isBusy =
    !problem && (!figures || !rayNotes || (isInverse(pane.method) && figures.coverage === undefined));
  return (
    <figure className="pane" aria-busy={isBusy}>
      <header inert={IS_EMBEDDED}>
        <select
          aria-label={`Method of pane ${number}`}
          value={pane.method}
          onChange={(event) => onChange({ ...pane, method: event.target.value as Method })}
        >
          {METHODS.map((method) => (
            <option key={method} value={method}>
              {METHOD_TITLES[method]}
            </option>
          ))}
        </select>
        {hasScheme(scene) &&
          (!isInverse(pane.method) || pane.scheme || schemeTitle(scene) !== SCHEMES.picard.title) && (
            <select
              aria-label={`Scheme of pane ${number}`}
              value={pane.scheme ?? ownChoice}
              onChange={({ target }) =>
                onChange({
                  ...pane,
                  scheme: target.value === ownChoice ? null : (target.value as SchemeName),
                })
              }
            >
              {scene.steps !== null && <option value={ownChoice}>Custom</option>}
              {SCHEME_NAMES.map((name) => (
                <option key={name} value={name}>
                  {SCHEMES[name].title}
                </option>
              ))}
            </select>
          )}
        {onClose && (
          <button type="button" className="quiet" aria-label={`Close pane ${number}`} onClick={onClose}>
            ×
          </button>
        )}
      </header>
      <div className="pane-picture">
        {problem ? (
          <Message
            text={problem}
            action={
              refused
                ? { label: "Use escape time", run: () => onChange({ ...pane, method: "escape" }) }
                : { label: "Fit to view", run: fitToView }
            }
          />
        ) : (
          <PlaneView
            label={`${METHOD_TITLES[pane.method]}. Arrow keys pan, plus and minus zoom, comma and full stop turn, Enter shows the orbit of the middle.`}
            {...placed}
            isFitting={isFitting}
            colours={toColourOptions(scene)}
            onView={(next, orientation) => change({ ...viewToFields(frame, next), ...orientation }, "view")}
            canTurn
            onTap={(viewport, at) => change({ probe: toTrue(frame, viewport.pick(at)) })}
            onFigures={setFigures}
            landmarks={(viewport) => listDots(markPane(viewport)).map(([x, y]) => ({ x, y }))}
            overlay={(viewport) => (
              <>
                {(scene.rays || scene.equipotentials > 0) && (
                  <RayOverlay
                    {...{ scene, viewport }}
                    dynamics={placed.spec.dynamics}
                    onNotes={setRayNotes}
                  />
                )}
                {markPane(viewport).map((mark, k) => (
                  <Shapes key={k} {...mark} />
                ))}
              </>
            )}
          />
        )}
      </div>
      <figcaption>
        {problem
          ? "\u00a0"
          : figures
            ? describe(figures, pane.method, scene.iterations === null)
            : "computing…"}
      </figcaption>
    </figure>
  );
}

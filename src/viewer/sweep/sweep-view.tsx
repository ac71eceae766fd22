import { type ReactElement, useEffect, useRef, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import { toGradient } from "../../colour/mapping.ts";
import { sweepCells } from "../../jobs/products/sweep.ts";
import { plottedSweep, type Sweep, type SweepCell } from "../../plan/sweep.ts";
import { MEASURE_TITLES } from "../../render/flat/sweep-picture.ts";
import { FIELD_NAMES, FIELDS } from "../../scene/schema/fields.ts";
import { planar } from "../../scene/schema/modes.ts";
import { listMeasures, variesSlices } from "../../scene/schema/varied.ts";
import { showMode, useSweepWasChosen } from "../state/actions.ts";
import { backTo, change, currentScene, notify, useScene, useStore } from "../state/store.ts";
import { useJob } from "../state/workers.ts";
import { showBackground } from "../ui/background.ts";
import { counted } from "../ui/format.ts";
import { Message } from "../ui/message.tsx";
import { Notes } from "../ui/notes.tsx";
import { StatusLine } from "../ui/status-line.tsx";
import { useSize } from "../ui/use-size.ts";
import { firstVariation, variesToEffect } from "./first-variation.ts";
import { SweepPlot } from "./sweep-plot.tsx";

/** The fields that a cell's measures may depend on. */
const MEASURED = FIELD_NAMES.filter((name) =>
  FIELDS[name].groups.some((group) => ["set", "picture", "sweep", "slice", "solid"].includes(group)),
);
const REDRAW_MILLISECONDS = 150;
const ALL_ESCAPE: Note = {
  text: "every pixel of every picture escapes, so the plot is flat; their escape times still differ",
  remedy: { label: "Plot AET", fields: { measure: "aet" } },
};

export function SweepView(): ReactElement {
  const scene = planar(useScene());
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  const [result, setResult] = useState<{ sweep?: Sweep; cells: SweepCell[]; problem?: string }>({
    cells: [],
  });
  const wasChosen = useSweepWasChosen();
  const needsVariation = !scene.vary || (wasChosen && !variesToEffect(scene));
  // A link, like the tab, may name the view and nothing to vary. Giving it a first sweep is no step to undo.
  useEffect(() => {
    if (needsVariation) {
      const { past, future } = useStore.getState();
      showMode("sweep");
      change({ vary: [firstVariation(currentScene())] });
      useStore.setState({ past, future });
    }
    if (needsVariation || wasChosen) useSweepWasChosen.setState(false, true);
  }, [needsVariation, wasChosen]);
  useJob(
    [...MEASURED.map((name) => scene[name]), listMeasures(scene).includes(scene.measure)],
    async (context, shown) => {
      if (needsVariation) return;
      const sweep = plottedSweep(scene);
      const cells: SweepCell[] = [];
      let drawnAt = 0;
      for await (const cell of sweepCells(context, sweep, 0, 1)) {
        if (cells.push(cell) < sweep.cells && performance.now() - drawnAt < REDRAW_MILLISECONDS) continue;
        drawnAt = performance.now();
        setResult({ sweep, cells: [...cells] });
        shown();
      }
    },
    (error) => setResult({ cells: [], problem: describeError(error) }),
  );

  const { sweep, cells, problem } = result;
  const open = (cell: number): void => {
    const action = backTo(currentScene());
    const own = sweep?.sceneAt(cell);
    change({
      ...own,
      ...toGradient(scene),
      // A plot's range is of its measure, not of escape times.
      range: null,
      background: scene.background,
      measure: scene.measure,
      mode: variesSlices(scene) ? "surface" : "lab",
      panes: [{ method: own?.method ?? "escape", scheme: null }],
    });
    notify({ text: "One cell of the sweep.", action });
  };
  const isFlat =
    (scene.measure === "area" || scene.measure === "nai") &&
    cells.length === sweep?.cells &&
    !sweep.sets.includes("newton") &&
    cells.every(({ nai }) => nai === 0);
  // A dust's few stray pixels are plotted as 0 beside a set with an area, which is right.
  const leastSeen = Math.max(...cells.map(({ nai }) => nai)) / 100;
  const cellNotes = cells
    .flatMap(({ notes, nai }) => notes.filter(({ topic }) => topic !== "dust" || nai >= leastSeen))
    .map((note) => ({ ...note, text: `in some cells, ${note.text}` }));
  const parts = [
    `${MEASURE_TITLES[scene.measure]} of ${sweep ? counted(sweep.cells, "picture") : "no pictures"}, ${scene.size.join(" × ")}`,
    scene.view || (scene.centre && scene.radius) ? "one fixed view" : "each fitted to its set",
    "click a cell to open it",
  ];
  return (
    <section className="view sweep">
      <div ref={area} className="view-area" {...showBackground(scene.background)}>
        {problem && <Message text={problem} />}
        {sweep && size.width > 0 && <SweepPlot {...{ scene, sweep, cells, size }} onOpen={open} />}
      </div>
      <Notes notes={[...(isFlat ? [ALL_ESCAPE] : []), ...(sweep?.notes ?? []), ...cellNotes]} />
      <StatusLine parts={parts} task="measuring" done={problem ? 1 : cells.length / (sweep?.cells ?? 1)} />
    </section>
  );
}

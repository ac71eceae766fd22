import { type FormEvent, type ReactElement, useEffect, useState } from "react";
import { describePoint } from "../../dynamics/rays/describe-point.ts";
import { LatestJob } from "../../jobs/runtime/latest-job.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { listExactComponents, pickComponent } from "../../math/tricomplex.ts";
import type { Snap } from "../../plan/ray-answers.ts";
import { angle } from "../../scene/parse/angles.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { useSpecialPoints } from "../state/special-points.ts";
import { runOnPool } from "../state/workers.ts";
import { explainError, sentence } from "../ui/format.ts";
import "../styles/snaps.css";

interface Target {
  readonly name: string;
  /** Which of c's components, from 0. */
  readonly component: number;
  move(to: ExactComplex): void;
}

interface Props {
  readonly scene: Scene;
  /** A few pixels of the picker, in the plane. */
  readonly reach: number;
}

function SnapRow({
  scene,
  reach,
  name,
  component,
  move,
  words,
}: Props & Target & { words: string }): ReactElement {
  const from = pickComponent(listExactComponents(scene.c), component);
  const [search] = useState(() => new LatestJob());
  const [text, setText] = useState("");
  // A search, or why it failed, is shown only while the handle stays where it was.
  const [outcome, setOutcome] = useState<{ at: string; problem?: string } | null>(null);
  const at = from.join();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a handle that is moved ends its search
  useEffect(() => () => search.cancel(), [search, at]);

  const snap = (ask: () => Snap): void => {
    search.cancel();
    setOutcome({ at });
    search.request(
      runOnPool(
        async (context) => {
          const { centre } = await context.run("snapPoint", scene, ask());
          setOutcome(null);
          move(centre);
        },
        (error) => setOutcome({ at, problem: explainError(error) }),
      ),
    );
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    snap(() => ({ angle: angle.parse(text) }));
  };
  const shown = outcome?.at === at ? outcome : null;
  const button = (kind: "misiurewicz" | "centre", label: string) => (
    <button
      type="button"
      aria-label={`Snap ${name} to the nearest ${label.toLowerCase()}`}
      onClick={() => snap(() => ({ kind, from, reach }))}
    >
      {label}
    </button>
  );
  return (
    <form onSubmit={submit} aria-busy={shown !== null && !shown.problem}>
      <span>{name}</span>
      {button("misiurewicz", "Dendrite")}
      {button("centre", "Centre")}
      <input
        type="text"
        aria-label={`External angle of ${name}`}
        placeholder="angle, 1/6"
        enterKeyHint="go"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <output data-error={Boolean(shown?.problem)}>{shown ? (shown.problem ?? "Looking…") : words}</output>
    </form>
  );
}

/** For each handle of a picker: moves it to a dendrite, to a centre or to the point of an angle, and says where it is. */
export function Snaps({ targets, ...props }: Props & { targets: readonly Target[] }): ReactElement {
  const points = useSpecialPoints(props.scene);
  return (
    <div className="snaps">
      {targets.map((target) => {
        const point = pickComponent(points, target.component);
        const words = point ? sentence(describePoint(point)) : "Snap to the nearest, or type an angle.";
        return <SnapRow key={target.name} {...props} {...target} words={words} />;
      })}
    </div>
  );
}

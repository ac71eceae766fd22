import { scaleLinear } from "d3-scale";
import { type ReactElement, useRef } from "react";
import { describeError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import { measureScene } from "../../jobs/products/measure.ts";
import { abs, isOne, isZero } from "../../math/complex.ts";
import { findRange, widen } from "../../math/range.ts";
import { planarC, planarDynamics } from "../../plan/specs.ts";
import type { BoxCount } from "../../plane/measure/box-counting.ts";
import { listAxisShapes, roundAxis } from "../../render/flat/sweep-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { isCustom } from "../../scene/schema/formulas.ts";
import { useComputed } from "../state/workers.ts";
import { sentence, short, shortReal } from "../ui/format.ts";
import { Shapes } from "../ui/shapes.tsx";
import { Term } from "../ui/term.tsx";
import { TERMS } from "../ui/terms.ts";
import { useSize } from "../ui/use-size.ts";

/** Past this, the terms that Ruelle's formula leaves out matter. */
const SMALL_C = 0.35;

function ruelleEstimate(scene: Scene): number | null {
  const isPlain =
    scene.set === "julia" &&
    !isCustom(scene) &&
    scene.scheme === "picard" &&
    scene.degree === 2 &&
    isZero(scene.m) &&
    isOne(scene.a);
  return isPlain && abs(planarC(scene)) <= SMALL_C ? 1 + abs(planarC(scene)) ** 2 / (4 * Math.LN2) : null;
}

/** The error of the dimension once that is shown to two places. */
const roundUp = ({ error }: BoxCount): number => Math.ceil(100 * (error ?? 0) + 0.5) / 100;

/** Drawn at the size that it has, so that its labels keep theirs. */
function LogLogPlot({ counts, intercept, dimension }: BoxCount): ReactElement {
  const plot = useRef<SVGSVGElement>(null);
  const { width, height } = useSize(plot);
  const points = counts.map(({ side, boxes }) => [Math.log10(side), Math.log10(boxes)]);
  const [sides, boxes] = [0, 1].map((k) => findRange(points.map((point) => point[k])));
  const x = scaleLinear(widen(sides, 0.3), [58, Math.max(100, width - 10)]);
  const y = scaleLinear(widen(boxes, 0.3), [Math.max(50, height - 44), 22]);
  const fitted = (side: number): number => y(intercept / Math.LN10 - (dimension ?? 0) * side);
  const ink = [150, 158, 182];
  const axes = listAxisShapes(
    roundAxis(x, 5, "log₁₀ of a box's side, in pixels", ink),
    roundAxis(y, 3, "log₁₀ boxes", ink),
  );
  return (
    <svg ref={plot} className="log-log" role="img" aria-label="Boxes against their side, on logarithmic axes">
      <Shapes shapes={axes} />
      <line x1={x(sides[0])} y1={fitted(sides[0])} x2={x(sides[1])} y2={fitted(sides[1])} stroke="#5fc9ff" />
      {points.map(([side, count]) => (
        <circle key={side} cx={x(side)} cy={y(count)} r={3} fill="#feb078" />
      ))}
    </svg>
  );
}

export function DimensionTab({ scene }: { scene: Scene }): ReactElement {
  const { iterations, view, centre, radius, rotate, flip, size } = scene;
  const { value, error, isCurrent } = useComputed(
    [planarDynamics(scene), scene.c, iterations, view, centre, radius, rotate, flip, size],
    async (context) => {
      const notes: Note[] = [];
      return { ...(await measureScene({ ...context, tell: (more) => notes.push(...more) }, scene)), notes };
    },
  );
  if (!value) return <p>{error ? describeError(error) : "Counting boxes…"}</p>;
  const { boxes, area, nai, aet, notes } = value;
  const ruelle = ruelleEstimate(scene);
  return (
    <>
      <div className="words" aria-busy={!isCurrent}>
        <p>
          {boxes.dimension === null ? (
            "Too little of the set is in view to count boxes."
          ) : (
            <>
              Box-counting dimension <b>{boxes.dimension.toFixed(2)}</b> ± {roundUp(boxes).toFixed(2)}.
            </>
          )}{" "}
          {ruelle !== null && `Ruelle's estimate is ${ruelle.toFixed(3)}.`}
        </p>
        <p>
          Area {shortReal(area)} · <Term means={TERMS.measure}>NAI</Term> {short(nai)} ·{" "}
          <Term means={TERMS.measure}>AET</Term> {aet === null ? "none" : short(aet)}, on {size.join(" × ")}{" "}
          pixels. {notes.map(({ text, topic }) => topic === "dust" && sentence(text))}
        </p>
      </div>
      {boxes.dimension !== null && <LogLogPlot {...boxes} />}
    </>
  );
}

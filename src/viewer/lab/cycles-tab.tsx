import { Fragment, type ReactElement } from "react";
import type { Info } from "../../dynamics/analysis/info.ts";
import { abs } from "../../math/complex.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { change } from "../state/store.ts";
import { sentence, short, shortComplex } from "../ui/format.ts";
import { Check } from "../ui/inputs.tsx";
import { DataTable } from "./table.tsx";

const MOST_ROWS = 200;

export function CyclesTab({ scene, info }: { scene: Scene; info?: Info }): ReactElement {
  if (!info)
    return (
      <p>
        {scene.set === "mandelbrot"
          ? "Cycles belong to a Julia set: click a point, then show its Julia set."
          : "Solving…"}
      </p>
    );
  const fixed = info.fixedPoints.map(({ point, ...rest }) => ({ period: 1, points: [point], ...rest }));
  const others = info.attractingCycles.filter(
    ({ period }) => period > 1 && period !== info.cycles[0]?.period,
  );
  const periods = [...new Set(info.attractingCycles.map(({ period }) => period))].sort((a, b) => a - b);
  const cycles: Info["cycles"] = [...fixed, ...(scene.period > 1 ? info.cycles : []), ...others];
  const rows = cycles.slice(0, MOST_ROWS).map(({ period, points, multiplier, kind, throughInfinity }) => [
    period,
    <span key="kind" className={`kind ${kind}`}>
      {kind}
    </span>,
    short(abs(multiplier)),
    shortComplex(multiplier),
    [
      ...points.slice(0, 3).map((z) => shortComplex(z)),
      ...(points.length > 3 ? ["…"] : []),
      ...(throughInfinity ? ["∞"] : []),
    ].map((text, k) => (
      <Fragment key={k}>
        {k > 0 && "; "}
        <span>{text}</span>
      </Fragment>
    )),
  ]);
  const isPartial =
    !info.complete.fixedPoints ||
    (!info.complete.cycles && scene.set !== "newton") ||
    cycles.length > MOST_ROWS;
  return (
    <>
      <div className="words cycles">
        <p>
          {info.attractingCycles.length > 1
            ? `The attracting cycles have period\u00a0${periods.join(" or ")}.`
            : info.attractingPeriod
              ? `The attracting cycle has period\u00a0${info.attractingPeriod}.`
              : "No attracting cycle was found."}{" "}
          {info.note ? sentence(info.note) : isPartial && "There are too many cycles to list all."}
        </p>
        {scene.set === "julia" && (
          <label>
            Period{" "}
            <select
              value={scene.period}
              onChange={(event) => change({ period: Number(event.target.value), marks: true })}
            >
              {Array.from({ length: LIMITS.period }, (_, k) => k + 1).map((period) => (
                <option key={period}>{period}</option>
              ))}
            </select>
          </label>
        )}
        <Check label="Mark them" value={scene.marks} onChange={(marks) => change({ marks })} />
        {scene.set === "julia" && (
          <Check label="Colour the basin" value={scene.basins} onChange={(basins) => change({ basins })} />
        )}
      </div>
      <DataTable heads={["period", "kind", "modulus", "multiplier", "points"]} rows={rows} />
    </>
  );
}

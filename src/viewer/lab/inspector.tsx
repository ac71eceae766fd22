import { Fragment, type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { Fate } from "../../dynamics/fate.ts";
import type { Info } from "../../dynamics/info.ts";
import type { Orbit } from "../../dynamics/orbit-of.ts";
import { hasInverse } from "../../dynamics/preimages.ts";
import { fromComplex } from "../../math/bicomplex.ts";
import { abs } from "../../math/complex.ts";
import type { View } from "../../plane/grid.ts";
import { LIMITS } from "../../scene/limits.ts";
import type { Scene } from "../../scene/scene.ts";
import { short, shortComplex } from "../format.ts";
import { change } from "../state/store.ts";
import { Dimension } from "./dimension.tsx";

const MOST_ROWS = 200;

function Table({ heads, rows }: { heads: string[]; rows: ReactNode[][] }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="table" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {heads.map((head) => (
              <th key={head}>{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, k) => (
            <tr key={k}>
              {heads.map((head, column) => (
                <td key={head}>{row[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function describeFate(fate: Fate): string {
  if (fate.ends === "escape") return `It escapes at step ${fate.step}.`;
  if (fate.ends === "unknown")
    return `It neither escapes nor settles in ${fate.step.toLocaleString("en")} steps.`;
  const { points, kind, multiplier } = fate.cycle;
  const goal =
    points.length === 1 ? `fixed point ${shortComplex(points[0])}` : `cycle of period ${points.length}`;
  return `It ${kind === "repelling" ? "lands on" : "tends to"} the ${kind} ${goal}, whose multiplier has modulus ${short(abs(multiplier), 3)}.`;
}

function OrbitTab({ scene: { probe, set }, orbit }: Props): ReactElement {
  if (!probe || !orbit) return <p>Click a point of a picture to follow its orbit.</p>;
  return (
    <>
      <div className="words">
        <p>
          {set === "mandelbrot" ? "The critical orbit for c =" : "The orbit of"} {shortComplex(probe, 6)}.{" "}
          {describeFate(orbit.fate)}
        </p>
        {set === "mandelbrot" && (
          <button
            type="button"
            onClick={() => change({ set: "julia", c: fromComplex(probe), probe: null, view: null })}
          >
            Show its Julia set
          </button>
        )}
        <button type="button" onClick={() => change({ probe: null })}>
          Clear
        </button>
      </div>
      <Table
        heads={["step", "z", "|z|"]}
        rows={orbit.points.map((z, k) => [k, shortComplex(z, 6), short(abs(z), 6)])}
      />
    </>
  );
}

function CyclesTab({ scene, info }: Props): ReactElement {
  if (!info)
    return (
      <p>
        {scene.set === "mandelbrot"
          ? "Cycles belong to a Julia set: click a point, then show its Julia set."
          : "Solving…"}
      </p>
    );
  const fixed = info.fixedPoints.map(({ point, ...rest }) => ({ period: 1, points: [point], ...rest }));
  const others = info.attractingCycles.filter(({ period }) => period > 1 && period !== scene.period);
  const cycles = [...fixed, ...(scene.period > 1 ? info.cycles : []), ...others];
  const rows = cycles.slice(0, MOST_ROWS).map(({ period, points, multiplier, kind }) => [
    period,
    <span key="kind" className={`kind ${kind}`}>
      {kind}
    </span>,
    short(abs(multiplier)),
    shortComplex(multiplier),
    [...points.slice(0, 3).map((z) => shortComplex(z)), ...(period > 3 ? ["…"] : [])].map((text, k) => (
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
          {info.attractingPeriod
            ? `The attracting cycle has period ${info.attractingPeriod}.`
            : "No attracting cycle was found."}{" "}
          {isPartial && "There are too many cycles to list all."}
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
        <label>
          <input
            type="checkbox"
            checked={scene.marks}
            onChange={(event) => change({ marks: event.target.checked })}
          />{" "}
          Mark them
        </label>
        {scene.set === "julia" && (
          <label>
            <input
              type="checkbox"
              checked={scene.basins}
              onChange={(event) => change({ basins: event.target.checked })}
            />{" "}
            Colour the basin
          </label>
        )}
      </div>
      <Table heads={["period", "kind", "modulus", "multiplier", "points"]} rows={rows} />
    </>
  );
}

function StepsTab({ scene, level, deepest }: Props): ReactElement {
  if (!hasInverse(scene))
    return (
      <p>
        Only the Julia sets of the Picard scheme have an inverse iteration. Use escape time, distance or the
        boundary scan here.
      </p>
    );
  const story =
    level === null
      ? "Inverse iteration starts at the repelling fixed point, and each level takes every preimage of the one before."
      : level === 0
        ? "Level 0 is the repelling fixed point, which lies on the Julia set."
        : `Level ${level} has ${scene.degree ** level} points. The blue ones are new; the others were there at level ${level - 1}.`;
  return (
    <div className="words wide">
      <p>{story}</p>
      <button type="button" disabled={!level} onClick={() => change({ treeLevel: (level ?? 1) - 1 })}>
        Previous level
      </button>
      <button
        type="button"
        disabled={level === deepest}
        onClick={() => change({ treeLevel: (level ?? -1) + 1 })}
      >
        {level === null ? "Start" : "Next level"}
      </button>
      <button type="button" disabled={level === null} onClick={() => change({ treeLevel: null })}>
        Stop
      </button>
    </div>
  );
}

const TABS = { Orbit: OrbitTab, Cycles: CyclesTab, Steps: StepsTab, Dimension };

interface Props {
  readonly scene: Scene;
  readonly view: View | undefined;
  readonly info: Info | undefined;
  readonly orbit: Orbit | undefined;
  readonly level: number | null;
  readonly deepest: number;
  /** Buttons that go beside the tabs. */
  readonly children?: ReactNode;
}

export function Inspector(props: Props): ReactElement {
  const { probe, treeLevel, set } = props.scene;
  const [tab, setTab] = useState<keyof typeof TABS>(
    treeLevel !== null ? "Steps" : set === "mandelbrot" ? "Orbit" : "Cycles",
  );
  useEffect(() => {
    if (probe) setTab("Orbit");
  }, [probe]);
  const Tab = TABS[tab];
  return (
    <section className="inspector" aria-label="Inspector">
      <header>
        <nav className="tabs" aria-label="Inspector">
          {(Object.keys(TABS) as (keyof typeof TABS)[]).map((name) => (
            <button key={name} type="button" aria-pressed={name === tab} onClick={() => setTab(name)}>
              {name}
            </button>
          ))}
        </nav>
        {props.children}
      </header>
      <div className="tab">
        <Tab {...props} />
      </div>
    </section>
  );
}

import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { Info } from "../../dynamics/analysis/info.ts";
import type { Orbit } from "../../dynamics/analysis/trace-orbit.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { CyclesTab } from "./cycles-tab.tsx";
import { DimensionTab } from "./dimension-tab.tsx";
import { OrbitTab } from "./orbit-tab.tsx";
import { StepsTab } from "./steps-tab.tsx";

const TABS = { Orbit: OrbitTab, Cycles: CyclesTab, Steps: StepsTab, Dimension: DimensionTab };

interface Props {
  readonly scene: Scene;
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

import { type ReactElement, useEffect, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import { pause } from "../../base/pause.ts";
import { LatestJob } from "../../jobs/runtime/latest-job.ts";
import { ZERO } from "../../math/complex.ts";
import type { Disc } from "../../plan/deep-view.ts";
import { toSystem } from "../../plan/specs.ts";
import { COPY_RADIUS } from "../../plane/forward/small-copy.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { prefersStillness } from "../state/device.ts";
import { backTo, change, currentScene, notify } from "../state/store.ts";
import { pool } from "../state/workers.ts";
import { sentence, short } from "./format.ts";

interface Props {
  /** What is in view now. */
  disc(): Disc;
  toFields(disc: Disc): Partial<Scene>;
}

const FLIGHT_STEPS = 12;
const STEP_MILLISECONDS = 110;

/** Zooms in at an even pace, as one step to undo. Anything that the user does ends it. */
async function fly(from: number, to: Disc, toFields: Props["toFields"], signal: AbortSignal): Promise<void> {
  const steps = prefersStillness() ? 1 : FLIGHT_STEPS;
  for (let left = steps - 1; left >= 0; left--) {
    const radius = Number((to.radius * (from / to.radius) ** (left / steps)).toPrecision(4));
    change({ ...toFields({ ...to, radius }), iterations: null }, "flight");
    const scene = currentScene();
    await pause(STEP_MILLISECONDS);
    if (signal.aborted || currentScene() !== scene) return;
  }
}

/** Finds the nearest small copy of the Mandelbrot set, and flies there. While it searches, it cancels. */
export function SmallCopyButton({ disc, toFields }: Props): ReactElement {
  const [search] = useState(() => new LatestJob());
  const [done, setDone] = useState<number | null>(null);
  useEffect(() => () => search.cancel(), [search]);

  const find = async (signal: AbortSignal): Promise<void> => {
    const from = disc();
    try {
      const system = toSystem(currentScene(), ZERO);
      // A cancelled task runs on for a moment, and goes on reporting.
      const context = pool.context({ signal, onTaskProgress: (share) => signal.aborted || setDone(share) });
      const copy = await context.run("findSmallCopy", system, from);
      notify({
        text: `A small copy of period ${copy.period.toLocaleString("en")}, ${short(copy.size, 3)} times the size of the whole.`,
        action: backTo(currentScene()),
      });
      await fly(from.radius, { centre: copy.centre, radius: COPY_RADIUS * copy.size }, toFields, signal);
    } catch (error) {
      if (!signal.aborted) notify({ text: sentence(describeError(error)) });
    }
    if (!signal.aborted) setDone(null);
  };

  const toggle = (): void => {
    search.cancel();
    setDone(done === null ? 0 : null);
    if (done === null) search.request(find);
  };

  return (
    <button
      type="button"
      aria-busy={done !== null}
      onClick={toggle}
      title="Fly to the nearest small copy of the set"
    >
      {done === null ? "Find a small copy" : `Stop (${Math.round(100 * done)}%)`}
    </button>
  );
}

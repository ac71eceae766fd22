import type { ReactElement } from "react";
import type { Orbit } from "../../dynamics/analysis/trace-orbit.ts";
import { fromComplex, toDoubles } from "../../math/bicomplex.ts";
import { abs } from "../../math/complex.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { FITTED_VIEW } from "../state/actions.ts";
import { change } from "../state/store.ts";
import { counted, short, shortComplex } from "../ui/format.ts";
import { DataTable } from "./table.tsx";

function describeEnd(fate: Orbit["fate"]): string {
  if (fate.ends === "escape") return `escapes at step ${fate.step}`;
  if (fate.ends === "unknown") return `neither escapes nor settles in ${counted(fate.step, "step")}`;
  const { points, kind, multiplier } = fate.cycle;
  const goal =
    points.length === 1 ? `fixed point ${shortComplex(points[0])}` : `cycle of period ${points.length}`;
  const modulus = `whose multiplier has modulus ${short(abs(multiplier), 3)}`;
  if (fate.ends === "landing") return `lands, to within rounding, on the ${kind} ${goal}, ${modulus}`;
  return `tends to the ${kind} ${goal}, ${fate.laps ? "which is parabolic to within rounding" : modulus}`;
}

function describeFate(fate: Orbit["fate"]): string {
  return fate.lostAt === undefined
    ? `It ${describeEnd(fate)}.`
    : `As computed it ${describeEnd(fate)}, but from step ${fate.lostAt} rounding decides where it goes.`;
}

export function OrbitTab({ scene: { probe, set }, orbit }: { scene: Scene; orbit?: Orbit }): ReactElement {
  if (!probe || !orbit) return <p>Click a point of a picture to follow its orbit.</p>;
  return (
    <>
      <div className="words">
        <p>
          {set === "mandelbrot" ? "The critical orbit for c =" : "The orbit of"}{" "}
          {shortComplex(toDoubles(probe), 6)}.{" "}
          {orbit.isExact && orbit.fate.ends === "unknown"
            ? `It stays bounded for ${counted(orbit.fate.step, "step")}.`
            : describeFate(orbit.fate)}
        </p>
        {set === "mandelbrot" && (
          <button
            type="button"
            onClick={() => change({ set: "julia", c: fromComplex(probe), probe: null, ...FITTED_VIEW })}
          >
            Show its Julia set
          </button>
        )}
        <button type="button" onClick={() => change({ probe: null })}>
          Clear
        </button>
      </div>
      <DataTable
        heads={["step", "z", "|z|"]}
        rows={orbit.points.map((z, k) => [k, shortComplex(z, 6), short(abs(z), 6)])}
      />
    </>
  );
}

import { expect, test } from "vitest";
import { traceOrbit } from "../../src/dynamics/analysis/trace-orbit.ts";
import { root } from "../../src/math/complex.ts";
import { identifyConstant } from "../../src/plan/ray-answers.ts";
import { sceneInfo } from "../../src/plan/scene-info.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { between, sceneOf } from "../support.ts";

const info = (fields) => sceneInfo(sceneOf({ period: 1, ...fields }), identifyConstant);
const fateOf = (c, start) => traceOrbit(planarDynamics(sceneOf({ c })), start, 200).fate;

test.each([
  [{ c: "i" }, "connected", /lands on a repelling cycle of period 2/],
  [{ c: -2 }, "connected", /lands on a repelling fixed point/],
  [{ c: "-20i", a: 0.05 }, "connected", /lands/],
  [{ c: 249498, m: 1000 }, "connected", /lands/],
  [{ c: 0, degree: 3, a: 2, m: -3 }, "connected", /all 2/],
  [{ c: 0, degree: 3, m: 3 }, "connected", /all 2/],
  [{ c: -2, scheme: "sp" }, "connected", /all 7/],
  [{ c: "i", scheme: "kalsoom" }, "connected", /all 15/],
  [{ c: "1/4" }, "connected", /parabolic/],
  [{ c: "-3/4" }, "connected", /parabolic/],
  [{ c: "0.25+0.5i" }, "connected", /parabolic/],
  [{ c: 0, m: 1, degree: 5 }, "connected", /all 4/],
  [{ c: "-0.123+0.745i" }, "connected", /attracting cycle of period 3/],
  [{ c: 0.2499999999 }, "connected", /attracting fixed point/],
  [{ c: -1.9 }, "connected", /interval/],
  [{ c: -2.0000000001 }, "cantor", /step 2/],
  [{ c: 0.2500000001, iterations: 400_000 }, "cantor", /step 314\d\d\d/],
  [{ c: 0.2500000001 }, "undecided", /100,000 steps/],
  [{ c: "0.25000000000000006" }, "undecided", /within rounding/],
  [{ c: "-2.0000000000000004" }, "undecided", /within rounding/],
  [{ c: "-0.228155493653962+1.115142508039937i" }, "undecided", /not shown to land/],
  [{ c: "-2.00000000000000000001" }, "undecided", /not shown to land/],
  [{ c: "0.25000000000000000001" }, "undecided", /within rounding/],
  [
    { c: "-0.1010963638456222+0.9562865108091415i" },
    "connected",
    /dendrite.* within rounding of .* preperiod 3/,
  ],
  [
    { c: { c1: "i", c2: "-0.22815549365396181921+1.11514250803993735975i" } },
    "connected",
    /c2, taken as a dendrite/,
  ],
  [{ c: { c1: "0.2500000001", c2: "-1" } }, "undecided", /100,000 steps/],
  [{ c: { c1: "0.2500000001", c2: "1" } }, "mixed", /escapes/],
])("%j is %s", (fields, connectivity, reason) => {
  expect(info(fields)).toMatchObject({ connectivity, reason: expect.stringMatching(reason) });
});

test("the orbit inspector says where rounding decides", () => {
  expect(fateOf(-1, [(1 + Math.sqrt(5)) / 2, 0])).toMatchObject({ ends: "landing", step: 0 });
  expect(fateOf("1/4", [0.1, 0.1])).toMatchObject({ ends: "cycle", cycle: { points: [[0.5, 0]] } });
  expect(fateOf("1/4", [0.5000001, 0]).ends).toBe("unknown");
  expect(fateOf(0, [1.001, 0])).toEqual({ ends: "escape", step: 10 });
  // On the unit circle an error doubles at each step, so 53 bits last about 53 steps.
  expect(Math.abs(fateOf(0, [0.6, 0.8]).lostAt - 53)).toBeLessThan(4);
});

test("n-th roots are principal and accurate, and exact where they can be", () => {
  const draw = between(5);
  for (let n = 3; n < 64; n++) {
    const [x, y] = [draw(-9, 9), draw(-9, 9)];
    const [radius, angle] = [Math.hypot(x, y) ** (1 / n), Math.atan2(y, x) / n];
    const [re, im] = root([x, y], n);
    expect(Math.hypot(re - radius * Math.cos(angle), im - radius * Math.sin(angle))).toBeLessThan(2e-15);
    expect(root([2 ** n, 0], n)).toEqual([2, 0]);
  }
  expect(root([1000, 0], 3)).toEqual([10, 0]);
});

import { expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import { image, parseScene } from "../../src/index.ts";
import { Stepper } from "../../src/kernel/stepper.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { sceneFromUrl, sceneHash } from "../../src/scene/links/url.ts";
import { LIMITS } from "../../src/scene/parse/limits.ts";
import { sceneJson } from "../../src/scene/schema/scene.ts";
import { describeMap } from "../../src/system/map.ts";
import { between, sceneOf } from "../support.ts";

const systemOf = (fields) =>
  planarDynamics(sceneOf({ a: 5, b: 7, c: 11, alpha: 0.25, let: "s=4; λ=6; ab=100", ...fields }));
const stepFrom = (z, fields) => new Stepper(systemOf(fields)).follow(z, 2)[1];

test.each([
  ["-z^2", -9],
  ["2^-1 z", 1.5],
  ["2^3^2", 512],
  ["z**2 − 2·z", 3],
  ["z² + z⁻¹", 9 + 1 / 3],
  ["zⁿ⁺¹", 27],
  ["az^2+bz+c", 77],
  ["abz", 300],
  ["2z(z+1)(z-1)", 48],
  ["1/2z", 1.5],
  ["z^2z", 27],
  ["1e2z + 2e", 300 + 2 * Math.E],
  ["αz + alpha λ + lambda", 8.25],
  ["z^{s} + [z]", 84],
  ["sin 2z cos z", Math.sin(6) * Math.cos(3)],
  ["sin²z + Cos(z)^2", 1],
  ["ln(e^z) + √s", 5],
  ["2|1 - z| |z| + ||z| - 5|", 14],
  ["max(z, a, 1) + min(z, π)", 8],
  ["re(z + i) im(2i z) + conj(i) i", 19],
  ["Q(z) = z + 1", 4],
])("%s at z = 3", (formula, value) => {
  const [re, im] = stepFrom([3, 0], { formula });
  expect([re - value, im].map(Math.abs).every((error) => error < 1e-12)).toBe(true);
});

test("steps are split by ; or new lines, and a stage hides an outer name only after its own line", () => {
  const steps = "x₁ = Q(z) + b\n\n b = 2x1;; c = 0; z = b + Q(c)\n";
  expect(stepFrom([3, 0], { formula: "z^2 + c", steps })).toEqual([2 * (20 + 7) + 11, 0]);
});

test.each([
  ["z^z", [0, 0], [1, 0]],
  ["z^0", [0, 0], [1, 0]],
  ["z^0.5", [0, 0], [0, 0]],
  ["0^0 + 0^s + z", [0, 0], [1, 0]],
  ["sqrt(z)", [-4, -0], [0, 2]],
  ["sqrt(z)", [-4, -1e-300], [0, -2]],
  ["log(z)", [-1, -0], [0, Math.PI]],
  ["z^(1/3)", [-8, 0], [1, Math.sqrt(3)]],
  ["tan(z)", [1, 1e5], [0, 1]],
  ["exp(z)", [-1e9, 0], [0, 0]],
  ["exp(z)/exp(z - 1)", [600, 0], [Math.E, 0]],
])("%s at %j is %j", (formula, z, expected) => {
  for (const k of [0, 1]) expect(stepFrom(z, { formula })[k]).toBeCloseTo(expected[k], 12);
});

test.each([
  "1/z",
  "z^-2",
  "z^(-0.5)",
  "z^i",
  "log(z)",
  "0 exp(z + 800)",
  "1/exp(z + 800)",
  "sin(cosh(z + 800))",
  "z + 1/0",
])("%s is not finite at 0, which is an escape", async (formula) => {
  expect([...(await image({ formula, size: 1, view: [-1, 1, -1, 1], bailout: 1e100 })).values]).toEqual([1]);
});

test.each(["|c|", "1/c"])("the radius %s at c = 0 lets every orbit escape at once", async (bailout) => {
  const fields = { formula: "z^3 + z^2 + c", c: 0, bailout, size: 2, view: [-1, 1, -1, 1] };
  expect([...(await image(fields)).values]).toEqual([1, 1, 1, 1]);
});

test.each([
  [{ formula: "z^2 + w" }, "formula", '"w" is not known at character 7'],
  [{ formula: "sin(z" }, "formula", 'a closing ")" is missing at character 6'],
  [{ formula: "z +* c" }, "formula", 'is missing at character 4; found "*"'],
  [{ formula: "z)" }, "formula", '")" is out of place at character 2'],
  [{ formula: "" }, "formula", "is missing at character 1"],
  [{ formula: "z + 1 2" }, "formula", "a sign between two numbers"],
  [{ formula: "erf(z)" }, "formula", 'there is no function "erf"'],
  [{ formula: "sin^-2(z)" }, "formula", "unclear"],
  [{ formula: "Q(z)" }, "formula", '"Q" cannot be used'],
  [{ formula: "η z", let: "t=1" }, "formula", '"eta" is not known'],
  [{ formula: "<b>z</b>" }, "formula", '"<" cannot be used at character 1'],
  [{ formula: "constructor" }, "formula", "is not known"],
  [{ formula: "1e999" }, "formula", "too large"],
  [{ formula: "z+".repeat(LIMITS.formulaLength / 2 + 1) }, "formula", "the limit is 2000"],
  [{ formula: `${"(".repeat(33)}z${")".repeat(33)}` }, "formula", "nested more than 32 deep"],
  [{ formula: `${"-".repeat(900)}z` }, "formula", "nested more than 32 deep"],
  [
    { formula: "sin z + ".repeat(20).concat("c"), steps: `${"Q(".repeat(10)}z${")".repeat(10)}` },
    "steps",
    "2200 operations",
  ],
  [{ steps: "x = Q(z)" }, "steps", "the next z is missing"],
  [{ steps: "x = y; y = z; x" }, "steps", '"y" is not known at character 5'],
  [{ bailout: "z" }, "bailout", '"z" cannot be used'],
  [{ bailout: "-2" }, "bailout", "above 0"],
  [{ bailout: "1/s", let: "s=0" }, "bailout", "above 0"],
  [{ z0: "w" }, "z0", "is not known"],
  [{ let: "a=2" }, "let", "set it as the field a"],
  [{ let: "pi=3" }, "let", "is taken"],
  [{ let: "s=1; s=2" }, "let", "given twice"],
  [{ let: "s=1/0" }, "let", "out of range"],
  [{ let: "s" }, "let", "NAME=VALUE"],
  [{ let: Array.from({ length: 17 }, (_, k) => `k${k}=1`).join(";") }, "let", "the limit is 16"],
  [{ let: "s=1", vary: "t=0:1:2" }, "vary", "s, s.re, s.im"],
])("fault %# is refused, with its field and cause", (fields, field, words) => {
  expect(() => sceneOf(fields)).toThrow(
    expect.objectContaining({ field, message: expect.stringContaining(words) }),
  );
});

test("stages that double a term with each line are not written out", () => {
  const steps = `${Array.from({ length: 120 }, () => "z = z z + z").join(";")}; z`;
  expect(describeMap(systemOf({ steps })).scheme).toBe(null);
});

test("texts and constants come back from a link and from JSON", () => {
  const scene = sceneOf({
    formula: "λ zⁿ + |c|^{t}",
    steps: "x = Q(z)\n(1−α) x",
    let: { λ: [0.1, -1e-7], t: "pi/3" },
    bailout: 20,
  });
  expect(scene.let).toEqual({ lambda: [0.1, -1e-7], t: [Math.PI / 3, 0] });
  expect(sceneHash(scene)).toMatch(/^[\w#&=%+.,;:/*@-]+$/);
  expect(sceneFromUrl(sceneHash(scene))).toEqual(scene);
  expect(parseScene(sceneJson(scene))).toEqual(JSON.parse(sceneJson(scene)));
});

test("any text is either refused with a reason, or gives a step", () => {
  const draw = between(14);
  const pieces = [
    ..."zzzzcsa++--*/^^()() ;=,|.012eiπ²⁻α\n[}<'\\\0𝑧\ud800",
    "sin",
    "Q",
    "Q(",
    "x=",
    "max(",
    "**",
    "1e",
    "__proto__",
    "sqrt ",
  ];
  let accepted = 0;
  for (let trial = 0; trial < 6000; trial++) {
    const text = Array.from(
      { length: 1 + (trial % 11) },
      () => pieces[Math.floor(draw(0, pieces.length))],
    ).join("");
    const field = ["formula", "steps", "bailout", "let"][trial % 4];
    try {
      const scene = sceneOf({ let: "s=2", [field]: text });
      expect(new Stepper(planarDynamics(scene), 1).follow([0.3, 0.2], 2)).toHaveLength(2);
      expect(sceneFromUrl(sceneHash(scene))).toEqual(scene);
      accepted++;
    } catch (error) {
      if (!(error instanceof InputError && error.field))
        throw new Error(`${field} ${JSON.stringify(text)}`, { cause: error });
    }
  }
  expect(accepted).toBeGreaterThan(200);
});

import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import {
  formatMulticomplex,
  parseComplex,
  parseCount,
  parseMulticomplex,
  parseReal,
} from "../../src/scene/parse/numbers.ts";
import { FIELD_NAMES, fieldOf } from "../../src/scene/schema/fields.ts";
import { sceneOf } from "../support.ts";

test.each([
  "-0.123+0.745i",
  "−0.123 + 0.745 i",
  "–0.123\u00a0+\u202f0.745i",
  "－０．１２３＋０．７４５ｉ",
  "-.123+.745I",
  "0.745*i-0.123",
  "i·0.745 − 0.123",
  "-0.123+0.745ι",
  "-0,123+0,745i",
  "-,123+,745i",
  "-1.23e-1+7.45e-1i",
  "-1.23E−1+7.45E−1i",
  "(-0.123, 0.745)",
  "(-0.123,0.745)",
  "(-0,123; 0,745)",
  "(-0,123, 0,745)",
  "[-0.123, 0.745]",
  "(-0.123+0.745i)",
  "-0.123+0.745i1",
  "-0.123+0.745i₁",
  "-123/1000+745i/1000",
  "-0.123+0.745*1i",
  "-0.123 + 1i*0.745",
  "1i * 0.745 - 0.123",
  "-0.123+0.745.*1.0i",
  "-0.123+0.745*sqrt(-1)",
  "-0.123 + 0.745im",
  "-0.123 + 0.745*im",
  "-0.123+im*0.745",
  "-0.123+0.745*1im",
  "-0.123f0 + 7.45f-1im",
  "-123//1000 + 745//1000*im",
  "complex(-0.123,0.745)",
  "ComplexF64(-0.123, 0.745)",
  "Complex{Float64}(-0.123, 0.745)",
  "Complex[-0.123, 7.45*^-1]",
  "(-1.23d-1, 0.745d0)",
  "-0.123+0.745*%i",
])("%s is the rabbit", (text) => {
  expect(parseComplex(text)).toEqual([-0.123, 0.745]);
});

test.each([
  ["1/4", 0.25],
  ["-,5", -0.5],
  ["1,5", 1.5],
  ["0,125", 0.125],
  ["+3.", 3],
  ["-0", 0],
  ["-0.743643887037151", -0.743643887037151],
])("%s is %d", (text, value) => {
  expect(parseReal(text)).toBe(value);
  expect(parseComplex(text)).toEqual([value, 0]);
});

test.each([
  ["0.67im", [0, 0.67]],
  ["-im", [0, -1]],
  ["1 + -2i", [1, -2]],
  ["complex(0,1)", [0, 1]],
])("%s is %j", (text, value) => {
  expect(parseComplex(text)).toEqual(value);
});

test("four parts and two components are read", () => {
  for (const text of ["0.1+0.2i1-0.3i2+0.4j", "0.4J − 0.3 i₂ + 0.2 i₁ + 0.1", "(0.1, 0.2, -0.3, 0.4)"]) {
    expect(parseMulticomplex(text)).toEqual([0.1, 0.2, -0.3, 0.4]);
  }
  expect(parseMulticomplex("(i)e₁ + (-1)e₂")).toEqual({ c1: [0, 1], c2: [-1, 0] });
});

test.each(["1e6", "1,000,000", "1M", "1 m", "1000k", "1.000.000", "1 000 000", "1_000_000", "0,001G"])(
  "%s is a million",
  (text) => {
    expect(parseCount(text)).toBe(1e6);
  },
);

test.each([
  [parseComplex, "0.745j", /write i/],
  [parseComplex, "1/4i", /ambiguous/],
  [parseComplex, "0.1+0.2", /two real parts/],
  [parseComplex, "0.1 0.2i", /not a number/],
  [parseComplex, "0.1+0.2*3i", /not a number/],
  [parseComplex, "21i*3", /not a number/],
  [parseComplex, "1e-1i*3", /not a number/],
  [parseComplex, "+-0.5", /not a number/],
  [parseComplex, "1/4im", /ambiguous/],
  [parseComplex, "0.6*1j", /write i/],
  [parseComplex, "1e999", /not a finite/],
  [parseComplex, "10²", /not a number/],
  [parseComplex, "0x10", /not a number/],
  [parseComplex, "", /not a number/],
  [parseReal, "1,234", /ambiguous: write 1\.234 or 1234/],
  [parseReal, "1/0", /not a finite/],
  [parseReal, "2i", /must be a real/],
  [parseCount, "1.000", /ambiguous/],
  [parseCount, "1,500k", /ambiguous/],
  [parseCount, "2.5", /whole number/],
])("%o refuses %s", (parse, text, reason) => {
  expect(() => parse(text)).toThrow(reason);
});

test("the forms work in every kind of field", () => {
  const typed = {
    alpha: "1/4",
    slice: "I₂ = –,5",
    view: "−1,5; 1,5; −1; 1",
    size: "1K × 500",
    scheme: "Picard–Ishikawa",
    thicken: "AUTO",
    vary: "Beta=,1:1/2:5",
  };
  const plain = {
    alpha: 0.25,
    slice: "i2=-0.5",
    view: [-1.5, 1.5, -1, 1],
    size: [1000, 500],
    scheme: "picard-ishikawa",
    vary: "beta=0.1:0.5:5",
  };
  expect(sceneOf(typed)).toEqual(sceneOf(plain));
  expect(() => sceneOf({ view: "-1,5,1,5,-1,1" })).toThrow(/semicolons/);
});

test("every digit of a double survives being written and read", () => {
  const part = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  fc.assert(
    fc.property(fc.tuple(part, part, part, part), (w) => {
      expect(parseMulticomplex(formatMulticomplex(w))).toEqual(w);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("any text gives every field a value that can be saved, or one clear line", () => {
  const pieces = [
    ..."0123456789.,;:+-−*/()=@ ijeExkM\n",
    "i1",
    "i2",
    "e1",
    "e2",
    "1e308",
    "auto",
    "alpha",
    "__proto__",
    "\u0000",
  ];
  const text = fc.oneof(
    fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join("")),
    fc.string({ unit: "binary" }),
  );
  const check = (typed) => {
    for (const field of FIELD_NAMES.map(fieldOf)) {
      let value = null;
      try {
        value = field.parse(typed);
      } catch (error) {
        if (!(error instanceof InputError) || /\n|undefined|NaN/.test(error.message)) throw error;
        continue;
      }
      expect(field.parse(field.format(value))).toEqual(value);
    }
  };
  // Most of the time would go on the stack of each refusal.
  const { stackTraceLimit } = Error;
  onTestFinished(() => Object.assign(Error, { stackTraceLimit }));
  Error.stackTraceLimit = 0;
  fc.assert(fc.property(text, check), { seed: 2, numRuns: 2500 });
});

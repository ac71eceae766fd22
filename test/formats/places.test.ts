import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import { encode } from "../../src/formats/bytes.ts";
import { sceneFromBytes, sceneFromText } from "../../src/formats/scene-file.ts";
import { parseScene } from "../../src/index.ts";
import { sceneJson } from "../../src/scene/schema/scene.ts";

const RE = "-1.85119999999999999999997822947158681195261515266452851";
const KFR = `Re: ${RE}000\r\nIm: 0.0\r\nZoom: 5.00E044\r\nIterations: 2500000\r\nRotate: 0.000000\r\nPower: 2\r\nFractalType: 0\r\nreal: 1\r\nimag: 1\r\n`;
const XPF = `; a place (view 9 9 9 9)
(initstate)
(formula 'mandel)
(juliaseed -0.12300000000000000000001 0.745)
(julia #t)
(maxiter 900)
(view 0.25 -1.5E-01 0.004 0.002)
`;
const PAR = `; braces { in a comment }
First one { ; turned
  reset type=mandel corners=-1/1/0/0/0/-\\
  1 maxiter=300
  }
deep { type=mandel center-mag=${RE.slice(0, 30)}\\
  ${RE.slice(30)}/+0/2.5e+44 maxiter=20000 }
Rabbit { reset=2004 type=julia params=-0.123/0.745 corners=0.1/0.5/0.2/0.5 }
ship { type=formula formulaname=ship }
`;

function open(text, entry) {
  const notes = [];
  const scene = sceneFromBytes(encode(text), { entry, onNote: (note) => notes.push(note.text) });
  return { ...scene, notes };
}

test("a Kalles Fraktaler place opens with every digit", () => {
  expect(open(KFR)).toMatchObject({
    set: "mandelbrot",
    mode: "lab",
    centre: [RE, 0],
    radius: 4e-45,
    iterations: 2_500_000,
    notes: [],
  });
  expect(open(KFR.replace("Power: 2", "Power: 3")).degree).toBe(3);
  expect(parseScene(KFR).centre).toEqual([RE, 0]);
});

test("a XaoS place opens, and its sides are whole ones", () => {
  expect(open(XPF)).toMatchObject({
    set: "julia",
    c: ["-0.12300000000000000000001", 0.745, 0, 0],
    centre: [0.25, -0.15],
    radius: 0.001,
    size: [1024, 512],
    iterations: 900,
    notes: [],
  });
});

test("a Fractint file's entries open by name", () => {
  expect(open(PAR, "deep")).toMatchObject({ centre: [RE, 0], radius: 4e-45, size: [1024, 768], notes: [] });
  expect(open(PAR, "rabbit")).toMatchObject({
    set: "julia",
    c: [-0.123, 0.745, 0, 0],
    centre: [0.3, 0.35],
    radius: 0.15,
    iterations: 150,
  });
  expect(parseScene(PAR, { entry: "deep" }).iterations).toBe(20_000);
  expect(open(PAR)).toMatchObject({
    centre: [0, 0],
    radius: expect.closeTo(Math.SQRT1_2),
    notes: [expect.stringMatching(/"First one".*"deep", "Rabbit"/), expect.stringMatching(/rotation/)],
  });
});

test.each([
  [KFR.replace("Rotate: 0.0", "Rotate: 0.5"), /rotation/],
  [KFR.replace("2500000", "25000000"), /iterations past/],
  [`${XPF}(angle 30)`, /rotation/],
  [PAR.replace(/corners[^m]*/, "center-mag=0/0/1/1/45 ").split("deep")[0], /rotation/],
])("what is left out is named: %#", (text, note) => {
  expect(open(text).notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  [KFR.replace("E044", "E533"), undefined, /E533.*past the limit/],
  [KFR.replace("FractalType: 0", "FractalType: 1"), undefined, /formula is FractalType 1/],
  [KFR.replace("Im: 0.0", "Im: x"), undefined, /Im, "x", is not a number/],
  [KFR.replace("Im: 0.0", "Im: 1e-9999"), undefined, /decimal places/],
  [XPF.replace("'mandel", "'newton"), undefined, /formula is "newton"/],
  [PAR, "ship", /entry "ship".*formula/],
  [PAR, "hare", /no entry "hare".*"Rabbit"/],
])("what cannot be opened is named: %#", (text, entry, message) => {
  expect(() => open(text, entry)).toThrow(message);
});

test("a damaged place is refused, or opens as a scene that can be saved and read again", () => {
  const pieces = [
    "",
    "\n",
    "\\",
    ";",
    "(",
    ")",
    "{",
    "}",
    "/",
    "=",
    "-",
    "0",
    "e999",
    "e-999",
    "e99999999",
    ".",
    "NaN",
    ": ",
  ];
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 4 })),
  );
  const entries = fc.constantFrom(undefined, "deep", "Rabbit");
  const check = (original, edits, entry) => {
    const text = edits.reduce(
      (old, [at, cut, put]) => old.slice(0, at % old.length) + put + old.slice((at % old.length) + cut),
      original,
    );
    let scene: ReturnType<typeof sceneFromBytes>;
    try {
      scene = sceneFromBytes(encode(text), { entry });
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    expect(sceneFromText(sceneJson(scene))).toEqual(scene);
  };
  const property = fc.property(
    fc.constantFrom(KFR, XPF, PAR),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    entries,
    check,
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import { encode } from "../../src/formats/bytes.ts";
import { sceneFromBytes, sceneFromText } from "../../src/formats/scene-file.ts";
import { image, parseScene, render } from "../../src/index.ts";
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

const F3 = `program = "fraktaler-3"
version = "3"
location.real = """
${RE.slice(0, 30)}\\
${RE.slice(30)}\\
"""
location.zoom = "5e44" # deep
bailout.iterations = 20_000
algorithm.number_types = ["double", "floatexp"]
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
    rotate: -45,
    notes: [expect.stringMatching(/"First one".*"deep", "Rabbit"/)],
  });
});

test.each([
  F3,
  `# A note\n[location]\nreal = '${RE}'\nzoom = "5e44"\n\n[bailout]\niterations = 20000\n`,
  `[location]\r\nreal = "${RE}"\r\nzoom = "5e44"\r\n[bailout]\r\niterations = 20000\r\n[[formula]]\r\nabs_x = false`,
])("a Fraktaler 3 place opens with every digit: %#", (text) => {
  const place = { set: "mandelbrot", degree: 2, centre: [RE, 0], radius: 4e-45, iterations: 20_000 };
  expect(open(text)).toMatchObject({ ...place, size: [1024, 576], notes: [] });
});

const par = (words) => `one { reset=2004 ${words} }`;

test.each([
  [`${KFR}Re: 1\r\nPower: 3`, { centre: [RE, 0], degree: 2 }],
  [`${KFR}UseHybridFormula: 0\r\nImageWidth: 640\r\nImageHeight: 360`, { size: [1024, 576], radius: 4e-45 }],
  [`${KFR}BailoutRadiusPreset: 3\r\nBailoutRadiusCustom: 1.5`, { bailout: "1.5" }],
  [`${F3}[[formula]]\npower = 3\n[[formula]]\nopcodes = "store sqr mul add"`, { degree: 3 }],
  [`${F3}formula = [{power=5, abs_x=false},]`, { degree: 5 }],
  [`${F3}image.width = 100\nimage.height = 200`, { size: [512, 1024], radius: 2e-45 }],
  // These are what XaoS 4.2.1 saves after it has loaded each text.
  [`${XPF}(initstate)`, { set: "mandelbrot", centre: [-0.75, 0], radius: 1.25, iterations: 170 }],
  [`${XPF}(angle 5)(formula 'mandel3)`, { set: "mandelbrot", degree: 3, centre: [0, 0], iterations: 900 }],
  [`${XPF}(formula 'mandel)(julia #T)`, { set: "julia", c: [0, 0, 0, 0] }],
  [`(perturbation 0.1 0.1)(formula 'mandel)(animateview 1 1 1 1)`, { centre: [1, 1], radius: 0.5 }],
  [`${XPF}(text "; (julia #f) \\" (")(maxiter 50)`, { set: "julia", iterations: 50 }],
  [`${XPF}(bailout 1)`, { bailout: "1" }],
  [`${XPF}(bailout 100)`, { bailout: null }],
  [`frm:Mine { z=0, type=pixel: z=sqr(z) }\n${par("type=julia")}`, { c: [0.3, 0.6, 0, 0] }],
  [`Comment {\n try type=mandel, as in x { type=mandel }\n${par("type=julia")}`, { set: "julia" }],
  [`{ type=mandel, for one }\nwarm { colors=000<254>zzz }\n${par("type=julia*")}`, { set: "julia" }],
  [par("type=julia params=-1/0/"), { c: [-1, 0, 0, 0] }],
  [par("type=julia params=/1"), { c: [0, 1, 0, 0] }],
  [par("center-mag=-1/0/4//0 maxiter:=1e3"), { centre: [-1, 0], radius: 0.25, iterations: 1000 }],
  [par("center-mag=-1/0/4 corners=0/4/0/2 center-mag="), { centre: [2, 1], radius: 1 }],
  [par("type=julia maxiter=9 reset corners=0/4/0/2"), { set: "mandelbrot", iterations: 150 }],
  [par("type=mandel4"), { degree: 4, centre: [0, 0] }],
  [par("type=manzpower params=0/0/5/0"), { set: "mandelbrot", degree: 5, z0: null }],
  [par("type=julzpower params=0.4/0.1/3"), { set: "julia", degree: 3, c: [0.4, 0.1, 0, 0] }],
  [par("type=mandel initorbit=pixel bailout=4"), { z0: null, bailout: null }],
  [par("type=julia initorbit=0.3/0.1"), { z0: null }],
  [par("type=mandel initorbit=0.3/0.1 params=0.1/0"), { z0: "0.4+0.1i" }],
  [par("type=mandel params=0.1/0 inside=bof60"), { z0: "0.1" }],
])("it opens as its program would: %#", (text, fields) => {
  expect(open(text)).toMatchObject({ ...fields, notes: [] });
});

const [COS, SIN] = [Math.sqrt(3) / 2, 0.5];
const KFR_PLACE = "Re: -0.2\nIm: 0.7\nZoom: 4\nIterations: 60\n";
const F3_PLACE =
  'location.real = "-0.2"\nlocation.imag = "0.7"\nlocation.zoom = "4"\ntransform.rotate = 30.0\n';

// Each row has the steps in the plane for a pixel to the right and for one down, as that program works them out.
test.each([
  [KFR_PLACE, [1, 0], [0, 1]],
  [`${KFR_PLACE}RotateAngle: 30`, [COS, SIN], [-SIN, COS]],
  [`${KFR_PLACE}RotateAngle: 30\nImagPointsUp: 1`, [COS, -SIN], [-SIN, -COS]],
  [`${KFR_PLACE}Rotate: ${Math.PI / 6}`, [COS, -SIN], [SIN, COS]],
  [F3_PLACE, [COS, SIN], [SIN, -COS]],
  [`${F3_PLACE}transform.reflect = true`, [COS, -SIN], [SIN, COS]],
  [`${F3_PLACE}transform.vertical_flip = true`, [COS, SIN], [-SIN, COS]],
  ["(initstate)(angle 30)(view -0.2 0.7 1 1)", [COS, -SIN], [SIN, COS]],
  [par("center-mag=-0.2/0.7/2/1/30"), [COS, -SIN], [-SIN, -COS]],
  [par("center-mag=-0.2/0.7/2/-1/30"), [-COS, SIN], [-SIN, -COS]],
  [par("corners=-0.7/0.3/1.2/0.2"), [1, 0], [0, 1]],
  [par("corners=-0.9/0.5/0.6/0.8/-0.3/0"), [0.8, 0.6], [0.6, -0.8]],
  [par("corners=-0.3/-0.1/1.4/0/-0.9/0.8"), [0.8, 0.6], [-0.6, 0.8]],
])("it lies on the screen as in its own program: %#", async (text, right, down) => {
  const { values } = await image({ ...parseScene(text), size: 20, iterations: 60 });
  const isInside = Array.from(values, (_, k) => {
    const [u, v] = [k % 20, Math.floor(k / 20)].map((pixel) => (pixel - 9.5) / 20);
    const [cx, cy] = [-0.2, 0.7].map((part, i) => part + u * right[i] + v * down[i]);
    let [x, y] = [0, 0];
    for (let step = 0; step < 60; step++) [x, y] = [x * x - y * y + cx, 2 * x * y + cy];
    return x * x + y * y <= 4;
  });
  expect(Array.from(values, (value) => value < 0)).toEqual(isInside);
});

/** The colour of each escape time in a picture of a place, and at −1 that of the interior. */
async function listColours(text) {
  const scene = { ...parseScene(text), size: 64, samples: 1 };
  const [{ values }, { pixels }] = [await image(scene), await render(scene)];
  return Object.fromEntries(Array.from(values, (time, k) => [time, [...pixels.subarray(4 * k, 4 * k + 3)]]));
}

const near = (colours) =>
  Object.fromEntries(
    Object.entries(colours).map(([time, colour]) => [
      time,
      colour.map((part) => expect.toSatisfy((ours) => Math.abs(ours - part) <= 2)),
    ]),
  );

test.each([
  // Two keys, blue first, in a cycle of 16 steps that starts a quarter in.
  [
    "Re: -0.5\nIm: 0\nZoom: 1\nIterations: 99\nColors: 0,0,200,100,0,0,\nIterDiv: 0.015625\nColorOffset: 256\nSmooth: 0\nInteriorColor: 1,2,3,",
    { 4: [0, 0, 100], 8: [100, 0, 50], 12: [200, 0, 0], "-1": [3, 2, 1] },
  ],
  [
    par("type=mandel colors=00zz00<2>0z0Zz`<249>000 inside=0"),
    { 2: [255, 0, 0], 3: [170, 85, 0], 5: [0, 255, 0], 6: [142, 255, 150], "-1": [0, 0, 255] },
  ],
  // These are from pictures by XaoS 4.2.1.
  [
    "(initstate)(palette 1 1112927008 9)(view -0.2 0.7 1 1)",
    { 4: [54, 59, 73], 6: [62, 68, 80], 12: [85, 96, 100], "-1": [3, 0, 30] },
  ],
  [
    "(initstate)(palette 2 55512 0)(shiftpalette 11)(view -0.2 0.7 1 1)",
    { 4: [96, 184, 171], 12: [21, 144, 126], "-1": [255, 255, 255] },
  ],
  [
    "(initstate)(palette 3 424242424 0)(julia #t)(juliaseed -0.12 0.76)(view -0.2 0.7 1 1)",
    { 4: [15, 18, 20], 6: [21, 25, 28], 12: [24, 20, 27] },
  ],
])("it has its file's colours: %#", async (text, colours) => {
  expect(await listColours(text)).toMatchObject(near(colours));
});

test.each([
  ["initorbit=0.3/0.1", () => [0.3, 0.1]],
  ["params=0.3/-0.2", (x, y) => [x + 0.3, y - 0.2]],
])("Fractint's %s gives the set of plain arithmetic", async (words, start) => {
  const scene = parseScene(par(`type=mandel ${words} corners=-2/2/-2/2 maxiter=2000`));
  const { values } = await image({ ...scene, size: 40 });
  const isInside = Array.from(values, (_, k) => {
    const [cx, cy] = [-1.95 + 0.1 * (k % 40), 1.95 - 0.1 * Math.floor(k / 40)];
    let [x, y] = start(cx, cy);
    for (let step = 0; step < 2000; step++) [x, y] = [x * x - y * y + cx, 2 * x * y + cy];
    return x * x + y * y <= 4;
  });
  expect(isInside).toContain(true);
  expect(Array.from(values, (value) => value < 0)).toEqual(isInside);
});

test.each([
  [
    `${F3}transform.stretch_amount = 30.0\ntransform.exponential_map = true`,
    /stretch and its exponential map/,
  ],
  [`${XPF}(usleep 100)(formula 'newton)`, /animation/],
  [par("type=mandel bailoutest=real symmetry=yaxis"), /bailout test and its forced symmetry/],
  [`${KFR}Colors: 1,2,3,\r\nMultiColor: 1`, /colouring method/],
  [`${KFR}Colors: 1,2,red`, /colours/],
  [KFR.replace("2500000", "25000000"), /iterations past/],
  [`${XPF}(palette 1 5 0)(outcoloring 3)`, /colouring mode/],
  [par("center-mag=0/0/1/2/45/10"), /stretch and its skew/],
  [par("corners=0/4/0/3/1/0"), /skew/],
  [par("type=mandel colors=@blues.map"), /colour map "blues.map"/],
  [par("type=mandel colors=000<999>zzz"), /colours/],
  [par("type=mandel colors=000<254>zzz outside=real"), /colouring mode/],
])("what is left out is named: %#", (text, note) => {
  expect(open(text).notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  [KFR.replace("E044", "E533"), undefined, /E533.*past the limit/],
  [KFR.replace("FractalType: 0", "FractalType: 1"), undefined, /formula is FractalType 1/],
  [KFR.replace("Im: 0.0", "Im: x"), undefined, /Im, "x", is not a number/],
  [KFR.replace("Im: 0.0", "Im: 1e-9999"), undefined, /decimal places/],
  [XPF.replace("'mandel", "'newton"), undefined, /formula is "newton"/],
  [`${KFR}UseHybridFormula: 1`, undefined, /a hybrid/],
  [`${F3}[[formula]]\nabs_x = true\nabs_y = true`, undefined, /formula is one with abs_x/],
  [`${F3}formula = [{power=3}, {}]`, undefined, /a hybrid/],
  [`${F3}[[formula]]\nopcodes = "absy sqr add"`, undefined, /"absy sqr add"/],
  [F3.slice(0, 80), undefined, /not valid TOML/],
  [`${XPF}(usrform "z^3+(c)")`, undefined, /formula is "user"/],
  [`${XPF}(load "other.xpf")`, undefined, /another file/],
  [XPF.slice(0, -8), undefined, /cut short/],
  [par("type=manzpower params=0/0/2.5"), undefined, /power is 2.5/],
  [par("type=julzpower params=0/0/2/1"), undefined, /power is 2\+i/],
  ["https://xaos.app/?view=0,0,1,1", undefined, /link to XaoS/],
  ["https://example.org/?x=-1&y=0#top", undefined, /after a \?/],
  ["GIF89a\nZoom: 1\nIterations: 1", undefined, /this GIF picture is not read/],
  [PAR, "ship", /entry "ship".*formula/],
  [PAR, "hare", /no entry "hare".*"Rabbit"/],
])("what cannot be opened is named: %#", (text, entry, message) => {
  expect(() => open(text, entry)).toThrow(message);
});

const COLOURED = [
  `${KFR}Colors: 0,0,0,9,99,255,\r\nIterDiv: 0.5\r\nColorMethod: 7\r\nColorOffset: 3`,
  `${XPF}(palette 3 12345 7)`,
  par("center-mag=0/0/1/-1/30 logmap=20 maxiter=900 colors=000<9>zzz"),
];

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
    fc.constantFrom(KFR, XPF, PAR, ...COLOURED, `${F3}[[formula]]\npower = 3`),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    entries,
    check,
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

import { expect, test } from "vitest";
import { encode } from "../../src/formats/bytes.ts";
import { csvTable } from "../../src/formats/csv.ts";
import { escapeLatex, latexTable } from "../../src/formats/latex.ts";
import { sceneFromBytes } from "../../src/formats/scene-file.ts";
import { sweep, volume } from "../../src/index.ts";
import { caption } from "../../src/plan/captions.ts";
import { Sweep } from "../../src/plan/sweep.ts";
import { checkTyped } from "../../src/plan/typed-notes.ts";
import { layOutSweep } from "../../src/render/flat/sweep-picture.ts";
import { glyphOf } from "../../src/render/text/font.ts";
import { sceneFromUrl, sceneHash } from "../../src/scene/links/url.ts";
import { PRESETS, presetNamed } from "../../src/scene/presets/presets.ts";
import { findUse, whyIgnored } from "../../src/scene/schema/ignored-fields.ts";
import { readScene, sceneData } from "../../src/scene/schema/scene.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { sceneOf } from "../support.ts";

const listCaptions = (sweep) => Array.from({ length: sweep.cells }, (_, k) => sweep.captionsAt(k).join(", "));

test.each([
  ["Scheme=Picard, mann;α=0.2,1/2", ["Picard, α = 0.2", "Picard, α = 0.5", "Mann, α = 0.2", "Mann, α = 0.5"]],
  ["c=-1,-0.1+0.7i", ["c = −1", "c = −0.1+0.7i"]],
  ["c.re=0:1:4", ["Re c = 0", "Re c = 0.3333", "Re c = 0.6667", "Re c = 1"]],
  ["c.im=0.1000001:0.1000002:2", ["Im c = 0.1000001", "Im c = 0.1000002"]],
  ["iterations=10,1k", ["iterations = 10", "iterations = 1000"]],
  ["slice=j=0,i2=0.1;degree=3", ["j = 0, n = 3", "i₂ = 0.1, n = 3"]],
  ["slice=j=0;0,0,1,1=0.5;i1=0;method=miim", ["j = 0, MIIM", "0, 0, 1, 1 = 0.5, MIIM", "i₁ = 0, MIIM"]],
  ["units=1,j1,j2", ["1, j₁, j₂"]],
  ["preset=axioms-4,axioms-5", ["Axioms 4", "Axioms 5"]],
])("%s is read, captioned and saved", (vary, captions) => {
  const scene = sceneOf({ vary });
  expect(listCaptions(new Sweep(scene, "drawn"))).toEqual(captions);
  expect(sceneFromUrl(sceneHash(scene)).vary).toEqual(scene.vary);
  expect(readScene(sceneData(scene)).vary).toEqual(scene.vary);
});

test.each([
  ["scheme=mann,pickard", /scheme: "pickard" is not known/],
  ["palette=jet,grey", /"palette" takes no list of names; only scheme, method/],
  ["scheme=0:1:2", /takes a list/],
  ["alpha=0.1,,1", /empty value/],
  ["alpha=0.1:1", /NAME=FROM:TO:STEPS or a list/],
  ["scheme=mann,noor;alpha=0.5,2", /alpha: 2 is out of range/],
  ["scheme=picard,mann;gamma=0.5,1", /gamma has no effect/],
  ["c.re=0,i", /must be a real number/],
  ["c=0,j", /c = j: c: a 2D picture needs/],
  ["preset=axioms-4,axiom-5", /did you mean/],
])("%s is refused before it starts", (vary, reason) => {
  expect(() => new Sweep(sceneOf({ vary }))).toThrow(reason);
});

test("a varied preset gives way to what was set, even to a default, and also once it is saved", () => {
  const preset = presetNamed("axioms-4").scene;
  expect(preset.scheme).not.toBe("picard");
  const typed = sceneOf({ vary: "preset=axioms-5,axioms-4", size: 64, scheme: "picard" });
  for (const scene of [typed, readScene(sceneData(typed)), sceneFromUrl(sceneHash(typed))])
    expect(new Sweep(scene, "drawn").sceneAt(1)).toEqual({ ...preset, size: [64, 64], scheme: "picard" });
});

test("a preset to start from would cover the varied ones", () => {
  expect(() => sceneFromUrl("#preset=axioms-4&vary=preset=axioms-5,axioms-6")).toThrow(/not both/);
});

test("a weight has an effect if any of the schemes has it", () => {
  const why = (name) => whyIgnored(sceneOf({ vary: "scheme=picard,mann" }), name, findUse("sweep"));
  expect([why("alpha"), why("beta"), why("scheme")]).toEqual([
    null,
    expect.any(String),
    "the sweep varies it",
  ]);
});

test("a flag has an effect on a figure if any panel reads it, in its own mode", () => {
  const why = (name, vary) => whyIgnored(sceneOf({ vary }), name, findUse("figure", "", sceneOf({ vary })));
  expect(why("points", "preset=rabbit,deep-rose")).toBe(null);
  expect(why("points", "preset=tetrabrot,deep-rose")).not.toBe(null);
  const plot = sceneOf({ mode: "sweep", vary: "slice=j=0,j=0.1", background: "navy" });
  expect(whyIgnored(plot, "resolution", findUse("figure", "", plot))).toBe(null);
  expect(whyIgnored(plot, "background", findUse("figure", "", plot))).toMatch(/no panels/);
  expect(why("exterior", "c=0,-1")).toMatch(/give --mode lab/);
});

test("the font has every character of a caption", () => {
  const varied = [
    "finder=schroeder;z - f/f' (1 + f f''/(2 f'^2));z − 2⋅f(z)÷f’(z);z ↦ z - \\frac{f}{f″}",
    `scheme=${SCHEME_NAMES}`,
    ...PRESETS.map(({ name }) => `preset=${name}`),
  ].flatMap((vary) => sceneOf({ vary }).vary);
  const text = varied.flatMap((one) => one.values.map((_, k) => caption(one, k))).join("");
  expect([...text].filter((character) => glyphOf(character).id === 0)).toEqual([]);
});

test("a scene of a 2D picture that is drawn in 3D gets a note, and no preset does", () => {
  const notes = (scene) => checkTyped({}, scene, findUse("figure", "", scene)).map(({ text }) => text);
  expect(notes(sceneOf({ rays: "1/7" }))).toEqual([expect.stringMatching(/give --mode lab/)]);
  expect(notes(sceneOf({ rays: "1/7", planes: true }))).toEqual([]);
  expect(PRESETS.filter(({ scene }) => notes(scene).length > 0).map(({ name }) => name)).toEqual([]);
});

test("names are a plot's ticks", () => {
  const scene = sceneOf({ vary: "alpha=0.2,0.9;scheme=mann,picard-ishikawa" });
  const { shapes } = layOutSweep(scene, new Sweep(scene), [], { width: 900, height: 600 });
  expect(shapes.flatMap(({ text }) => text ?? []).slice(-6)).toEqual([
    "0.2",
    "0.9",
    "Mann",
    "Picard–Ishikawa",
    "α",
    "scheme",
  ]);
});

const MEASURED = { area: "1.23456e-400", nai: 0.5, aet: null, seconds: 0, ani: 6.8412, cai: 1 };

function writeTable(writer, fields) {
  const sweep = new Sweep(sceneOf(fields));
  const { head, row, foot } = writer(sweep);
  return head + Array.from({ length: sweep.cells }, (_, k) => row(k, MEASURED)).join("") + foot;
}

test("a CSV keeps text as text, and has its new columns last", () => {
  const fields = { set: "newton", formula: "z^3 + c", vary: "c=-1,-1+i;finder=halley;-max(f, z)" };
  expect(
    writeTable(csvTable, fields).replaceAll(",1.23456e-400,0.5,,0.000000,6.8412,1", "").split("\n"),
  ).toEqual([
    "c,finder,area,nai,aet,seconds,ani,cai",
    "-1,halley",
    '-1,"(-max(f, z))"',
    "(-1+i),halley",
    '(-1+i),"(-max(f, z))"',
    "",
  ]);
});

test("a LaTeX table sets formulas and numbers as mathematics, and carries its scene", () => {
  const fields = { set: "newton", let: "h_1=1", vary: "finder=schroeder,z - h_1 f/f';tolerance=0.01,1e-7" };
  const table = writeTable(latexTable, fields);
  expect(table.slice(table.indexOf("\\begin"))).toBe(String.raw`\begin{tabular}{llrrr}
  \toprule
  Finder & Tolerance & ANI & CAI & Time (s) \\
  \midrule
  Schr\"oder & $0.01$ & 6.841 & 1.0000 & 0.0000 \\
   & $10^{-7}$ & 6.841 & 1.0000 & 0.0000 \\
  \addlinespace
  $z - h_{1}\,f(z) / f'(z)$ & $0.01$ & 6.841 & 1.0000 & 0.0000 \\
   & $10^{-7}$ & 6.841 & 1.0000 & 0.0000 \\
  \bottomrule
\end{tabular}
`);
  expect(sceneFromBytes(encode(table), {})).toEqual(sceneOf(fields));
  expect(writeTable(latexTable, { vary: "c=i" })).toContain(
    String.raw`$i$ & $1.235\times 10^{-400}$ & 0.5000 & -- &`,
  );
});

test("words are escaped for LaTeX, and no preset's title loses a sign", () => {
  expect(escapeLatex("50% & \\x_{1}#")).toBe(String.raw`50\% \& \textbackslash{}x\_\{1\}\#`);
  expect(PRESETS.map(({ title }) => escapeLatex(title)).filter((title) => /[^ -~]|\?/.test(title))).toEqual(
    [],
  );
});

test("a sweep of slices has their volumes", async () => {
  const fields = { c: "-0.2+0.1j", resolution: 32, size: 16 };
  const rows = await sweep({ ...fields, vary: "slice=j=0,i2=0.3" });
  const alone = await Promise.all(["j=0", "i2=0.3"].map((slice) => volume({ ...fields, slice })));
  expect(rows.map((row) => row.volume)).toEqual(alone);
});

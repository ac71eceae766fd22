import { spawnSync } from "node:child_process";
import { existsSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { HEAD_BYTES, sceneFromBytes } from "../../src/formats/scene-file.ts";
import { commandLine } from "../../src/scene/links/command-line.ts";
import { sceneOf } from "../support.ts";
import { BIN, commandIn, scratchFolder } from "./run.ts";

const folder = scratchFolder();
const { run, json } = commandIn(folder);
const JSON_TEXT = '{"c": "0.25+0.5i"}';
const SCENE = sceneOf({ c: "0.25+0.5i" });
const fenced = (text) => `\`\`\`json\n${text}\n\`\`\``;

test.each([
  `// It's "mine"\r\n// https://example.org\r\n${JSON_TEXT}`,
  '/* a\nb */ {"c": "1//4+0.5i" // why\n}',
  fenced(JSON_TEXT),
  `# Notes\n\n\`\`\`sh\n# install\nls\n\`\`\`\nTry this:\n\n${fenced(`// c\n${JSON_TEXT}`)}\nEnjoy.`,
  "~~~\r\nhttps://example.org/#c=0.25+0.5i\r\n~~~\r\n",
])("%j is read", (text) => {
  expect(sceneFromBytes(Buffer.from(text))).toEqual(SCENE);
});

test.each([
  [`${fenced("{}")}\n${fenced("{}")}`, /2 fenced scenes/],
  ["// nothing", /empty/],
  [fenced('{"c": }'), /not valid JSON/],
  ['{"c": ",}",\r\n"seed": 2,\n}', /line 2 has a comma before a closing bracket/],
  ["{'c': 1}", /line 1 has quotes other than "/],
  ["{c: 1}", /a name without quotes/],
])("%j is refused", (text, reason) => {
  expect(() => sceneFromBytes(Buffer.from(text))).toThrow(reason);
});

test("a file: address is a path, unless it has a #", () => {
  const path = join(folder, "é #1.json");
  writeFileSync(path, JSON_TEXT);
  const { href } = pathToFileURL(path);
  expect(json(["scene", "--scene", href]).c).toEqual([0.25, 0.5]);
  expect(json(["scene", "--scene", `${href}#c=i`]).c).toEqual([0, 1]);
  expect(run(["scene", "--scene", `${href}x`]).stderr).toMatch(/cannot read .*no such file/);
});

function chunk(type, ...parts) {
  const data = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  return Buffer.concat([length, Buffer.from(type), data, Buffer.alloc(4)]);
}
const png = (imageBytes, text) =>
  Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IDAT", Buffer.alloc(imageBytes)),
    text,
    chunk("IEND"),
  ]);
const compressed = (data) => chunk("zTXt", "bicomplex-scene\0\0", data);

function runOn(bytes) {
  writeFileSync(join(folder, "in.png"), bytes);
  return run("scene --scene in.png");
}

test.each([
  ["zTXt", 10, compressed(deflateSync(JSON_TEXT))],
  ["zTXt", HEAD_BYTES - 50, compressed(deflateSync(JSON_TEXT))],
  ["zTXt", 3 * HEAD_BYTES - 50, compressed(deflateSync(JSON_TEXT))],
  ["tEXt", 3.5 * HEAD_BYTES, chunk("tEXt", "bicomplex-scene\0", JSON_TEXT)],
  ["iTXt", 10, chunk("iTXt", "bicomplex-scene\0\0\0\0\0", JSON_TEXT)],
  ["compressed iTXt", 10, chunk("iTXt", "bicomplex-scene\0\x01\0fr\0scène\0", deflateSync(JSON_TEXT))],
])("a PNG's %s is read after %d bytes of image", (_, imageBytes, text) => {
  const bytes = png(imageBytes, text);
  expect(sceneFromBytes(bytes)).toEqual(SCENE);
  expect(JSON.parse(runOn(bytes).stdout).c).toEqual([0.25, 0.5]);
});

test.each([
  [/at most 1 MB/, deflateSync(Buffer.alloc(2e7, " "))],
  [/damaged/, deflateSync(JSON_TEXT).subarray(0, 12)],
])("compressed text is refused as %s", (reason, data) => {
  const bytes = png(10, compressed(data));
  expect(() => sceneFromBytes(bytes)).toThrow(reason);
  expect(runOn(bytes)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
});

const KFR = "Re: -1\r\nIm: 0.25\r\nZoom: 8\r\nIterations: 99\r\n";

test.each([
  chunk("tEXt", "Comment\0", KFR),
  chunk("zTXt", "comment\0\0", deflateSync(KFR)),
  chunk("tEXt", 'Comment\0location.real = "-1"\nlocation.imag = "0.25"\nlocation.zoom = "8"'),
  chunk("zTXt", "Metadata\0\0", deflateSync("(initstate)\n(view -1 0.25 0.5 0.5)\n")),
])("another program's PNG opens at its place: %#", (text) => {
  expect(sceneFromBytes(png(10, text))).toMatchObject({
    set: "mandelbrot",
    centre: [-1, 0.25],
    radius: 0.25,
  });
});

test("a PNG's comment is no scene, and does not hide one", () => {
  const comment = chunk("tEXt", "Comment\0Created with GIMP");
  expect(() => sceneFromBytes(png(10, comment))).toThrow(/carries no scene/);
  expect(sceneFromBytes(png(10, Buffer.concat([comment, compressed(deflateSync(JSON_TEXT))])))).toEqual(
    SCENE,
  );
});

test("--keyframes reads a file, and names what is wrong in it", () => {
  const frames = [
    { time: 0, c: "i" },
    { time: 2, c: "-1" },
  ];
  const text = JSON.stringify(frames);
  writeFileSync(join(folder, "k.json"), `\ufeff// mine\r\n${text}`, "utf16le");
  expect(json("scene --keyframes k.json").keyframes).toEqual(frames);
  writeFileSync(join(folder, "k.json"), text.replace("]", ",]"));
  expect(run("scene --keyframes k.json").stderr).toMatch(/--keyframes: .*a comma before a closing bracket/);
  expect(run("scene --keyframes lost.json").stderr).toMatch(/--keyframes: cannot read "lost.json"/);
});

test("a flag's name may be in any letter case, and its value is left alone", () => {
  expect(json("scene --Method MIIM --pointSize=2 --NO-AXES --C1 i --c2 -1")).toMatchObject({
    method: "miim",
    pointSize: 2,
    axes: false,
    c: { c1: [0, 1], c2: [-1, 0] },
  });
  expect(run("scene --Scene --Seed").stderr).toMatch(/cannot read "--Seed"/);
});

test("a command for Windows has no quotes that PowerShell or cmd would misread", () => {
  const line = (fields) => commandLine(sceneOf(fields), "scene", "x.json", "windows");
  expect(line({ c: "-0.5", formula: "z^3 + c", view: "0,1,0,1", seed: 2 })).toBe(
    'bicomplex scene --c "-0.5" --formula "z^3 + c" --seed 2 --view "0,1,0,1" -o x.json',
  );
  const film = { keyframes: [{ time: 0, c: "i" }], c: "-1" };
  const [, link] = /^bicomplex scene --scene "([^"]*)" -o x.json$/.exec(line(film));
  expect(sceneFromBytes(Buffer.from(link))).toEqual(sceneOf(film));
});

test.runIf(existsSync("/dev/full")).each(["--help", "mesh --help", "--version", "serve --port 0"])(
  "%s on a full disk gives one line",
  (line) => {
    const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
    expect(spawnSync(process.execPath, [BIN, ...line.split(" ")], { stdio, encoding: "utf8" })).toMatchObject(
      {
        status: 1,
        stderr: "bicomplex: cannot write to standard output: no space left on device\n",
      },
    );
  },
);

test("a link's and a file's c1 and c2 are read as the flags are", () => {
  for (const text of ["#C1=i&c2=-1&Version=2", '{"c2": -1, "c": 5, "c1": [0, 1]}'])
    expect(sceneFromBytes(Buffer.from(text)).c).toEqual({ c1: [0, 1], c2: [-1, 0] });
  expect(sceneFromBytes(Buffer.from("#Preset=dendrite&c2=0")).c).toEqual({ c1: [0, 1], c2: [0, 0] });
});

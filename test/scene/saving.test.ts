import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.ts";
import { resolveFlags } from "../../src/cli/flags.ts";
import { program } from "../../src/cli/program.ts";
import { concat, encode } from "../../src/formats/bytes.ts";
import { glbFile } from "../../src/formats/glb.ts";
import { readableJson } from "../../src/formats/json.ts";
import { plyHeader } from "../../src/formats/ply.ts";
import { pngFile } from "../../src/formats/png.ts";
import { sceneFromBytes, sceneFromText } from "../../src/formats/scene-file.ts";
import { collect } from "../../src/jobs/runtime/context.ts";
import { commandLine } from "../../src/scene/links/command-line.ts";
import { sceneHash } from "../../src/scene/links/url.ts";
import { FIELD_NAMES, fieldOf } from "../../src/scene/schema/fields.ts";
import { INITIAL_SCENE, sceneData, sceneJson, VERSION } from "../../src/scene/schema/scene.ts";
import { sceneOf, TRIANGLE } from "../support.ts";

const real = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
const reals = (count, min = -2, max = 2) => fc.array(real(min, max), { minLength: count, maxLength: count });
const whole = (min, max) => fc.integer({ min, max });
const SPECIAL = {
  units: fc.constantFrom(null, "1,j1,j2", "i4,j3,i1"),
  origin: fc.oneof(fc.constant(0), reals(4), reals(8)),
  c: fc.oneof(reals(4), reals(8), fc.record({ c1: reals(2), c2: reals(2) })),
  a: reals(2, 0.1, 2),
  m: reals(2),
  b: reals(2, 0.1, 2),
  formula: fc.constantFrom(null, "a sin(zⁿ) + |b| z − c", "z^{2} * (c)"),
  steps: fc.constantFrom(null, "x = Q(z)\n(1-α) x + alpha Q(x)"),
  let: fc.option(fc.record({ s: reals(2), λ: reals(2), end_header: reals(2) })),
  centre: fc.option(reals(2)),
  probe: fc.option(reals(2)),
  slice: fc.record({ normal: reals(4, 0.01, 1), offset: real(-1, 1), tilt: reals(3, -90, 90) }),
  camera: fc.option(reals(6, 1e-9, 80)),
  region: fc.option(reals(4, 1e-9, 1)),
  view: fc.option(fc.tuple(real(-2, -1e-9), real(0, 2), real(-2, -1e-9), real(0, 2))),
  range: fc.option(fc.tuple(real(-2, -1e-9), real(0, 2))),
  light: fc.option(fc.tuple(real(-360, 360), real(-90, 90))),
  fov: fc.option(real(5, 120)),
  aperture: real(0, 0.5),
  size: fc.tuple(whole(1, 16384), whole(1, 16384)),
  panes: fc.option(fc.array(fc.constantFrom("iim", "escape:noor", "tree"), { minLength: 1, maxLength: 4 })),
  vary: fc.option(
    fc.array(
      reals(2).map(([from, to]) => `c.re=${from}:${to}:7`),
      { minLength: 1, maxLength: 2 },
    ),
  ),
  angle: fc.constantFrom(null, "9/56"),
  rays: fc.constantFrom(null, "1/7,2/7", "0", "0.125;999999999998/999999999999"),
  equipotentials: whole(0, 64),
  component: fc.option(whole(1, 2)),
  width: whole(40, 2000),
  dpi: whole(10, 2400),
  columns: fc.option(whole(1, 100)),
  detail: whole(16, 4096),
  keyframes: fc.option(reals(2, 0.1, 1).map((c) => [{ time: 0 }, { time: 1.5, c, slice: "j=0.1@0,5,0" }])),
  ...Object.fromEntries(
    [
      "degree",
      "iterations",
      "points",
      "seed",
      "resolution",
      "period",
      "level",
      "treeLevel",
      "frames",
      "fps",
    ].map((name) => [name, whole(2, 12)]),
  ),
};

function anyValue(name) {
  const { choices, initial } = fieldOf(name);
  return (
    SPECIAL[name] ??
    (choices ? fc.constantFrom(...choices) : typeof initial === "boolean" ? fc.boolean() : real(0.1, 1))
  );
}

const anyScene = fc
  .record(Object.fromEntries(FIELD_NAMES.map((name) => [name, anyValue(name)])))
  .map(sceneOf);

async function filesOf(scene) {
  const json = sceneJson(scene);
  return [
    encode(readableJson(sceneData(scene))),
    encode(new URL(`https://example.org/sub/path/${sceneHash(scene)}`).href),
    plyHeader({}, scene, { vertexCount: 0 }),
    concat(await collect(pngFile([1, 1], false, json, []))),
    concat([...glbFile(TRIANGLE, new Uint8Array(1024), scene)]),
  ];
}

test("random scenes come back to the last digit from JSON, a URL, a PLY, a PNG and a GLB", async () => {
  const check = async (scene) => {
    for (const bytes of await filesOf(scene)) expect(sceneFromBytes(bytes)).toEqual(scene);
  };
  await fc.assert(fc.asyncProperty(anyScene, check), { seed: 3, numRuns: 150 });
});

test("the copied command line resolves to its scene", () => {
  const check = (scene) => {
    const words = commandLine(scene, "scene", "x")
      .match(/'[^']*'|\S+/g)
      .map((word) => word.replaceAll("'", ""));
    const command = program(words).commands.find((known) => known.name() === "scene");
    command.parseOptions(words.slice(2));
    expect(resolveFlags(command.opts())).toEqual(scene);
  };
  fc.assert(fc.property(anyScene, check), { seed: 4, numRuns: 40 });
});

test("a damaged file gives a scene or one clear line", async () => {
  const files = await filesOf(sceneOf({ c: "0.1+0.2j", panes: "iim;escape:s", slice: "1,2,3,4=0.5@1,2,3" }));
  const damage = fc.array(
    fc.tuple(fc.nat(2000), fc.oneof(fc.nat(255), fc.constantFrom(...encode('"{}[],:%&=0n')))),
    { maxLength: 3 },
  );
  const check = (file, changes, end) => {
    const bytes = file.slice(0, end ?? undefined);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    try {
      expect(Object.keys(sceneFromBytes(bytes))).toEqual(FIELD_NAMES);
    } catch (error) {
      if (!(error instanceof InputError) || error.message.includes("\n")) throw error;
    }
  };
  fc.assert(fc.property(fc.constantFrom(...files), damage, fc.option(fc.nat(1500), { freq: 2 }), check), {
    seed: 5,
    numRuns: 4000,
  });
  const anyField = fc.dictionary(fc.constantFrom(...FIELD_NAMES, "version", "__proto__"), fc.jsonValue(), {
    maxKeys: 2,
  });
  fc.assert(
    fc.property(anyField, (fields) => check(encode(JSON.stringify(fields)), [], null)),
    { seed: 6, numRuns: 2000 },
  );
});

test("a byte-order mark, UTF-16 and CRLF change nothing", () => {
  const text = '{\r\n "c": "−0.123+0.745ι",\r\n "Scheme": "MANN"\r\n}\r\n';
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  const swapped = Buffer.from(utf16).swap16();
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    utf16,
    utf16.subarray(2),
    swapped,
    swapped.subarray(2),
  ]) {
    expect(sceneFromBytes(bytes)).toEqual(sceneOf({ c: [-0.123, 0.745], scheme: "mann" }));
  }
});

test.each([
  ['{"version": 99, "novelty": 1}', /version 99, from a newer bicomplex-viewer/],
  ["#version=99&novelty=1", /from a newer/],
  ['{"iteratons": 5}', /no field "iteratons"; did you mean "iterations"\?/],
  ['{"slice": {"ofset": 1}}', /no part "ofset"/],
  ["#c=1&c=2", /twice/],
  ["[1]", /must be a JSON object/],
  [`{"c": "i"${" ".repeat(1e6)}}`, /at most 1 MB/],
])("a bad scene says why (%#)", (text, reason) => {
  expect(() => sceneFromText(text)).toThrow(reason);
});

// The samples were saved by the release that brought their version, and must never be made again.
describe.each([1, 2, 3])("version %d", (version) => {
  const samples = `test/samples/version-${version}`;
  const readFields = (name) => {
    const fields = JSON.parse(readFileSync(`${samples}/${name}`, "utf8"));
    // Version 2's default is now called auto, which still means 4 samples in `render` and 1 in `image`.
    return { ...fields, version: VERSION, ...(version === 2 && fields.samples === 4 && { samples: null }) };
  };

  test.each(readdirSync(samples).filter((name) => !name.startsWith("initial.")))(
    "the sample %s opens whole",
    (name) => {
      expect(sceneData(sceneFromBytes(readFileSync(`${samples}/${name}`)))).toMatchObject(
        readFields(name.replace(/\w+$/, "json")),
      );
    },
  );

  test("a link still means the same by what it leaves out", () => {
    expect(sceneData(sceneFromText(`#version=${version}`))).toMatchObject(readFields("initial.json"));
    expect(sceneFromText("https://example.org/")).toEqual(INITIAL_SCENE);
  });
});

test.each([
  ["y = z^2 + c + 0.3 u; u = z; y", "y = z^2 + c + 0.3 u; next = z; y"],
  ["u = u + z\nz^2 + c + 0.1 u", "next = u + z; u = next\nz^2 + c + 0.1 u"],
  ["y=z^2+c; c = z; u = u + y; y+0.1u", "y=z^2+c; next = z; next2 = u + y; u = next2; y+0.1u"],
])("version 2's steps %j, which assign to a constant, open as what they computed", (steps, rewritten) => {
  expect(() => sceneOf({ let: "u=0.1", steps })).toThrow("is read, and then assigned");
  expect(sceneFromText(JSON.stringify({ version: 2, let: "u=0.1", steps })).steps).toBe(rewritten);
});

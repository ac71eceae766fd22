// Small scenes in which every two features meet. Each question is asked by every road, and must get one answer.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { image, mesh, parseScene, points, render, volume, writePly } from "../../src/index.ts";
import { sceneHash } from "../../src/scene/links/url.ts";
import { FIELD_NAMES, fieldOf, flagOf, MODES, textOf } from "../../src/scene/schema/fields.ts";
import { hasEffect } from "../../src/scene/schema/has-effect.ts";
import { in3D, modeOf } from "../../src/scene/schema/modes.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { seeded } from "../reference/bicomplex.ts";
import { sceneOf } from "../support.ts";
import { runHere } from "./in-process.ts";
import { scratchFolder } from "./run.ts";

const folder = scratchFolder();
const random = seeded(20);
const pick = (list) => list[Math.floor(random() * list.length)];

const SMALL = {
  size: "20x16",
  points: 300,
  resolution: 10,
  detail: 16,
  frames: 1,
  alpha: 0.9,
  beta: 0.8,
  gamma: 0.7,
};
const at = (radius) => ({ centre: "i", radius, camera: `0,1,0,${4 * radius},-100,20` });
const FEATURES = [
  [
    { c: "i" },
    { c: "-0.12+0.74i" },
    { c: "0.2501" },
    { c: "-1+0.1j" },
    { set: "mandelbrot" },
    { set: "newton" },
  ],
  [{}, { formula: "z^2 + c" }, { formula: "sin(z^2) + c" }],
  [{}, { scheme: "mann" }, { scheme: pick(SCHEME_NAMES.slice(2)) }, { steps: "x = Q(z); (x + z)/2" }],
  MODES.map((mode) => ({ mode, ...(mode === "sweep" && { vary: "iterations=10:20:2" }) })),
  [{}, at(0.01), at(1e-20), { region: "0,1,0,0.01", view: "-0.5,0.5,0.5,1" }],
  [{}, { iterations: "auto" }],
  [{}, { slice: "i2=0.1@10,0,0" }, { units: "1,i1,j2" }],
];

const [SETS, , SCHEMES, , DEPTHS] = FEATURES;

/** Any other field takes its choices, or those of these texts that it accepts. They keep a scene small. */
const TEXTS = [
  "3",
  "0.4",
  "16",
  "0.3+0.2i",
  "s=2",
  "85mm",
  "2,7",
  "0,0,0,1",
  "escape;distance:mann",
  '[{"time":0},{"time":1}]',
];

function listValues(name) {
  const { choices, initial } = fieldOf(name);
  return (typeof initial === "boolean" ? [!initial] : (choices ?? TEXTS)).filter((value) => {
    // A time is no function of the scene.
    if (value === "seconds") return false;
    try {
      return textOf(sceneOf({ [name]: value }), name) !== textOf(sceneOf(), name);
    } catch {
      return false;
    }
  });
}

const OTHERS = FIELD_NAMES.filter(
  (name) => !FEATURES.flat().some((fields) => name in fields) && name !== "frames",
);

/** Rows of one option for each feature, drawn until every two options have met. */
function coverPairs(features) {
  const pairsOf = (row) => row.flatMap((a, i) => row.slice(0, i).map((b, k) => `${k}.${b} ${i}.${a}`));
  const sizes = features.map(({ length }) => length);
  const all = sizes.reduce((sum, size, i) => sum + size * sizes.slice(0, i).reduce((a, b) => a + b, 0), 0);
  const met = new Set();
  const rows = [];
  const gain = (row) => pairsOf(row).filter((pair) => !met.has(pair)).length;
  while (met.size < all) {
    const tries = Array.from({ length: 100 }, () => sizes.map((size) => Math.floor(size * random())));
    const row = tries.reduce((a, b) => (gain(b) > gain(a) ? b : a));
    if (gain(row) > 0) rows.push(row);
    for (const pair of pairsOf(row)) met.add(pair);
  }
  return rows.map((row) => row.map((option, i) => features[i][option]));
}

/** Most pairs have no inverse iteration, so clouds also get pairs of their own. */
const CLOUD_FEATURES = [
  SETS.slice(0, 2),
  SCHEMES.slice(0, 2),
  [{ mode: "cloud" }],
  DEPTHS,
  [{}, { method: "miim" }],
  [{}, { units: "1,i1,j2", project: true }],
];

const SCENES = [FEATURES, CLOUD_FEATURES].flatMap(coverPairs).map((row, k) => {
  const others = OTHERS.filter((_, i) => (i + k) % 11 === 0).map((name) => [name, pick(listValues(name))]);
  return Object.assign({}, SMALL, Object.fromEntries(others), ...row);
});

const toFlags = (fields) =>
  Object.entries(fields).flatMap(([name, value]) =>
    typeof value === "boolean"
      ? flagOf(name).replace("--", value ? "--" : "--no-")
      : [flagOf(name), String(value)],
  );

/** An answer is a value with its notes, or a refusal. */
async function answerOf(ask) {
  const notes = [];
  try {
    return { value: await ask((text) => notes.push(text)), notes: notes.toSorted() };
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return { refusal: `${error.field}: ${error.message}` };
  }
}

const command = (name, flags, output, read) =>
  answerOf(async (onNote) => {
    const stderr = await runHere(folder, [name, ...flags, "-o", output]);
    for (const line of stderr.split("\n").slice(0, -1)) onNote(line.slice("note: ".length));
    return read(readFileSync(join(folder, output.replace("%d", "0"))), onNote);
  });

const library = (compute, fields, read) =>
  answerOf(async (onNote) => read(await compute(fields, { onNote })));
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const pixelsOf = (png) => hex(PNG.sync.read(png).data);
const linkTo = (fields) => ["--scene", sceneHash(sceneOf(fields))];

function readVolume(bytes, onNote) {
  const { volume, note } = JSON.parse(bytes);
  if (note) onNote(note);
  return +volume;
}

const QUESTIONS = {
  render: [render, "a.png", pixelsOf, ({ pixels }) => hex(pixels)],
  image: [image, "a.npy", (bytes) => hex(bytes.subarray(128)), ({ values }) => hex(values.buffer)],
  volume: [volume, "a.json", readVolume, Number],
  points: [points, "a.ply", hex, (cloud) => hex(writePly(cloud))],
  mesh: [mesh, "a.ply", hex, (made) => hex(writePly(made))],
};

test("every field of the schema is drawn", () => {
  expect(OTHERS.filter((name) => listValues(name).length === 0)).toEqual([]);
  expect(FIELD_NAMES.filter((name) => !SCENES.some((fields) => name in fields))).toEqual([]);
});

const answered = {};

test.each(SCENES)("every road gives one answer for %j", async (fields) => {
  const scene = sceneOf(fields);
  const count = (road, { refusal }) => {
    answered[road] = (answered[road] ?? 0) + +!refusal;
  };
  const saved = parseScene(JSON.stringify(parseScene(fields)));
  const shape = modeOf(scene) === "cloud" ? "points" : pick(["mesh", "volume"]);
  for (const name of ["render", in3D(scene) ? shape : "image"]) {
    // Only the command refuses a method that draws no cloud. The library has always taken it, and has a note.
    if (name === "points" && !/iim/.test(scene.method ?? "iim")) continue;
    const [compute, output, readFile, readResult] = QUESTIONS[name];
    const typed = await command(name, toFlags(fields), output, readFile);
    expect(await library(compute, fields, readResult), `${name} in the library`).toEqual(typed);
    count(name, typed);
    // A saved scene has no notes on what was typed.
    const isCarried = !typed.refusal && /png|ply/.test(output);
    const reopened = await library(
      compute,
      isCarried ? parseScene(readFileSync(join(folder, output))) : saved,
      readResult,
    );
    expect(reopened, `${name} reopened`).toEqual({ ...typed, notes: reopened.notes });
    expect(typed.notes?.filter((text) => !/^--|no effect|^this command is 2D/.test(text))).toEqual(
      // A cut that was typed has the note of any flag without an effect.
      reopened.notes?.filter((text) => !text.startsWith("the scene's cut")),
    );
    if (name !== "render" || modeOf(scene) === "sweep") continue;

    // A film in 2D has square pixels, so it is asked for a view that has them.
    const still = in3D(scene)
      ? fields
      : { ...fields, view: "auto", centre: fields.centre ?? 0, radius: fields.radius ?? 2 };
    const film = {
      ...still,
      motion: in3D(scene) ? "orbit" : "keyframes",
      keyframes: [{ time: 0 }, { time: 1 }],
    };
    const frame = await command("animate", linkTo(film), "a%d.png", pixelsOf);
    expect(frame, "a film's frame").toEqual(
      in3D(scene) ? reopened : await command("render", linkTo(still), "a.png", pixelsOf),
    );
    count("animate", frame);
  }

  const pane = {
    ...fields,
    mode: "lab",
    method: fields.method ?? "escape",
    panes: "auto",
    samples: fields.samples ?? 1,
  };
  const bare = linkTo({ ...pane, marks: false, probe: "none", treeLevel: "none" });
  expect(await command("image", linkTo(pane), "a.png", pixelsOf), "one pane").toEqual(
    await command("render", bare, "a.png", pixelsOf),
  );

  const measured = await command("measure", linkTo(fields), "a.json", (bytes) => {
    const { area, nai, aet } = JSON.parse(bytes);
    return [area, nai, aet].join();
  });
  count("measure", measured);
  const [name, value] =
    [
      ["iterations", scene.iterations],
      ["degree", scene.degree],
      ["alpha", scene.alpha],
    ].find(([name, value]) => value && hasEffect(scene, name)) ?? [];
  if (!name) return;
  const cell = (bytes) => String(bytes).split("\n")[1].split(",").slice(1, 4).join();
  expect(
    await command("sweep", linkTo({ ...fields, vary: `${name}=${value}:${value}:2` }), "a.csv", cell),
    "a sweep's cell",
  ).toEqual(measured);
  count("sweep", measured);
});

test("each road has given answers, and not only refusals", () => {
  for (const road of [...Object.keys(QUESTIONS), "animate", "measure", "sweep"])
    expect(answered[road], road).toBeGreaterThan(0);
});

// The table of fields says when a field has no effect. Here each claim is tried on the results themselves.

import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { FRESH } from "../../src/base/scratch.ts";
import { paintRows } from "../../src/colour/paint.ts";
import { image, mesh, points, volume } from "../../src/index.ts";
import { sceneInfo } from "../../src/plan/scene-info.ts";
import { planLabPicture } from "../../src/render/flat/lab-picture.ts";
import { findUse, whyIgnored } from "../../src/scene/schema/ignored-fields.ts";
import { toBarePane } from "../../src/scene/schema/modes.ts";
import { sceneOf } from "../support.ts";

const SMALL = { c: -1, size: 24, resolution: 10, points: 300 };
const CHANGES = {
  c: "-0.12+0.7i",
  degree: 3,
  a: 1.2,
  m: 0.1,
  b: 1.2,
  alpha: 0.5,
  beta: 0.4,
  gamma: 0.3,
  start: "zero",
  finder: "householder",
  tolerance: 0.1,
  iterations: 3,
  slice: "i1=0.1",
  thickness: 0.01,
  points: 600,
  seed: 2,
  normals: true,
  resolution: 12,
  thicken: 0.1,
  region: "0.5,0,0,0.5",
  style: "voxels",
  millimetres: 9,
  halves: true,
  size: 20,
  view: "-1,1,-1,1",
  radius: 1,
  rotate: 30,
  component: 2,
  shading: "banded",
  density: true,
  misses: true,
  basins: true,
  exterior: "stripes",
  interior: "red",
  relief: 1,
  outline: 2,
  light: "30,30",
  period: 3,
  colouring: "height",
  palette: "ocean",
  background: "white",
  pointSize: 2,
};

const MAKE = {
  points,
  mesh,
  volume,
  info: (fields) => sceneInfo(sceneOf(fields)),
  image(fields, output) {
    if (output) return image(fields);
    const [[pane]] = planLabPicture(toBarePane(sceneOf(fields)), { isHasty: true }).rows;
    return paintRows(pane, [0, pane.picture.height], Math.sqrt(fields.samples ?? 1), FRESH);
  },
};

const digest = (result) =>
  createHash("sha1")
    .update(
      JSON.stringify(result, (key, value) =>
        key === "scene" || key === "notes" ? 0 : ArrayBuffer.isView(value) ? value.join() : value,
      ),
    )
    .digest("hex");

const WEIGHTED = { alpha: 0.9, beta: 0.9, gamma: 0.9 };

test.each([
  ["image", {}],
  ["image", {}, "a.npy"],
  ["image", { set: "newton", degree: 4 }],
  [
    "image",
    { set: "newton", degree: 4, finder: "halley", scheme: "ishikawa", mapping: "linear", ...WEIGHTED },
  ],
  ["image", { set: "mandelbrot", m: 0.5, view: "-2,1,-1.5,1.5" }],
  ["image", { scheme: "ishikawa", ...WEIGHTED }],
  ["image", { scheme: "jungck-sp", ...WEIGHTED }],
  ["image", { method: "iim", centre: 0, radius: 2, points: 30 }],
  ["image", { method: "tree", c: "0.4+0.3i", points: 30 }],
  ["image", { method: "distance", c: "-1+0.1j", component: 1 }],
  ["points", { c: "i" }],
  ["points", { c: "i", project: true }],
  ["mesh", { set: "mandelbrot" }],
  ["volume", { scheme: "mann", ...WEIGHTED }],

  ["info", { set: "newton", degree: 4 }],
])(
  "for %s of %j a field is said to be ignored exactly if the result is the same",
  async (command, base, output = "") => {
    const make = async (change) => digest(await MAKE[command]({ ...SMALL, ...base, ...change }, output));
    const usual = await make({});
    const wrong = [];
    for (const [name, value] of Object.entries(CHANGES)) {
      const scene = sceneOf({ ...SMALL, ...base, [name]: value });
      const isSaid = whyIgnored(scene, name, findUse(command, output)) !== null;
      if (isSaid !== ((await make({ [name]: value })) === usual))
        wrong.push(`${name} ${isSaid ? "matters" : "does not"}`);
    }
    expect(wrong).toEqual([]);
  },
);

import { expect, test } from "vitest";
import { blendScenes } from "../../src/film/blend.ts";
import { slicePath } from "../../src/film/motions.ts";
import { swingInView } from "../../src/film/swing.ts";
import { mesh, parseScene, points, volume, writePly } from "../../src/index.ts";
import { computeSolid } from "../../src/jobs/products/solid.ts";
import { Random } from "../../src/math/random.ts";
import { toSolidSpec } from "../../src/plan/specs.ts";
import { textOf } from "../../src/scene/schema/fields.ts";
import { findUse, whyIgnored } from "../../src/scene/schema/ignored-fields.ts";
import { fitLattice } from "../../src/space/solid/lattice.ts";
import { cellsToWorld } from "../../src/space/solid/solid.ts";
import { areMirrorImages } from "../../src/space/solid/symmetry.ts";
import { signedVolume, validateMesh } from "../reference/mesh-validator.ts";
import { type Eight, fromParts, NAMES, plus, stays, times } from "../reference/tricomplex.ts";
import { listening, sceneOf } from "../support.ts";

const solid = (fields) => computeSolid(listening(), toSolidSpec(sceneOf(fields)));
const error = (value, exact) => Math.abs(value / exact - 1);
const ZERO = fromParts({});
const square = (z: Eight, c: Eight) => plus(times(z, z), c);

const TRIPLES = NAMES.flatMap((x, i) =>
  NAMES.slice(i + 1).flatMap((y, j) => NAMES.slice(i + j + 2).map((z) => [x, y, z])),
);

/** How many random cells, in the lattice and just beyond it, are inside, and on how many the tables and plain arithmetic differ. */
async function compare(fields, step, samples: number) {
  const { units, origin, c, set } = fields;
  const { lattice, tables } = await solid({ resolution: 48, thicken: 0, iterations: 40, ...fields });
  // A region's solid goes on past its lattice.
  const beyond = fields.region ? 0 : 3;
  // Tables along units of one kind are read from a line, and can miss a sliver between its samples.
  const isOnLine = new Set(units.map((unit) => unit[0] === "i")).size === 1;
  const random = new Random(1);
  let [wrong, inside] = [0, 0];
  for (let k = 0; k < samples; k++) {
    const cells = lattice.counts.map((count) => random.below(count + 2 * beyond) - beyond);
    const place = cellsToWorld(lattice, cells.map((cell) => cell + 0.5) as never);
    const w = plus(origin, fromParts(Object.fromEntries(units.map((unit, axis) => [unit, place[axis]]))));
    const staysAt = (point: Eight, steps: number) =>
      set === "julia" ? stays((z) => step(z, c), point, steps) : stays((z) => step(z, point), ZERO, steps);
    const isInside =
      cells.every((cell, axis) => cell >= 0 && cell < lattice.counts[axis]) &&
      tables.every(({ field }, t) => field[cells[0] * lattice.counts[t + 1] + cells[t + 1]] < 0);
    // The tables' escape radius is smaller, which is worth a few steps.
    const agreesAt = (cellsAway: number) =>
      staysAt(plus(w, fromParts({ [units[0]]: cellsAway * lattice.cell })), isInside ? 40 : 48) === isInside;
    wrong += +!(isOnLine ? [0, -0.09, 0.09] : [0]).some(agreesAt);
    inside += +isInside;
  }
  return { wrong, inside };
}

test("every triple of units, in any order, has the voxels of eight-component arithmetic", async () => {
  const random = new Random(2);
  const small = (size: number) => NAMES.map(() => Number((size * (random.unit() - 0.5)).toFixed(3)));
  for (const [k, triple] of TRIPLES.entries()) {
    const units = [...random.permutation(3)].map((axis) => triple[axis]);
    const set = k % 2 ? "julia" : "mandelbrot";
    const found = await compare({ set, units, origin: small(0.1), c: small(0.2) }, square, 600);
    expect(found.inside, `${units}`).toBeGreaterThan(5);
    expect(found.wrong, `${units}`).toBe(0);
  }
});

const cube = (z: Eight, c: Eight) => plus(times(z, times(z, z)), c);
test.each([
  [{ scheme: "mann", alpha: 0.6 }, (z, c) => plus(z, plus(square(z, c), z, -1), 0.6)],
  [{ formula: "z^3 + c z + c" }, (z, c) => plus(cube(z, c), times(c, z))],
  [{ region: "0.4,0.3,0.2,0.2" }, square],
])("so has a Julia set with %j", async (more, step) => {
  const c = fromParts({ 1: -0.2, i1: 0.1, i3: 0.1, j2: -0.05, i4: 0.03 });
  const fields = { set: "julia", units: ["i1", "j3", "i2"], origin: fromParts({ j1: 0.1, i4: -0.05 }), c };
  const { wrong, inside } = await compare({ ...fields, ...more }, step, 1500);
  expect(inside).toBeGreaterThan(50);
  expect(wrong).toBe(0);
});

test.each([
  ["airbrot", 243 / 128, 0.01],
  ["firebrot", 1 / 24, 0.02],
])("the %s has the volume %f", async (preset, exact, bound) => {
  expect(error(await volume({ preset, resolution: 512 }), exact)).toBeLessThan(bound);
  const { positions, triangles } = await mesh({ preset, resolution: 96, thicken: 0 });
  expect(error(signedVolume(positions, triangles), exact)).toBeLessThan(bound);
});

test("the Firebrot's mesh lies on the four faces of a regular tetrahedron", async () => {
  const { positions: p } = await mesh({ preset: "firebrot", resolution: 64, thicken: 0 });
  let worst = 0;
  for (let i = 0; i < p.length; i += 3) {
    const [x, y, z] = p.subarray(i, i + 3);
    worst = Math.max(worst, Math.abs(Math.max(x + y - z, x - y + z, y + z - x, -x - y - z) - 0.25));
  }
  expect(worst).toBeLessThan(0.015);
});

test("the 56 triples fall into the eight classes", async () => {
  const classes = { 0.856: 6, 0.915: 12, 0.606: 6, 0.458: 12, 0.281: 12, 0.346: 4, 1.899: 3, 0.0418: 1 };
  const counts = {};
  for (const units of TRIPLES) {
    const measured = await volume({ set: "mandelbrot", units, resolution: 192 });
    const name = Object.keys(classes).find((known) => error(measured, +known) < 0.025) ?? `${units}`;
    counts[name] = (counts[name] ?? 0) + 1;
  }
  expect(counts).toEqual(classes);
});

test.each(["arrowheadbrot", "mousebrot", "turtlebrot", "hourglassbrot", "metabrot", "airbrot", "firebrot"])(
  "the %s has a closed mesh, wound outward",
  async (preset) => {
    for (const style of ["smooth", "voxels"]) {
      const { positions, triangles } = await mesh({ preset, resolution: 28, style });
      validateMesh(positions, triangles);
      expect(signedVolume(positions, triangles)).toBeGreaterThan(0);
    }
  },
);

test("a thick solid stays inside its lattice", async () => {
  for (const units of ["i1,j1,j2", "j1,j2,j3"]) {
    const { lattice, tables } = await solid({ set: "mandelbrot", units, thicken: 0.3, resolution: 64 });
    const rows = [...tables[0].inside.keys()].filter((u) => tables.every(({ inside }) => inside[u]));
    expect([rows[0] > 0, (rows.at(-1) as number) < lattice.counts[0] - 1]).toEqual([true, true]);
    for (const [k, { first, last }] of tables.entries())
      expect(rows.every((u) => first[u] > 0 && last[u] < lattice.counts[k + 1] - 1)).toBe(true);
  }
});

test("past doubles the octahedron still ends in its tip", async () => {
  // Within a cube about (−2, 0, 0) the solid is the pyramid |y| + |z| ≤ x + 2.
  const fields = { preset: "airbrot", region: "-2,0,0,1e-30", resolution: 128, iterations: 200 };
  expect(error(await volume(fields), (2 / 3) * 1e-90)).toBeLessThan(0.02);
  const moved = { ...fields, origin: "1e-30", region: "-2.000000000000000000000000000001,0,0,1e-30" };
  expect(await volume(moved)).toBe(await volume(fields));
});

test("tables are never taken for mirror images", async () => {
  const spec = toSolidSpec(sceneOf({ set: "mandelbrot", units: "1,i1,i2", origin: "0.1i3", resolution: 8 }));
  expect(areMirrorImages(spec.systems, fitLattice(spec))).toBe(false);
});

test("a cloud of c = 0 is the shadow of four circles, and an origin shifts a cloud", async () => {
  const fields = { units: "1,i2,j3", project: true, part: "core", points: 20_000 };
  const { positions } = await points({ ...fields, c: 0 });
  // Each part is the mean of four independent cosines.
  expect(error(positions.reduce((sum, part) => sum + part * part, 0) / positions.length, 1 / 8)).toBeLessThan(
    0.03,
  );

  // Under z² + z + c, the mean of z over J is −1/2.
  const shifted = await points({ ...fields, c: "0.1i3-0.2j2", m: 1, origin: "0.25j3", method: "iim" });
  const means = [0, 1, 2].map(
    (axis) => shifted.positions.reduce((sum, part, i) => sum + (i % 3 === axis ? part : 0), 0) / 20_000,
  );
  for (const [axis, mean] of [-0.5, 0, -0.25].entries()) expect(means[axis]).toBeCloseTo(mean, 1);
});

test("a cloud's components are those of its constant", async () => {
  // The mean of w² is −c, and its j2 part is a sum of four products of parts, each seen in one projection.
  const meanProduct = async (units: string) => {
    const { positions: p } = await points({
      c: "-0.6j2",
      units,
      project: true,
      part: "core",
      points: 40_000,
    });
    return p.reduce((sum, part, i) => sum + (i % 3 ? 0 : part * p[i + 1]), 0) / 40_000;
  };
  const [a, b, c, d] = await Promise.all(["1,j2,i1", "i1,i3,1", "j1,j3,1", "i2,i4,1"].map(meanProduct));
  const sign = (x: string, y: string) => times(fromParts({ [x]: 1 }), fromParts({ [y]: 1 }))[5];
  const part = 2 * (a + sign("i1", "i3") * b + sign("j1", "j3") * c + sign("i2", "i4") * d);
  expect(Math.abs(part - 0.6)).toBeLessThan(0.03);
});

test("what cannot be drawn is refused, with what to use", async () => {
  await expect(points({ units: "1,i1,i3" })).rejects.toThrow(/project.*mesh/s);
  await expect(volume({ preset: "airbrot", origin: "3j3" })).rejects.toThrow(/j3 = 3 is empty/);
  await expect(volume({ preset: "airbrot", origin: "3i1" })).rejects.toThrow(/origin/);
  expect(() => parseScene({ units: "1,j1,j" })).toThrow(/twice/);
  expect(() => parseScene({ units: "1,j1" })).toThrow(/three/);
  expect(() => parseScene({ a: "1+i3" })).toThrow(/complex/);
});

test("a PLY's header leads back to eight parts, and only a tricomplex scene names the new fields", async () => {
  const fields = { units: "j2,1,i3", origin: "0.1i3-0.2j3", c: "0.1j1+0.05i4", resolution: 12 };
  const bytes = writePly(await mesh(fields));
  const header = new TextDecoder().decode(bytes.subarray(0, 400));
  expect(header).toContain("comment origin 0 0 0 0 0.1 0 -0.2 0\ncomment axis_x 0 0 0 0 0 1 0 0\n");
  expect(parseScene(bytes)).toEqual(parseScene(fields));
  expect(parseScene({ c: "0.1j1+0i3" })).toEqual(parseScene({ c: "0.1j" }));
  expect(Object.keys(parseScene())).not.toContain("units");
});

test("films move the origin and a tricomplex c", () => {
  const from = sceneOf({ units: "1,j1,j2", c: "i" });
  const half = blendScenes(from, sceneOf({ units: "1,j1,j2", c: "i3", origin: "0.5i4" }), 0.5);
  expect([textOf(half, "c"), textOf(half, "origin")]).toEqual(["0.5i1+0.5i3", "0.25i4"]);
  expect(
    textOf(slicePath({ scene: from, bounds: null }, swingInView(from, [-1, 1]))(0.25).scene, "origin"),
  ).toBe("0.9j3");
});

test("units replace the slice, and a later slice replaces them", () => {
  expect(whyIgnored(sceneOf({ units: "1,i1,j2" }), "slice", findUse("mesh") as never)).toMatch(/units/);
  expect(parseScene({ preset: "airbrot", slice: "j=0.1" })).not.toHaveProperty("units");
});

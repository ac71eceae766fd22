import { expect, test } from "vitest";
import { mesh, points, volume } from "../../src/index.ts";
import { computeSolid } from "../../src/jobs/products/solid.ts";
import { toSolidSpec, toSystems } from "../../src/plan/specs.ts";
import { buildSliceAxes, worldToLattice } from "../../src/space/slice.ts";
import { fitLattice, tableGrid } from "../../src/space/solid/lattice.ts";
import { cellsToWorld } from "../../src/space/solid/solid.ts";
import { tableRows } from "../../src/space/solid/table-rows.ts";
import { baseRadius } from "../../src/system/map.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { toFour } from "../reference/bicomplex.ts";
import { pieceVolumes, signedVolume, validateMesh } from "../reference/mesh-validator.ts";
import { plainEscapeTime } from "../reference/schemes.ts";
import { between, listening, randomSlice, sceneOf } from "../support.ts";

const solid = (fields) => computeSolid(listening(), toSolidSpec(sceneOf(fields)));
const error = (value, exact) => Math.abs(value / exact - 1);

async function meshVolume(fields) {
  const { positions, triangles } = await mesh({ thicken: 0, ...fields });
  return signedVolume(positions, triangles);
}

/** Quasi-random samples of a cube, iterated in four components. */
function plainVolume(fields, half, samples) {
  const scene = sceneOf(fields);
  const axes = buildSliceAxes(scene.slice);
  const radius = baseRadius(toSystems(scene)[0]);
  const at = (k, step) => half * (2 * (k * step - Math.floor(k * step)) - 1);
  let inside = 0;
  for (let k = 0; k < samples; k++) {
    const point = toFour(
      axes,
      at(k, 0.8191725133961645),
      at(k, 0.6710436067037893),
      at(k, 0.5497004779019703),
    );
    inside += +(plainEscapeTime(scene, point, radius) < 0);
  }
  return (inside / samples) * (2 * half) ** 3;
}

test.each([
  [{ c: 0 }, 8 / 3],
  [{ set: "mandelbrot" }, 0.856],
  [{ set: "mandelbrot", iterations: 1000 }, 0.843],
])("the volume of %j is %f", async (fields, exact) => {
  expect(error(await volume({ ...fields, resolution: 1024 }), exact)).toBeLessThan(0.003);
  expect(error(await volume(fields), exact)).toBeLessThan(0.01);
  expect(error(await meshVolume(fields), exact)).toBeLessThan(0.01);
});

test.each([
  { set: "mandelbrot", slice: "0.3,-0.5,0.2,0.8=0.1" },
  { set: "mandelbrot", slice: "re=-0.3" },
  { c: "-0.123+0.745i", slice: "i1=0.1" },
  { c: "-0.3+0.2i1+0.3i2-0.2j", slice: "1,0,0,1=0.2" },
])("volumes match four-component arithmetic in the slice of %j", async (slice) => {
  const fields = { ...slice, iterations: 40 };
  const plain = plainVolume(fields, 1.7, 400_000);
  expect(error(await volume(fields), plain)).toBeLessThan(0.02);
  expect(error(await meshVolume(fields), plain)).toBeLessThan(0.03);
});

test.each(SCHEME_NAMES)("%s has the voxels, volume and mesh of four-component arithmetic", async (scheme) => {
  const base = {
    scheme,
    degree: 3,
    m: "0.1i",
    b: 1.2,
    c: "0.2+0.1i1+0.2i2",
    alpha: 0.8,
    beta: 0.7,
    gamma: 0.9,
    iterations: 12,
  };
  const fields = { ...base, slice: "0.2,0.1,-0.3,1=0.1" };
  for (const set of ["julia", "mandelbrot"]) {
    const scene = sceneOf({ ...fields, set });
    const radius = baseRadius(toSystems(scene)[0]);
    const { lattice, tables } = await solid({ ...fields, set, resolution: 32, thicken: 0 });
    const draw = between(2);
    const wrong = [];
    for (let trial = 0; trial < 1500; trial++) {
      const [u, s, t] = lattice.counts.map((count) => Math.floor(draw(0, count)));
      const w = toFour(lattice.geometry, ...cellsToWorld(lattice, [u + 0.5, s + 0.5, t + 0.5]));
      const inside =
        tables[0].field[u * lattice.counts[1] + s] < 0 && tables[1].field[u * lattice.counts[2] + t] < 0;
      if (inside !== plainEscapeTime(scene, w, radius) < 0) wrong.push(w);
    }
    expect(wrong).toEqual([]);
  }
  const plain = plainVolume(fields, 1.6, 150_000);
  expect(error(await volume(fields), plain)).toBeLessThan(0.02);
  expect(error(await meshVolume({ ...fields, resolution: 96 }), plain)).toBeLessThan(0.03);
});

test.each(["i1=0", "i2=0"])(
  "the slice %s of the Mandelbrot set meets the plane of 1 and j in a square",
  (slice) => {
    const spec = toSolidSpec(sceneOf({ set: "mandelbrot", slice, iterations: 2000, resolution: 64 }));
    const fitted = fitLattice(spec);
    // A fitted lattice keeps its samples off that plane, so this is one layer of it, moved there.
    const [, ...widths] = fitted.counts;
    const lattice = { ...fitted, corner: fitted.corner.with(0, -fitted.cell / 2), counts: [1, ...widths] };
    const [first, second] = spec.systems.map(
      (system, k) => tableRows(system, spec.iterations, tableGrid(lattice, k), [0, 1]).field,
    );
    let cells = 0;
    for (let s = 0; s < widths[0]; s++) {
      for (let t = 0; t < widths[1]; t++) {
        const [x0, x1, x2, x3] = toFour(lattice.geometry, ...cellsToWorld(lattice, [0.5, s + 0.5, t + 0.5]));
        const inSquare = [x0 + x3, x0 - x3].every((part) => part >= -2 && part <= 0.25);
        expect([Math.hypot(x1, x2) < 1e-15, first[s] < 0 && second[t] < 0]).toEqual([true, inSquare]);
        cells += +inSquare;
      }
    }
    // The whole square is there: its side is 9/(4√2).
    expect(Math.abs(Math.sqrt(cells) - 9 / (4 * Math.SQRT2) / lattice.cell)).toBeLessThan(1);
  },
);

test("thickening grows each plane's set by the distance", async () => {
  expect(error(await volume({ c: 0, thicken: 0.2 }), (8 / 3) * (1 + 0.2 * Math.SQRT2) ** 3)).toBeLessThan(
    0.02,
  );
});

test("smooth meshes of random scenes are closed manifolds", async () => {
  const draw = between(8);
  for (let trial = 0; trial < 60; trial++) {
    const fields = {
      set: trial % 3 ? "julia" : "mandelbrot",
      c: trial % 5 ? [draw(-1, 0.3), draw(-0.7, 0.7), draw(-0.1, 0.1), draw(-0.1, 0.1)] : "i",
      slice: trial % 4 ? randomSlice(draw, 0.1) : ["j=0", "1,0,0,1=0", "re=0"][trial % 3],
      resolution: Math.floor(draw(6, 48)),
      iterations: Math.floor(draw(5, 60)),
      region: trial % 6 === 3 ? [0, 0, 0, 0.4] : null,
      thicken: trial % 6 === 0 ? 0 : null,
      largest: trial % 7 === 0,
      ...(trial % 9 === 0 && { scheme: "ishikawa", alpha: 0.7, beta: 0.4 }),
    };
    const { positions, triangles } = await mesh(fields);
    expect(() => validateMesh(positions, triangles), JSON.stringify(fields)).not.toThrow();
  }
});

test("a deep zoom is meshed in doubles", async () => {
  const { positions, triangles } = await mesh({ set: "mandelbrot", region: [0, 1, 0, 1e-9], resolution: 32 });
  expect(positions).toBeInstanceOf(Float64Array);
  validateMesh(positions, triangles);
});

test.each(["j=0", "i2=0.1", "1,2,3,4=0"])(
  "the voxel style encloses exactly the inside cells in %s",
  async (slice) => {
    const fields = { set: "mandelbrot", slice, resolution: 40 };
    expect(error(await meshVolume({ ...fields, style: "voxels" }), await volume(fields))).toBeLessThan(1e-5);
  },
);

test("a mesh for printing has its size and one piece", async () => {
  const fields = { c: "0.3+0.1i", resolution: 64, slice: "j=0.1", thicken: 0 };
  const [all, largest] = [await mesh(fields), await mesh({ ...fields, largest: true })].map(
    ({ positions, triangles }) => pieceVolumes(positions, triangles),
  );
  expect(all.length).toBeGreaterThan(1);
  expect(largest).toHaveLength(1);
  expect(largest[0]).toBeCloseTo(all[0], 5);
  const { positions } = await mesh({ ...fields, largest: true, millimetres: 80 });
  expect([positions.reduce((a, b) => Math.min(a, b)), positions.reduce((a, b) => Math.max(a, b))]).toEqual([
    0, 80,
  ]);
});

test("the cloud lies on the solid of the same scene", async () => {
  const fields = { c: "-0.123+0.745i", slice: "j=0.1@20,-30,10", thickness: 1e-4 };
  const { lattice, tables } = await solid({ ...fields, thicken: 0 });
  const { positions } = await points({ ...fields, points: 2000 });
  for (let i = 0; i < positions.length; i += 3) {
    const [u, s, t] = worldToLattice(lattice.geometry, [...positions.subarray(i, i + 3)]).map((at, k) =>
      Math.floor((at - lattice.corner[k]) / lattice.cell),
    );
    expect(
      Math.abs(
        Math.max(tables[0].field[u * lattice.counts[1] + s], tables[1].field[u * lattice.counts[2] + t]),
      ),
    ).toBeLessThan(1.5);
  }
});

test("an empty solid names its cause", async () => {
  await expect(mesh({ thicken: 0 })).rejects.toThrow(/dendrite.*thicken it/);
  await expect(mesh({ slice: "j=9" })).rejects.toThrow(/empty: the set lies between/);
  expect(await volume()).toBe(0);
});

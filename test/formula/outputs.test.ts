import { expect, test } from "vitest";
import { traceOrbit } from "../../src/dynamics/analysis/trace-orbit.ts";
import { createPreimageSolver } from "../../src/dynamics/preimages/preimages.ts";
import { blendScenes } from "../../src/film/blend.ts";
import { image, mesh, points, volume } from "../../src/index.ts";
import { Stepper } from "../../src/kernel/stepper.ts";
import { Random } from "../../src/math/random.ts";
import { sceneInfo } from "../../src/plan/scene-info.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { Sweep } from "../../src/plan/sweep.ts";
import { Walk } from "../../src/plane/inverse/inverse.ts";
import { whyIgnored } from "../../src/scene/schema/ignored-fields.ts";
import { modeOf } from "../../src/scene/schema/modes.ts";
import { modulus, sub } from "../reference/complex.ts";
import { validateMesh } from "../reference/mesh-validator.ts";
import { plainStep } from "../reference/schemes.ts";
import { between, pictureNotes, sceneOf, share } from "../support.ts";

const systemOf = (fields) => planarDynamics(sceneOf(fields));

test("the solid of conj(z)² is that of z², a product of two discs", async () => {
  expect(await volume({ formula: "conj(z)^2", resolution: 200, iterations: 30 })).toBeCloseTo(8 / 3, 1);
});

test("an unbounded solid is cut by a stated cube or by its region, and its mesh is closed", async () => {
  // Every point stays.
  const everywhere = { formula: "sin(z/100)", iterations: 5, resolution: 16 };
  const notes = [];
  const cut = await volume(everywhere, { onNote: (text) => notes.push(text) });
  expect([cut, notes]).toEqual([8 ** 3, [expect.stringContaining("cube 0,0,0,4")]]);
  expect(await volume({ ...everywhere, region: "20,0,0,5" })).toBeCloseTo(10 ** 3, 9);
  const { positions, triangles } = await mesh({
    formula: "sin(z) + c",
    c: 0.2,
    iterations: 20,
    resolution: 32,
  });
  expect(triangles.length).toBeGreaterThan(300);
  validateMesh(positions, triangles);
});

test.each([
  { formula: "z^5 - z^3/2 + i z^2 + c", c: 0.3 },
  { scheme: "mann", alpha: 0.4, degree: 3, c: "0.3+0.5i" },
  { scheme: "ishikawa", alpha: 0.6, beta: 0.01, c: -1 },
  { scheme: "sp", alpha: 0.6, beta: 0.3, gamma: 0.8, degree: 4, c: 0.5 },
])("every preimage under %j is found, once", (fields) => {
  const [solver, stepper, draw] = [
    createPreimageSolver(systemOf(fields)),
    new Stepper(systemOf(fields), 1),
    between(5),
  ];
  const found = new Float64Array(2 * solver.degree);
  for (let trial = 0; trial < 20; trial++) {
    const target = [draw(0.2, 0.4), draw(-0.1, 0.1)];
    solver.all(Float64Array.from(target), 0, found);
    const roots = Array.from({ length: solver.degree }, (_, k) => [found[2 * k], found[2 * k + 1]]);
    const misses = roots.map(
      (z) => stepper.follow(z, 1) && modulus(sub(stepper.z, target)) / modulus(stepper.derivative),
    );
    expect(Math.max(...misses)).toBeLessThan(1e-12);
    expect(new Set(roots.map((z) => z.map((part) => part.toFixed(7)).join())).size).toBe(solver.degree);
  }
});

test("the cloud of a typed Chebyshev polynomial lies on the square that its two segments span", async () => {
  const { positions } = await points({ formula: "z^4 - 4z^2 + 2", points: 2000, project: true });
  const offAxis = positions.filter((_, i) => i % 3 > 0).map(Math.abs);
  expect([Math.max(...offAxis) < 1e-6, Math.max(...positions) > 1.9, Math.max(...positions) <= 2]).toEqual([
    true,
    true,
    true,
  ]);
});

test("inverse iteration under Ishikawa's scheme gives points that stay, beside points that move away", () => {
  const fields = { scheme: "ishikawa", alpha: 0.7, beta: 0.6, c: [-0.9, 0.4] };
  const step = plainStep(sceneOf(fields), [...fields.c, 0, 0]);
  const follow = (z) => Array.from({ length: 14 }).reduce((w) => step(w), [...z, 0, 0]);
  const walk = new Walk(systemOf(fields), new Random(1)).next();
  const sample = Array.from({ length: 500 }, (_, k) => [walk[2 * k], walk[2 * k + 1]]);
  expect(new Set(sample.map(String)).size).toBe(500);
  expect(share(sample, (z) => modulus(follow(z)) < 10)).toBe(1);
  expect(share(sample, (z) => modulus(sub(follow(z), follow([z[0] + 1e-6, z[1]]))) < 1e-3)).toBe(0);
});

test("what needs a polynomial says so, and old scenes keep their views", async () => {
  await expect(points({ formula: "sin z + c" })).rejects.toThrow(/needs a polynomial.*use a mesh or surface/);
  await expect(image({ scheme: "kalsoom", degree: 3, method: "miim" })).rejects.toThrow(
    /degree 81.*method escape/,
  );
  const modes = [{ scheme: "mann" }, { formula: "z^3 + z^2 + c" }, { formula: "exp z + c" }].map((fields) =>
    modeOf(sceneOf(fields)),
  );
  expect(modes).toEqual(["surface", "cloud", "surface"]);
});

test("info finds the attracting point of the cosine, and claims no connectivity", () => {
  const { attractingCycles, connectivity, reason, complete } = sceneInfo(
    sceneOf({ formula: "cos z", period: 1 }),
  );
  expect(attractingCycles[0].points[0][0]).toBeCloseTo(0.7390851332151607, 12);
  expect([connectivity, reason, complete.fixedPoints]).toEqual([
    null,
    expect.stringContaining("no polynomial"),
    false,
  ]);
});

test("the inspector finds the tricorn's cycle at c = −1", () => {
  const { fate } = traceOrbit(systemOf({ formula: "conj(z)^2 + c", set: "mandelbrot" }), [-1.1, 0], 200);
  expect(fate.cycle.points).toHaveLength(2);
  expect(modulus(fate.cycle.multiplier)).toBeCloseTo(0.4, 6);
});

test("Newton's method for z³ − 2z + 2 never converges on 1.05% of the square, where the cycle 0, 1 holds it", async () => {
  const fields = { set: "newton", formula: "z^3 - 2z + 2" };
  const { values, view } = await image({ ...fields, size: 400 });
  expect(view).toEqual([-2, 2, -2, 2]);
  expect(100 * share([...values], (steps) => steps < 0)).toBeCloseTo(1.05, 1);
  const { fixedPoints, complete, attractingCycles } = sceneInfo(sceneOf(fields));
  expect([fixedPoints.length, complete.fixedPoints]).toEqual([3, true]);
  expect(fixedPoints[2].point[0]).toBeCloseTo(-1.7692923542386314, 14);
  expect(attractingCycles[3].points.map(([x]) => Math.round(1e9 * x) / 1e9 + 0).sort()).toEqual([0, 1]);
});

test.each([
  ["sin z", [0, Math.PI, -Math.PI], 0],
  ["(z - 1)^3 (z + 2)", [1, -2], 2 / 3],
  ["(z - 0.5)/(z - 1)", [0.5], 0],
  ["conj(z) + 2z - 3", [1], 0],
])("Newton's method finds the roots of %s", (formula, roots, multiplier) => {
  const { fixedPoints } = sceneInfo(sceneOf({ set: "newton", formula }));
  for (const [k, root] of roots.entries())
    expect(modulus(sub(fixedPoints[k].point, [root, 0]))).toBeLessThan(1e-9);
  expect(fixedPoints[0].multiplier[0]).toBeCloseTo(multiplier, 9);
});

test("a sweep varies the user's own constants, and lets b pass through 0", () => {
  const fields = { formula: "z^2 + b z + λ T", let: "λ=1+i; T=2; w=0" };
  const sweep = new Sweep(sceneOf({ ...fields, vary: "λ.im=0:1:3;T=5:6:2" }));
  expect(sweep.sceneAt(3).let).toEqual({ lambda: [1, 0.5], T: [6, 0], w: [0, 0] });
  expect(new Sweep(sceneOf({ ...fields, vary: "b=-1:1:3" })).sceneAt(1).b).toEqual([0, 0]);
  expect(() => new Sweep(sceneOf({ ...fields, vary: "w=0:1:2" }))).toThrow("no effect");
});

test("a field that the formulas do not read has no effect", () => {
  const scene = sceneOf({ formula: "b sin z + c", steps: "gamma Q(z)", z0: "a", let: "s=1" });
  const fields = ["a", "b", "c", "degree", "alpha", "gamma", "scheme", "let", "z0", "formula", "bailout"];
  const ignored = fields.filter((name) => whyIgnored(scene, name, { groups: ["set", "picture"] }));
  expect(ignored).toEqual(["a", "degree", "alpha", "scheme", "let", "z0"]);
});

test("Newton's method finds no root where an exponential underflows", () => {
  expect(sceneInfo(sceneOf({ set: "newton", formula: "exp z" })).fixedPoints).toEqual([]);
});

test("a Mandelbrot set whose orbits start at a pole or a fixed point gets a note that names z0", () => {
  const notesOf = (fields) => pictureNotes(sceneOf({ set: "mandelbrot", ...fields })).map(({ text }) => text);
  expect(notesOf({ formula: "z^2 + c/z^2" })).toEqual([expect.stringMatching(/escapes at once.*z0/)]);
  expect(notesOf({ formula: "c z (1 - z)" })).toEqual([expect.stringMatching(/stays there.*z0/)]);
  expect(notesOf({ formula: "c z (1 - z)", z0: 0.5 })).toEqual([]);
});

test("a film moves the constants that two keyframes share", () => {
  const [from, to] = ["s=1; t=2i; u=5", "t=4; s=3"].map((text) =>
    sceneOf({ formula: "s z^2 + t", let: text }),
  );
  expect(blendScenes(from, to, 0.25).let).toEqual({ s: [1.5, 0], t: [1, 1.5], u: [5, 0] });
});

test("pictures, solids and clouds all say how a doubtful text was read", async () => {
  for (const make of [image, volume, points]) {
    const notes = [];
    const fields = { formula: "z^2 + z(n)/9", size: 8, resolution: 8, points: 10 };
    await make(fields, { onNote: (text) => notes.push(text) });
    expect(notes.filter((text) => text.includes("is read as"))).toHaveLength(1);
  }
});

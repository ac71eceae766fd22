import { expect, test } from "vitest";
import { mesh, points, render } from "../../src/index.ts";
import { buildSliceAxes } from "../../src/space/slice.ts";
import { add, componentNorms, mul, toFour } from "../reference/bicomplex.ts";
import { sceneOf, share } from "../support.ts";

const C = [-0.2, 0.15, -0.1, 0.2];
const IDEMPOTENTS = [
  [0.5, 0, 0, 0.5],
  [0.5, 0, 0, -0.5],
];

/** Multiplying by an idempotent leaves one component alone. */
function escapes(start, k) {
  let w = start;
  for (let step = 0; step < 200; step++) {
    w = mul(add(mul(w, w), C), IDEMPOTENTS[k]);
    if (componentNorms(w)[k] > 4) return true;
  }
  return false;
}

/** Whether a small move takes component k both into its set and out of it. */
function isBoundedBy(w, k) {
  const fates = Array.from({ length: 12 }, (_, step) =>
    escapes(add(w, [0.05 * Math.cos(step / 1.91), 0.05 * Math.sin(step / 1.91), 0, 0]), k),
  );
  return fates.includes(true) && fates.includes(false);
}

/** 0 for orange, 1 for blue, and −1 for neutral. */
const planeOf = (colours, at) =>
  Math.abs(colours[at] - colours[at + 2]) < 25 ? -1 : +(colours[at] < colours[at + 2]);

test.each([
  ["cloud", points, { points: 4000 }],
  ["mesh", mesh, { resolution: 96, thicken: 0 }],
  ["voxel mesh", mesh, { resolution: 128, thicken: 0, style: "voxels" }],
])("each vertex of a %s has the colour of the component that bounds it", async (_, make, more) => {
  const fields = { c: C, slice: "j=0.1@20,-35,10", colouring: "plane", ...more };
  const { positions, colours } = await make(fields);
  const axes = buildSliceAxes(sceneOf(fields).slice);
  const vertices = Array.from({ length: 400 }, (_, n) => {
    const at = 3 * Math.floor((n * positions.length) / 1200);
    const w = toFour(axes, ...positions.subarray(at, at + 3));
    return { plane: planeOf(colours, at), bounds: [0, 1].map((k) => isBoundedBy(w, k)) };
  });
  // Where both are near their edges, either colour is right.
  const clear = vertices.filter(({ bounds }) => bounds[0] !== bounds[1]);
  expect(clear.length).toBeGreaterThan(200);
  for (const k of [0, 1]) expect(share(clear, ({ plane }) => plane === k)).toBeGreaterThan(0.2);
  expect(share(clear, ({ plane, bounds }) => bounds[plane])).toBe(1);
});

test.each(["cloud", "surface", "voxels"])("in the %s for c = 0 the larger component bounds", async (mode) => {
  const { pixels } = await render({
    ...{ mode, c: 0, colouring: "plane", points: 60_000, detail: 64, resolution: 32, size: 48, samples: 1 },
    ...{ axes: false, background: "transparent", orthographic: true, camera: "0,0,0,4,-90,0" },
  });
  // The side in view has y < 0, so there |p| > |q| where z > 0.
  const seen = Array.from({ length: 48 * 48 }, (_, i) => i).filter(
    (i) => pixels[4 * i + 3] === 255 && Math.abs(Math.floor(i / 48) - 23.5) > 2,
  );
  expect(seen.length).toBeGreaterThan(600);
  expect(share(seen, (i) => +(pixels[4 * i] < pixels[4 * i + 2]) === +(i >= 24 * 48))).toBeGreaterThan(0.95);
});

test("a dendrite's cloud, which both planes bound, is neutral and says so", async () => {
  const { colours, notes } = await points({ c: "i", points: 100, colouring: "plane" });
  expect(new Set(Array.from({ length: 100 }, (_, i) => planeOf(colours, 3 * i)))).toEqual(new Set([-1]));
  expect(notes.join()).toContain("both planar sets");
});

// Along these units the first plane is that of c2, since it has y + z.
test.each([
  [{ c1: 0, c2: "i" }, 0],
  [{ c1: "i", c2: 0 }, 1],
  ["i", -1],
])("in a tricomplex projection of c = %j, the plane of a dendrite bounds every point", async (c, plane) => {
  const fields = { c, units: "1,i1,i2", project: true, points: 50, colouring: "plane" };
  const { colours, notes } = await points(fields);
  expect(new Set(Array.from({ length: 50 }, (_, i) => planeOf(colours, 3 * i)))).toEqual(new Set([plane]));
  expect(notes.join().includes("both planar sets")).toBe(plane < 0);
});

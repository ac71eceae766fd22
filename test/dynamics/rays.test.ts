import { describe, expect, test, vi } from "vitest";
import { frameOf } from "../../src/dynamics/deep/depth.ts";
import { sceneFromText } from "../../src/formats/scene-file.ts";
import { find, info, render } from "../../src/index.ts";
import { toTrue } from "../../src/math/frame.ts";
import { placePicture } from "../../src/plan/place-picture.ts";
import { identifyConstant, snapPoint } from "../../src/plan/ray-answers.ts";
import { xAt, yAt } from "../../src/plane/geometry/grid.ts";
import { gridOf } from "../../src/plane/picture/picture.ts";
import { listRayShapes } from "../../src/render/overlays/rays.ts";
import { sceneOf } from "../support.ts";

const PLACES = 500;
const UNIT = 10n ** BigInt(PLACES);

function toWhole(part) {
  const [digits, exponent = 0] = String(part).split("e");
  const [whole, fraction = ""] = digits.split(".");
  return BigInt(whole + fraction) * 10n ** BigInt(PLACES + +exponent - fraction.length);
}
const toNumber = (whole) => Number(`${whole}e-${PLACES}`);

/** The orbit of z under z² + c in 500 decimal places, until it is far out. */
function exactOrbit(z, c, steps) {
  const [a, b] = c.map(toWhole);
  const orbit = [z.map(toWhole)];
  for (let [x, y] = orbit[0]; orbit.length <= steps && x * x + y * y < 10n ** 8n * UNIT * UNIT; ) {
    [x, y] = [(x * x - y * y) / UNIT + a, (2n * x * y) / UNIT + b];
    orbit.push([x, y]);
  }
  return orbit;
}
const gap = (a, b) => Math.hypot(toNumber(a[0] - b[0]), toNumber(a[1] - b[1]));
const near = (point, digits = 14) => point.map((part) => expect.closeTo(part, digits));

/** The orbit repeats where it is said to, and neither a step sooner nor with a shorter period. */
function expectRepeat({ centre, preperiod, period }) {
  const orbit = exactOrbit(centre, centre, preperiod + period);
  const error = gap(orbit[preperiod], orbit[preperiod + period]);
  expect(error).toBeLessThan(1e-12);
  if (preperiod)
    expect(gap(orbit[preperiod - 1], orbit[preperiod + period - 1])).toBeGreaterThan(1e6 * error);
  for (let k = 1; k < period; k++)
    expect(gap(orbit[preperiod], orbit[preperiod + k])).toBeGreaterThan(1e6 * error);
}

describe("where rays land", () => {
  const FAT_RABBIT = [-0.125, (3 * Math.sqrt(3)) / 8];
  test.each([
    [{ c: "i" }, "1/7", 0, 3, [-0.3002425902201204, 0.6248105338438266]],
    [{ c: "i" }, "1/6", 1, 2, [0, 1]],
    [{ c: "i", formula: "c + z z" }, "1/12", 2, 2, [0, 0]],
    [{ c: -1 }, "2/3", 0, 2, [(1 - Math.sqrt(5)) / 2, 0]],
    [{ c: 0, degree: 5 }, "3/35", 1, 6, [Math.cos((6 * Math.PI) / 35), Math.sin((6 * Math.PI) / 35)]],
    [{ c: -2 }, "5/101", 0, 100, [2 * Math.cos((10 * Math.PI) / 101), 0]],
    [{ c: "(-1)e1+(i)e2", component: 2 }, "1/6", 1, 2, [0, 1]],
    [{ c: -3 }, "1/3", 0, 2, [(1 - Math.sqrt(13)) / 2, 0]],
    // Parabolic points, and those either side of one.
    [{ c: 0.25 }, "1/2", 1, 1, [-0.5, 0]],
    [{ formula: "z^2 - 1" }, "1/3", 0, 2, [(1 - Math.sqrt(5)) / 2, 0]],
    [{ formula: "z^2 + 2c", c: "0.5i" }, "1/6", 1, 2, [0, 1]],
    [{ c: -0.75 }, "1/3", 0, 2, [-0.5, 0]],
    [{ c: -0.749 }, "1/3", 0, 2, [-0.5, Math.sqrt(0.001)]],
    [{ c: -0.751 }, "1/3", 0, 2, [0.5 - Math.sqrt(1.001), 0]],
    [{ c: FAT_RABBIT }, "2/7", 0, 3, [-0.25, Math.sqrt(3) / 4]],
    [{ set: "mandelbrot" }, "0", 0, 1, [0.25, 0]],
    [{ set: "mandelbrot" }, "1/7", 0, 3, FAT_RABBIT],
    [{ set: "mandelbrot" }, "3/7", 0, 3, [-1.75, 0]],
    [{ set: "mandelbrot" }, "2/5", 0, 4, [-1.25, 0]],
    [{ set: "mandelbrot", degree: 3 }, "1/2", 0, 1, [-2 / Math.sqrt(27), 0]],
  ])("%j at %s", async (fields, angle, preperiod, period, point) => {
    const { rays } = await info({ ...fields, rays: angle });
    expect(rays).toEqual([{ angle, preperiod, period, point: near(point) }]);
  });

  test.each([
    [{ c: 0.3, rays: "1/4" }, "runs into a preimage of 0"],
    [{ c: 0.2500001, rays: "0" }, "runs into a preimage of 0"],
    [{ rays: "1/999999999989" }, "landing points are found up to 128"],
    [{ rays: "1/3", formula: "sin(z) + c" }, "this map is another"],
    [{ rays: "1/3", formula: "2z^2 - 1" }, "this map is another"],
    [{ rays: "1/3", set: "newton" }, "this map is another"],
    [{ rays: "1/3", c: "i+0.1j" }, "choose a component"],
  ])("%j gets a reason and no point", async (fields, reason) => {
    expect((await info(fields)).rays).toMatchObject([
      { point: null, reason: expect.stringContaining(reason) },
    ]);
  });

  test.each([
    ["1/0", "not an angle"],
    ["1/7,,2/7", "not an angle"],
    ["1/1000000000001", "past the limit"],
    [Array(65).fill("1/3").join(), "at most 64"],
  ])("the rays %s are refused", (rays, why) => expect(() => sceneOf({ rays })).toThrow(why));

  test("an angle is read as its fraction of a turn", () => {
    expect(sceneOf({ rays: "2/14, −1/3; 0.25 9/7,1" }).rays.join(" ")).toBe("1,7 2,3 1,4 2,7 0,1");
  });
});

describe("finding points", () => {
  test.each([
    ["1/3", "centre", 0, 2, [-1, 0]],
    ["1/7", "centre", 0, 3, [-0.12256116687665358, 0.7448617666197442]],
    ["3/7", "centre", 0, 3, [-1.7548776662466927, 0]],
    ["1/6", "misiurewicz", 1, 2, [0, 1]],
    ["1/2", "misiurewicz", 1, 1, [-2, 0]],
    ["1/4", "misiurewicz", 2, 1, [-0.22815549365396182, 1.1151425080399373]],
    ["9/56", "misiurewicz", 3, 1, [-0.1010963638456222, 0.9562865108091415]],
  ])("the angle %s", async (angle, kind, preperiod, period, centre) => {
    const { link, ...found } = await find({ angle });
    expect(found).toEqual({ kind, preperiod, period, centre: near(centre) });
    expect(sceneFromText(link)).toMatchObject({ set: "mandelbrot", centre: found.centre, angle: null });
  });

  test("the 54 angles of period 6 lead in pairs to its 27 centres", async () => {
    const counts = new Map();
    for (let k = 1; k < 63; k++) {
      if (k % 9 === 0 || k % 21 === 0) continue;
      const found = await find({ angle: `${k}/63` });
      expectRepeat(found);
      const key = found.centre.map((part) => Math.round(1e9 * part)).join();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    expect([...counts.values()]).toEqual(Array(27).fill(2));
  });

  test.each([`${2 ** 38 - 1}/${2 ** 39 - 1}`, `${2 ** 38 - 1}/${2 ** 39}`, "123/1000"])(
    "the angle %s needs more digits than a double's",
    async (angle) => expectRepeat(await find({ angle })),
  );

  /** The least preperiod + period of a repelling repeat in a square, by Newton's method from a grid of starts. */
  function searchPlainly([re, im], radius) {
    for (let sum = 2; ; sum++)
      for (let preperiod = 1; preperiod < sum; preperiod++)
        for (let start = 0; start < 36; start++) {
          let [a, b] = [
            re + radius * ((start % 6) / 2.5 - 1),
            im + radius * (Math.floor(start / 6) / 2.5 - 1),
          ];
          for (let round = 0; round < 20; round++) {
            let [x, y, dx, dy, marked, multiplier] = [a, b, 1, 0, [], 1];
            for (let k = 0; k < sum; k++) {
              if (k === preperiod) marked = [x, y, dx, dy];
              if (k >= preperiod) multiplier *= 2 * Math.hypot(x, y);
              [x, y, dx, dy] = [
                x * x - y * y + a,
                2 * x * y + b,
                2 * (x * dx - y * dy) + 1,
                2 * (x * dy + y * dx),
              ];
            }
            [x, y, dx, dy] = [x, y, dx, dy].map((part, k) => part - marked[k]);
            const isIn = Math.max(Math.abs(a - re), Math.abs(b - im)) < radius;
            if (isIn && Math.hypot(x, y) < 1e-12 && multiplier > 1) return sum;
            a -= (x * dx + y * dy) / (dx * dx + dy * dy);
            b -= (y * dx - x * dy) / (dx * dx + dy * dy);
          }
        }
  }

  test.each([
    [[-0.5, 0], 2],
    [[-0.11, 0.95], 0.02],
    [[0.3, 0.02], 0.02],
    [[-1.76, 0], 0.04],
    [[-1.25, 0.3], 0.06],
    [[0.38, 0.6], 0.02],
  ])("no dendrite within %j ± %d is simpler than the one found", async (centre, radius) => {
    const onNote = vi.fn();
    const found = await find({ dendrite: true, centre, radius }, { onNote });
    expectRepeat(found);
    expect(found.preperiod + found.period).toBe(searchPlainly(centre, radius));
    expect(onNote).not.toHaveBeenCalled();
  });

  test("a search that reaches its limit, deep in a valley, says so", async () => {
    const onNote = vi.fn();
    await find({ dendrite: true, centre: [-0.75, 0.005], radius: 0.001 }, { onNote });
    expect(onNote).toHaveBeenCalledWith(
      expect.stringContaining("a simpler Misiurewicz point may be in view"),
    );
  });

  test.each([22, 202])(
    "a dendrite beside i, at a depth of %d digits, is in view and has them all",
    async (depth) => {
      const centre = [`1e-${depth}`, 1];
      const found = await find({ dendrite: true, centre, radius: `0.9e-${depth}` });
      expectRepeat(found);
      for (const k of [0, 1])
        expect(Math.abs(toNumber(toWhole(found.centre[k]) - toWhole(centre[k])))).toBeLessThan(
          0.9 * 10 ** -depth,
        );
      const { kind, preperiod, period } = found;
      expect(identifyConstant(sceneFromText(found.link))[0]).toMatchObject({ kind, preperiod, period });
    },
  );

  test.each([
    [{ dendrite: true, centre: 0, radius: 0.1 }, "no Misiurewicz point"],
    [{ dendrite: true, angle: "1/3" }, "one or the other"],
    [{ angle: "1/3", m: 0.1 }, "found for zⁿ + c"],
    [{ angle: "1/1000003" }, "found up to 128"],
  ])("%j is refused", (fields, why) => expect(find(fields)).rejects.toThrow(why));

  test("a snap goes to the centre of c's own component or to a dendrite nearby, and no rounded c passes for one", () => {
    const snap = (kind, from) => snapPoint(sceneOf(), { kind, from, reach: 0.04 }).centre;
    expect(snap("centre", [-0.8, 0])).toEqual([-1, 0]);
    expect(snap("misiurewicz", [0.03, 1.02])).toEqual([0, 1]);
    expect(identifyConstant(sceneOf({ c1: "-0.228155+1.115143i", c2: -1 }))).toMatchObject([
      null,
      { kind: "centre" },
    ]);
  });
});

describe("drawing", () => {
  function draw(fields) {
    const scene = sceneOf({ size: "400x300", ...fields });
    const spec = placePicture(scene);
    const [frame, grid] = [frameOf(spec.dynamics), gridOf(spec)];
    const { shapes, notes } = listRayShapes(spec.dynamics, { ...spec, frame, size: spec }, scene, 1);
    const toPlane = ([x, y]) => toTrue(frame, [xAt(grid, x, y), yAt(grid, x, y)]);
    return { shapes, notes, toPlane, lines: shapes.flatMap(({ points }) => (points ? [points] : [])) };
  }

  test("for c = −2, turned and flipped, a ray is a hyperbola and the equipotentials are ellipses", () => {
    const view = { c: -2, centre: 0.2, radius: 2.5, rotate: 25, flip: true };
    const toFoci = ([x, y]) => [Math.hypot(x + 2, y), Math.hypot(x - 2, y)];
    const ray = draw({ ...view, rays: "1/5" });
    for (const point of ray.lines[0].map(ray.toPlane)) {
      expect(toFoci(point).reduce((a, b) => a - b)).toBeCloseTo(4 * Math.cos(0.4 * Math.PI), 3);
      expect(point[1]).toBeGreaterThanOrEqual(-1e-9);
    }
    const { lines, toPlane } = draw({ ...view, equipotentials: 2 });
    expect(lines.map((line) => line[0])).toEqual(lines.map((line) => line.at(-1)));
    expect(lines).toHaveLength(2);
    for (const [k, line] of lines.entries())
      for (const point of line.map(toPlane))
        expect(toFoci(point).reduce((a, b) => a + b)).toBeCloseTo(4 * Math.cosh(0.25 / 2 ** k), 2);
  });

  test.each([
    [{ set: "mandelbrot", centre: "i", radius: 1e-3 }, 1, 6],
    [{ set: "mandelbrot", centre: "i", radius: 1e-120 }, 1, 6],
    [{ c: "i", centre: 0, radius: 1e-40 }, 1, 12],
    [{ set: "mandelbrot", centre: -0.75, radius: 0.1 }, 1, 3],
  ])("in %j the ray %d/%d comes from the edge to the middle, at its own angle", (fields, p, q) => {
    const { lines, notes, toPlane } = draw({ ...fields, rays: `${p}/${q}` });
    const line = lines.at(-1);
    const fromMiddle = ([x, y]) => Math.hypot(x - 200, y - 150);
    expect([fromMiddle(line[0]) > 150, line.at(-1), notes]).toEqual([true, near([200, 150], 1), []]);
    for (const point of line.filter((pixel) => fromMiddle(pixel) > 40).map(toPlane)) {
      const orbit = exactOrbit(point, fields.c ? [0, 1] : point, 1000);
      const [x, y] = orbit.at(-1).map(toNumber);
      const turns = Number((BigInt(p) << BigInt(orbit.length - 1)) % BigInt(q)) / q;
      expect(Math.cos(Math.atan2(y, x) - 2 * Math.PI * turns)).toBeGreaterThan(0.999);
    }
  });

  // At c = 0 rays are straight, and equipotentials are circles with radii from 1 to 1.29.
  test.each([
    [{ centre: 1.2, rays: "0,1/2", equipotentials: 1 }, []],
    [{ centre: 1.2, rays: "1/4,1/2" }, ["none of the rays crosses the view"]],
    [{ centre: "1.2+0.15i", rays: "0" }, ["none of the rays crosses the view"]],
    [{ centre: 2, rays: "0", equipotentials: 3 }, ["no equipotential crosses the view"]],
  ])("%j has the notes %j", (fields, expected) => {
    expect(draw({ c: 0, radius: 0.1, ...fields }).notes.map(({ text }) => text)).toEqual(expected);
  });

  test("crowded labels are all in the picture, and none covers another", () => {
    const rays = "0,1/7,1/6,9/56,11/56,15/56,1/4,2/7,1/3,3/7,1/2,2/3";
    const labels = draw({ set: "mandelbrot", rays, radius: 1.9 }).shapes.filter(({ text }) => text);
    expect(labels.map(({ text }) => text).join()).toBe(rays);
    // A digit is 0.81 of its height wide.
    const half = ({ text, height }) => [0.405 * text.length * height, height / 2];
    for (const [k, a] of labels.entries()) {
      expect([400, 300].every((side, i) => Math.abs(a.at[i] - side / 2) + half(a)[i] < side / 2)).toBe(true);
      for (const b of labels.slice(0, k))
        expect([0, 1].some((i) => Math.abs(a.at[i] - b.at[i]) > half(a)[i] + half(b)[i])).toBe(true);
    }
  });

  test("a picture has its rays, or a note on why not", async () => {
    const fields = { mode: "lab", method: "escape", c: 0, size: 41, centre: 0, radius: 3 };
    const [plain, marked] = await Promise.all([render(fields), render({ ...fields, rays: "0" })]);
    const green = ({ pixels }, column) => pixels[4 * (20 * 41 + column) + 1];
    expect([green(marked, 35), green(marked, 20)]).toEqual([255, green(plain, 20)]);
    const notes = [];
    await render({ ...fields, rays: "0", m: 0.1 }, { onNote: (note) => notes.push(note) });
    expect(notes).toEqual([expect.stringContaining("known for zⁿ + c")]);
  });
});

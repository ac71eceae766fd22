import assert from "node:assert";
import { describe, expect, test } from "vitest";
import { Orbits } from "../../src/dynamics/orbits/orbits.ts";
import { image } from "../../src/index.ts";
import { hasSimd } from "../../src/kernel/simd-kernel.ts";
import { Stepper } from "../../src/kernel/stepper.ts";
import { BATCH } from "../../src/kernel/workspace.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { baseRadius, escapeRadius } from "../../src/system/map.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { dot, lift } from "../reference/bicomplex.ts";
import { plainEscapeTime, plainRadius, plainStep } from "../reference/schemes.ts";
import { between, sceneOf } from "../support.ts";

const GENERAL = {
  a: "0.9+0.3i",
  m: "0.2-0.1i",
  b: "2-0.5i",
  c: "-0.2+0.35i",
  alpha: 0.6,
  beta: 0.3,
  gamma: 0.8,
};
const CASES = {
  quadratic: GENERAL,
  "cubic Mandelbrot": { ...GENERAL, degree: 3, set: "mandelbrot" },
  "Mandelbrot from zero": { ...GENERAL, set: "mandelbrot", start: "zero" },
  "tiny weights": { ...GENERAL, alpha: 1e-10, beta: 1e-10, gamma: 1e-10 },
  "zero weights": { ...GENERAL, beta: 0, gamma: 0 },
  "all weights zero": { ...GENERAL, alpha: 0, beta: 0, gamma: 0 },
  "degree 15": { ...GENERAL, degree: 15 },
  "degree 64": { ...GENERAL, degree: 64, iterations: 12 },
};

function randomScene(scheme, draw) {
  const complex = (reach) => [draw(-reach, reach), draw(-reach, reach)];
  const [alpha, beta, gamma] = [0, 1, 2].map(() => draw(0.03, 1) ** 2);
  const degree = Math.floor(draw(2, 5));
  return sceneOf({
    scheme,
    degree,
    a: complex(2),
    m: complex(1),
    b: complex(3),
    c: complex(2),
    alpha,
    beta,
    gamma,
  });
}

describe.each(SCHEME_NAMES)("%s", (scheme) => {
  test.each(Object.keys(CASES))("escape times agree with the plain formulas: %s", async (name) => {
    const fields = { scheme, iterations: 30, ...CASES[name], size: "64x48", view: [-2.1, 2, -1.7, 1.8] };
    const scene = sceneOf(fields);
    const radius = scheme === "s" ? baseRadius(planarDynamics(scene)) : plainRadius(scene);
    const { values } = await image(fields);
    const wrong = values.filter((time, i) => {
      const point = [
        -2.1 + ((i % 64) + 0.5) * (4.1 / 64),
        1.8 - (Math.floor(i / 64) + 0.5) * (3.5 / 48),
        0,
        0,
      ];
      return time !== plainEscapeTime(scene, point, radius);
    });
    expect(wrong.length / values.length).toBeLessThanOrEqual(0.001);
  });

  test.each(["time", "potential", "distance"])(
    "the scalar kernel gives the SIMD kernel's numbers: %s",
    (detail) => {
      expect(hasSimd()).toBe(true);
      for (const fields of Object.values(CASES)) {
        const [simd, scalar] = [true, false].map((useSimd) => {
          const orbits = new Orbits(planarDynamics(sceneOf({ scheme, ...fields })), 75, detail, useSimd);
          const { batch } = orbits;
          const draw = between(3);
          for (let i = 0; i < 301; i++) [batch.x[i], batch.y[i]] = [draw(-1.5, 1.5), draw(-1.5, 1.5)];
          orbits.run(301);
          return ["time", "steps", "zx", "zy", "dx"].map((column) => [...batch[column].subarray(0, 301)]);
        });
        assert.deepStrictEqual(scalar, simd);
      }
    },
  );

  test("brief orbits have the scalar kernel's times, for any size of batch", () => {
    for (const [k, fields] of Object.values(CASES).entries()) {
      const count = BATCH - 3 * k;
      const [simd, scalar] = [true, false].map((useSimd) => {
        const orbits = new Orbits(planarDynamics(sceneOf({ scheme, ...fields })), 1 + 4 * k, "time", useSimd);
        const { x, y, time } = orbits.batch;
        const draw = between(7);
        for (let i = 0; i < count; i++) [x[i], y[i]] = [draw(-1.5, 1.5), draw(-1.5, 1.5)];
        orbits.run(count);
        return time.slice(0, count);
      });
      assert.deepStrictEqual(scalar, simd);
    }
  });

  test("an orbit ends the same whether the batch before it stayed or escaped at once", () => {
    const system = planarDynamics(sceneOf({ scheme, c: 0, alpha: 0.7, beta: 0.4, gamma: 0.6 }));
    const [afterStaying, afterEscaping] = [0, 1e3].map((earlier) => {
      const orbits = new Orbits(system, 75, "potential");
      const { x, y, time } = orbits.batch;
      x.fill(earlier, 0, 301);
      y.fill(0, 0, 301);
      orbits.run(301);
      const draw = between(5);
      for (let i = 0; i < 301; i++) [x[i], y[i]] = [draw(-2, 2), draw(-2, 2)];
      orbits.run(301);
      const smooth = new Float32Array(301);
      orbits.smoothTimes(301, smooth, 0);
      return [[...time.subarray(0, 301)], [...smooth]];
    });
    expect(afterStaying).toEqual(afterEscaping);
    expect(new Set(afterStaying[0]).size).toBeGreaterThan(2);
  });

  test("the derivatives match finite differences", () => {
    const scene = sceneOf({ scheme, ...GENERAL, degree: 3 });
    const step = (x) => plainStep(scene, lift(scene.c))([x, 0.2, 0, 0]);
    const stepper = new Stepper(planarDynamics(scene), 2);
    stepper.startAt(0.4, 0.2);
    stepper.step();
    const h = 1e-4;
    for (const k of [0, 1]) {
      expect(stepper.registers[2 + k]).toBeCloseTo((step(0.4 + h)[k] - step(0.4 - h)[k]) / (2 * h), 6);
      expect(2 * stepper.registers[4 + k]).toBeCloseTo(
        (step(0.4 + h)[k] - 2 * step(0.4)[k] + step(0.4 - h)[k]) / h ** 2,
        4,
      );
    }
  });

  test("random points past the escape radius grow", () => {
    const draw = between(11);
    for (let trial = 0; trial < 400; trial++) {
      const scene = randomScene(scheme, draw);
      const step = plainStep(scene, lift(scene.c));
      const radius = escapeRadius(planarDynamics(scene));
      if (scheme !== "s")
        expect(radius / Math.max(Math.hypot(...scene.c), plainRadius(scene))).toBeCloseTo(1, 12);
      for (let k = 0; k < 50; k++) {
        const [size, angle] = [radius * (1 + draw(0, 1) ** 3), draw(0, 7)];
        const w = step([size * Math.cos(angle), size * Math.sin(angle), 0, 0]);
        const next = Math.sqrt(dot(w, w));
        if (next <= size) throw new Error(`${size} shrank to ${next} under ${JSON.stringify(scene)}`);
      }
    }
  });
});

test("the radius of s lies past the point where its two terms cancel, and the papers' radius does not", () => {
  // With c = 0 the step is z²·(1 − α + α·(1 − β + β·z)²), which is 0 at this z.
  const scene = sceneOf({ scheme: "s", c: 0, alpha: 0.2, beta: 0.2 });
  const zero = [-4, 10, 0, 0];
  expect(Math.hypot(...plainStep(scene, [0, 0, 0, 0])(zero))).toBeLessThan(1e-12);
  expect(plainRadius(scene)).toBeLessThan(Math.hypot(...zero));
  expect(escapeRadius(planarDynamics(scene))).toBeGreaterThan(Math.hypot(...zero));
});

test("kalsoom keeps the papers' radius, though its terms too can cancel at a few points beyond it", () => {
  const scene = sceneOf({ scheme: "kalsoom", c: 0, alpha: 0.2, beta: 0, gamma: 0.2 });
  expect(Math.hypot(...plainStep(scene, [0, 0, 0, 0])([-4, 10, 0, 0]))).toBeLessThan(1e-12);
  expect(escapeRadius(planarDynamics(scene))).toBeCloseTo(10, 12);
});

test.each(["-1", "-0.123+0.745i", "0.25", "-0.75+0.05i"])(
  "cycle detection changes no count for c = %s",
  async (c) => {
    const fields = { c, iterations: 1500, size: "40x40", view: [-1.6, 1.6, -1.6, 1.6] };
    const scene = sceneOf(fields);
    const expected = Array.from({ length: 1600 }, (_, i) =>
      plainEscapeTime(scene, [-1.6 + ((i % 40) + 0.5) * 0.08, 1.6 - (Math.floor(i / 40) + 0.5) * 0.08, 0, 0]),
    );
    expect([...(await image(fields)).values]).toEqual(expected);
  },
);

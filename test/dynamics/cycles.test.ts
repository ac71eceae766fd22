import { expect, test } from "vitest";
import { sceneInfo } from "../../src/plan/scene-info.ts";
import { SCHEME_NAMES } from "../../src/system/schemes.ts";
import { lift } from "../reference/bicomplex.ts";
import { plainStep } from "../reference/schemes.ts";
import { between, sceneOf } from "../support.ts";

const info = (fields) => sceneInfo(sceneOf(fields));
const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function moebius(n) {
  for (let p = 2; p <= n; p++) if (n % p === 0) return (n / p) % p === 0 ? 0 : -moebius(n / p);
  return 1;
}

function countCycles(degree, period) {
  let points = 0;
  for (let k = 1; k <= period; k++) if (period % k === 0) points += moebius(period / k) * degree ** k;
  return points / period;
}

/** Each point must go to the next, as nearly as a change in its last two digits would allow. */
function expectCycles(fields, cycles) {
  const scene = sceneOf(fields);
  const step = plainStep(scene, lift(scene.c));
  for (const { points } of cycles) {
    points.forEach((z, k) => {
      const nudge = 1e-13 * (1 + Math.hypot(...z));
      const image = step(lift(z));
      const allowed = 1e-10 + gap(step([z[0] + nudge, z[1], 0, 0]), image);
      expect(gap(image, points[(k + 1) % points.length]), JSON.stringify(fields)).toBeLessThan(allowed);
    });
  }
}

test.each([
  [-5, 10, 99],
  [-1000, 6, 9],
  [-1e6, 8, 30],
])("the dust c = %i has every cycle of period %i, all real", (c, period, count) => {
  const { cycles, complete } = info({ c, period });
  expect([cycles.length, complete.cycles]).toEqual([count, true]);
  expectCycles({ c }, cycles);
  expect(cycles.flatMap(({ points }) => points).filter(([, im]) => im !== 0)).toEqual([]);
  // A cycle of a real dust is known by its signs, up to rotation.
  const names = cycles.map(({ points }) => {
    const signs = points.map(([re]) => +(re > 0)).join("");
    return points.map((_, k) => signs.slice(k) + signs.slice(0, k)).sort()[0];
  });
  expect(new Set(names).size).toBe(count);
});

test("counts of cycles follow the Möbius formula for random constants", () => {
  const draw = between(12);
  const complex = (low, high) => {
    const [radius, angle] = [10 ** draw(low, high), draw(0, 7)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  for (let trial = 0; trial < 45; trial++) {
    const scheme = trial < 36 ? "picard" : SCHEME_NAMES[trial - 36];
    const degree = trial < 36 ? 2 + (trial % 3) : 2;
    const whole =
      { picard: degree, mann: 2, ishikawa: 4, s: 4, "picard-ishikawa": 16, kalsoom: 16 }[scheme] ?? 8;
    const period = Math.ceil(draw(0, Math.floor(8.01 / Math.log2(whole))));
    const c = trial % 2 ? complex(-1, 0.3) : complex(0, trial < 36 ? 5 : 1);
    const weights = { alpha: draw(0.2, 1), beta: draw(0.2, 1), gamma: draw(0.2, 1) };
    const fields = {
      scheme,
      degree,
      period,
      c,
      a: complex(-1, 1),
      m: trial % 5 ? 0 : complex(-1, 1),
      ...weights,
    };
    const { cycles, complete } = info(fields);
    expect([cycles.length, complete.cycles], JSON.stringify(fields)).toEqual([
      countCycles(whole, period),
      true,
    ]);
    expectCycles(fields, cycles);
  }
});

test.each([
  [{ c: 0, m: 1, degree: 5 }, 0],
  [{ c: 0, m: 1, degree: 12 }, 0],
  [{ c: 0, m: 1, degree: 3, scheme: "mann", alpha: 0.3 }, 0],
  [{ c: 249500.25, m: 1000 }, -499.5],
])("the fixed points of %j are one multiple root, at %f", (fields, re) => {
  expect(info({ ...fields, period: 1 })).toMatchObject({
    fixedPoints: [{ point: [re, 0], multiplier: [1, 0], kind: "indifferent" }],
    complete: { fixedPoints: true },
  });
});

test.each([
  ["-1.75", 3, 1],
  ["-1.25", 4, 2],
  ["0.25+0.5i", 4, 2],
  ["-0.75000001", 2, 1],
])("at and beside the parabolic c = %s, period %i has %i cycles", (c, period, count) => {
  const { cycles, complete } = info({ c, period });
  expect([cycles.length, complete.cycles]).toEqual([count, true]);
  expectCycles({ c }, cycles);
});

test("roots that cannot be resolved are reported, and not listed", () => {
  const fields = { scheme: "kalsoom", degree: 3, a: 33, m: 3, c: "-463000+768000i", alpha: 0.5, period: 1 };
  const { fixedPoints, complete, note } = info(fields);
  expect(fixedPoints.length).toBeLessThan(81);
  expect(complete.fixedPoints).toBe(false);
  expect(note).toMatch(/did not converge/);
});

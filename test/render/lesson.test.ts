import { expect, test } from "vitest";
import { FRESH } from "../../src/base/scratch.ts";
import { showLessonStep } from "../../src/jobs/tasks/lesson-task.ts";
import { toCloudSpec } from "../../src/plan/specs.ts";
import { markStep } from "../../src/render/overlays/step-marks.ts";
import { prepareLesson } from "../../src/space/cloud/lesson.ts";
import { buildSliceAxes } from "../../src/space/slice.ts";
import { add, dot, mul, scale, toFour } from "../reference/bicomplex.ts";
import { plainStep } from "../reference/schemes.ts";
import { sceneOf } from "../support.ts";

const IDEMPOTENTS = [
  [0.5, 0, 0, 0.5],
  [0.5, 0, 0, -0.5],
];
const join = (components) => components.map((z, k) => mul([...z, 0, 0], IDEMPOTENTS[k])).reduce(add);
const apart = (a, b) => Math.hypot(...add(a, scale(b, -1)));
const lessonOf = (scene) => prepareLesson({ ...toCloudSpec(scene), part: "core" });
const TILTED = { normal: [0.2, -0.3, 0.4, 1], offset: 0.1 };

test.each([
  ["the dendrite", { c: [0, 1, 0, 0] }, 2],
  ["a cubic on a tilted slice", { c: [0.3, 0.2, 0.1, -0.1], degree: 3, m: "0.1i", slice: TILTED }, 3],
  ["a scheme", { c: [-0.3, 0.2, 0.1, 0], scheme: "ishikawa", alpha: 0.7, beta: 0.6 }, 4],
])("each step shows all the preimages of its point: %s", (_, fields, degree) => {
  const scene = sceneOf(fields);
  const lesson = lessonOf(scene);
  const forward = plainStep(scene, fields.c);
  const axes = buildSliceAxes(scene.slice);
  for (const method of ["iim", "miim"]) {
    const start = join(markStep(lesson, method, 0, []).from);
    expect(apart(forward(start), start)).toBeLessThan(1e-9);
    for (const unit of IDEMPOTENTS) {
      const nudge = scale(unit, 1e-6);
      expect(apart(forward(add(start, nudge)), start)).toBeGreaterThan(Math.hypot(...nudge));
    }
    for (const step of [1, 2, 3, 10, 500]) {
      const { from, preimages } = markStep(lesson, method, step, []);
      const points = preimages.map(({ components }) => join(components));
      expect(new Set(points.map((w) => w.map((part) => part.toFixed(6)).join())).size).toBe(degree ** 2);
      points.forEach((w, k) => {
        expect(apart(forward(w), join(from))).toBeLessThan(1e-7);
        // It is drawn at the foot of its perpendicular on the slice.
        const { point, gap } = preimages[k];
        expect(gap).toBeCloseTo(Math.abs(dot(w, axes.normal) - scene.slice.offset), 12);
        expect(apart(toFour(axes, ...point), w)).toBeCloseTo(gap, 12);
      });
      const kept = points.filter((_, k) => preimages[k].isKept);
      if (method === "miim") {
        if (step === 1) expect(kept.length).toBe((degree - 1) ** 2);
        continue;
      }
      expect(kept.length).toBe(1);
      expect(apart(kept[0], join(markStep(lesson, method, step + 1, []).from))).toBeLessThan(1e-7);
    }
  }
});

test("the cloud is of pairs that have been found by then, and at first of all that are in the slice", () => {
  const scene = sceneOf({ c: [-0.1, 0.7, 0.1, 0.05], slice: TILTED, thickness: 0.02 });
  const axes = buildSliceAxes(scene.slice);
  const { recordings, stages } = lessonOf(scene).runOf("iim");
  const [firsts, seconds] = recordings.map(({ points }) =>
    Array.from({ length: 25 }, (_, i) => [...points.subarray(2 * i, 2 * i + 2)]),
  );
  const inSlice = firsts
    .flatMap((p) => seconds.map((q) => join([p, q])))
    .filter((w) => Math.abs(dot(w, axes.normal) - 0.1) < 0.02);
  const shown = stages.flatMap(({ step, positions }) => (step < 25 ? [...positions] : []));
  expect(inSlice.length).toBeGreaterThan(3);
  expect(shown.length / 3).toBe(inSlice.length);
  for (let at = 0; at < shown.length; at += 3) {
    const w = toFour(axes, ...shown.slice(at, at + 3));
    expect(Math.min(...inSlice.map((pair) => apart(pair, w)))).toBeLessThan(0.02);
  }
});

test("in as many steps IIM piles up and MIIM fills in, whatever the scene's zoom", () => {
  const scene = sceneOf({ c: "-0.123+0.745i", camera: "0,1,0,4e-100,-40,20" });
  const [orbit, size] = [
    { across: 0, up: 0, distance: 1 },
    { width: 300, height: 400 },
  ];
  const [iim, miim] = showLessonStep(
    { scene, methods: ["iim", "miim"], step: 1e9, orbit, size },
    FRESH,
  ).panes;
  expect(miim.mostVisits).toBe(2);
  expect(iim.mostVisits).toBeGreaterThan(50);
  expect(miim.cells).toBeGreaterThan(3 * iim.cells);
  const painted = ({ rgba }) => rgba.filter((byte, k) => k % 4 === 3 && byte > 0).length;
  expect(painted(iim)).toBeGreaterThan(3000);
  expect(painted(miim)).toBeGreaterThan(painted(iim));
});

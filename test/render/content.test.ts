// What a 3D picture is, worked out in Node.

import { expect, test } from "vitest";
import { computeSolidContent } from "../../src/jobs/products/content.ts";
import { computeSolid } from "../../src/jobs/products/solid.ts";
import { fitCamera } from "../../src/navigation/fit-camera.ts";
import { pointUnder } from "../../src/navigation/picking.ts";
import { toCloudRequest, toSolidRequest } from "../../src/plan/requests.ts";
import { rayThrough } from "../../src/render/camera/camera.ts";
import { fromHalf } from "../../src/space/solid/texture.ts";
import { listening, sceneOf, share } from "../support.ts";

const context = listening();

test("a fitted camera holds the whole cloud, and little else", async () => {
  const scene = sceneOf({ points: 5000 });
  const {
    whole: { bounds },
    chunks,
  } = await context.run("startCloud", toCloudRequest(scene), null);
  const camera = fitCamera(bounds, 1, scene);
  const angle = (a, b) => Math.acos(a.reduce((sum, part, k) => sum + part * b[k], 0) / Math.hypot(...a));
  const through = (ndc) => rayThrough({ scene, camera }, ndc).direction;
  const { start: eye, direction: ahead } = rayThrough({ scene, camera }, [0, 0]);
  const angles = Array.from({ length: 5000 }, (_, i) =>
    angle(
      eye.map((part, k) => chunks[0].positions[3 * i + k] - part),
      ahead,
    ),
  );
  expect(Math.max(...angles)).toBeLessThan(angle(through([1, 1]), ahead));
  expect(Math.max(...angles)).toBeGreaterThan(angle(through([0.8, 0]), ahead));
});

test("a ray down the i2 axis meets the solid for c = 0 at 1", async () => {
  const scene = sceneOf({ mode: "surface", c: 0, detail: 256, thicken: 0 });
  const solid = await computeSolidContent(context, toSolidRequest(scene), { resolution: 256 });
  expect(
    pointUnder({ scene, camera: sceneOf({ camera: [0, 0, 0, 5, 0, 90] }).camera }, solid, [0, 0])[2],
  ).toBeCloseTo(1, 1);
});

test.each([
  { set: "mandelbrot" },
  { c: -1, degree: 3 },
  { c: "-0.123+0.745i" },
  { set: "mandelbrot", slice: "j=0.2" },
])("tables that are unfolded by symmetry are those computed in full: %j", async (fields) => {
  const request = toSolidRequest(sceneOf({ mode: "surface", detail: 96, ...fields }));
  const { tables } = await computeSolidContent(context, request, { resolution: 96 });
  const full = await computeSolid(context, request.spec);
  for (const [k, { field, inside, first, last }] of full.tables.entries()) {
    expect(
      share(
        [...field],
        (value, i) => Math.abs(fromHalf(tables[k].texels[2 * i]) - value) < 0.02 + 0.01 * Math.abs(value),
      ),
    ).toBeGreaterThan(0.99);
    const spans = (table) =>
      [...inside].map((count, row) => count && [table.inside[row], table.first[row], table.last[row]]);
    expect(spans(tables[k])).toEqual(spans({ inside, first, last }));
  }
});

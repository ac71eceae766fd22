// Past doubles a picture's tables are mirrored and interpolated where they can be. A mesh's are computed in full.

import { expect, test } from "vitest";
import { computeSolidContent } from "../../src/jobs/products/content.ts";
import { rawTables } from "../../src/jobs/products/solid.ts";
import { toSolidRequest } from "../../src/plan/requests.ts";
import { visibleRegion } from "../../src/render/camera/camera.ts";
import { findHalfLattice } from "../../src/space/solid/symmetry.ts";
import { finishTable } from "../../src/space/solid/table.ts";
import { fromHalf } from "../../src/space/solid/texture.ts";
import { listening, sceneOf } from "../support.ts";

const context = listening();

test.each([
  [{ set: "mandelbrot", camera: "0,1,0,1e-20,-60,25" }, false],
  [{ set: "mandelbrot", camera: "-2,0,0,1e-20,-60,25" }, true],
  [{ set: "mandelbrot", camera: "-2,1e-21,0,1e-20,-60,25" }, false],
  [{ c: "-2", camera: "2,0,0,1e-20,-60,25" }, true],
  [{ c: "i", camera: "0,1,0,1e-30,-60,25" }, false],
])("a deep picture's tables are those computed in full: %j", async (fields, isUnfolded) => {
  const scene = sceneOf({ mode: "surface", detail: 192, ...fields });
  const request = toSolidRequest(scene);
  const solid = await computeSolidContent(context, request, {
    seen: visibleRegion(scene.camera, scene),
    isAlone: true,
  });
  const { lattice, systems, tables } = solid;
  expect(lattice.frame).toBeDefined();
  expect(findHalfLattice(systems, lattice) !== null).toBe(isUnfolded);
  const inFull = { ...request, spec: { ...request.spec, isForCamera: false } };
  for (const [k, rows] of (await rawTables(context, { ...solid, request: inFull })).entries()) {
    const { field, logTimes, inside } = finishTable(lattice, k, rows);
    const worst = (values, part, floor) =>
      values.reduce(
        (most, value, i) =>
          Math.max(
            most,
            Math.abs(fromHalf(tables[k].texels[2 * i + part]) - value) / (floor + Math.abs(value)),
          ),
        0,
      );
    expect(worst(field, 0, 1)).toBeLessThan(0.03);
    expect(worst(logTimes, 1, 0)).toBeLessThan(0.002);
    expect(tables[k].inside).toEqual(inside);
    expect(Math.max(...inside)).toBeGreaterThan(0);
  }
});

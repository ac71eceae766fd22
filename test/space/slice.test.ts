import { expect, test } from "vitest";
import {
  buildSliceAxes,
  buildSliceGeometry,
  latticeToWorld,
  toFourParts,
  UNITS,
} from "../../src/space/slice.ts";
import { dot, mul } from "../reference/bicomplex.ts";
import { split } from "../reference/quadratic.ts";
import { between, randomSlice, sceneOf } from "../support.ts";

const axesFor = (slice) => buildSliceAxes(sceneOf({ slice }).slice);
const jump = (a, b) => Math.max(...a.axes.flat().map((part, i) => Math.abs(part - b.axes.flat()[i])));

test.each([0, 1, 2, 3])("along and near unit %i, the axes are the other three in order", (unit) => {
  const expected = { axes: UNITS.filter((_, k) => k !== unit) };
  for (const sign of [1, -1]) {
    const normal = UNITS[unit].map((part) => sign * part);
    expect(jump(axesFor({ normal }), expected)).toBe(0);
    expect(jump(axesFor({ normal: normal.map((part) => part + 0.001) }), expected)).toBeLessThan(0.005);
  }
});

test("every slice has orthonormal axes, and two planes that share u", () => {
  const draw = between(1);
  for (let trial = 0; trial < 300; trial++) {
    const prism = trial % 10 === 0 && { normal: [1, 0, 0, trial % 20 ? 1 : -1], offset: 0.3 };
    const geometry = buildSliceGeometry(
      sceneOf({ slice: prism || { ...randomSlice(draw), tilt: [draw(-90, 90), 0, draw(-90, 90)] } }).slice,
    );
    const all = [...geometry.axes, geometry.normal];
    for (let i = 0; i < 16; i++) expect(dot(all[i >> 2], all[i & 3])).toBeCloseTo(+(i >> 2 === (i & 3)), 12);
    const [u, ...across] = [draw(-1, 1), draw(-1, 1), draw(-1, 1)];
    split(toFourParts(geometry, latticeToWorld(geometry, [u, ...across]))).forEach((z, k) => {
      const { turn, toOffset, toShared } = geometry.planes[k];
      const expected = mul([...turn, 0, 0], [geometry.offset * toOffset + u * toShared, across[k], 0, 0]);
      expect(Math.hypot(z[0] - expected[0], z[1] - expected[1])).toBeLessThan(1e-12);
    });
  }
});

test("the axes turn continuously through a whole turn of tilt, and as a normal passes between units", () => {
  for (let degrees = -180; degrees < 180; degrees++) {
    for (const unit of ["re", "i1", "i2", "j"]) {
      expect(
        jump(
          axesFor(`${unit}=0@${degrees},20,${degrees}`),
          axesFor(`${unit}=0@${degrees + 1},20,${degrees + 1}`),
        ),
      ).toBeLessThan(0.04);
    }
  }
  for (const other of [0, 1, 2]) {
    const at = (degrees) =>
      UNITS[3].map((part, k) => (k === other ? Math.sin(degrees / 57.3) : part * Math.cos(degrees / 57.3)));
    for (let degrees = 0; degrees < 76; degrees++) {
      expect(jump(axesFor({ normal: at(degrees) }), axesFor({ normal: at(degrees + 1) }))).toBeLessThan(0.05);
    }
  }
});

import { expect, test } from "vitest";
import { fitCamera } from "../../src/navigation/fit-camera.ts";
import { toCloudSpec } from "../../src/plan/specs.ts";
import { project, rayThrough, toLocalView } from "../../src/render/camera/camera.ts";
import { listCorners } from "../../src/render/overlays/standing-walls.ts";
import { hitWalls, placeWalls, planeToWall } from "../../src/render/overlays/walls.ts";
import { outlineWholeCloud } from "../../src/space/cloud/prepared-cloud.ts";
import { buildSliceAxes, toFourParts } from "../../src/space/slice.ts";
import { sceneOf } from "../support.ts";

const componentsAt = (scene, point) => {
  const [a, b, c, d] = toFourParts(buildSliceAxes(scene.slice), point);
  return [
    [a + d, b - c],
    [a - d, b + c],
  ];
};
const minus = (a, b) => a.map((part, k) => part - b[k]);
const dot = (a, b) => a.reduce((sum, part, k) => sum + part * b[k], 0);

test.each(["j=0", "i2=0.2", "j=0.1@20,-35,10"])(
  "in the slice %s a point's components are its shadows on the walls, which stay behind it and in view",
  (slice) => {
    const scene = sceneOf({ c: "-0.5+0.3i1-0.2i2+0.2j", slice, planes: true });
    const { bounds } = outlineWholeCloud(toCloudSpec(scene));
    const fitted = fitCamera(bounds, 1, scene);
    for (const turn of [0, 70, 200]) {
      const state = { scene, bounds, camera: { ...fitted, azimuth: fitted.azimuth + turn } };
      const placed = placeWalls(state, 1);
      const view = toLocalView(undefined, state);
      expect(placed.areInsets).toBe(false);
      for (const wall of placed.walls) {
        for (let i = 0; i < 60; i += 3) {
          const point = [...bounds.outline.subarray(i, i + 3)];
          const z = componentsAt(scene, point)[wall.plane];
          const shadow = planeToWall(wall, z);
          const away = minus(shadow, point);
          for (const edge of wall.edges) expect(dot(away, edge)).toBeCloseTo(0, 9);
          expect(project(view, shadow)[2]).toBeGreaterThan(project(view, point)[2]);
          const hit = hitWalls(placed, rayThrough(view, project(view, shadow)));
          expect(hit.wall).toBe(wall);
          expect(Math.hypot(...minus(hit.z, z))).toBeLessThan(1e-9);
        }
        const reach = listCorners(wall).flatMap((corner) => project(view, corner).slice(0, 2));
        if (turn === 0) expect(Math.max(...reach.map(Math.abs))).toBeLessThan(1);
      }
    }
  },
);

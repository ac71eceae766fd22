// A zoomed solid is drawn with all that the camera sees of it.

import { expect, test } from "vitest";
import { computeContent } from "../../src/jobs/products/content.ts";
import { collectPixels, planSpaceDrawing } from "../../src/jobs/products/drawing.ts";
import { fitCamera } from "../../src/navigation/fit-camera.ts";
import { chooseAim, findZoomLimit, zoomTowards } from "../../src/navigation/zoom.ts";
import { rayThrough } from "../../src/render/camera/camera.ts";
import { toNestedSolid } from "../../src/render/content/content.ts";
import { Field } from "../../src/render/cpu/field.ts";
import { between, listening, sceneOf, share } from "../support.ts";

const context = listening();
const SIDE = 48;
const TETRABROT = { mode: "surface", set: "mandelbrot", detail: 192, axes: false, background: "transparent" };

/** Each pixel's colour, opacity and ray. */
async function draw(fields, side = SIDE) {
  const scene = sceneOf({ ...TETRABROT, ...fields });
  const { camera } = scene;
  const content = await computeContent(context, scene);
  const size = { width: side, height: side };
  const bytes = await collectPixels(
    context,
    planSpaceDrawing(context, { scene, camera, bounds: null }, content, size, 1),
  );
  return Array.from({ length: side * side }, (_, i) => ({
    colour: [...bytes.subarray(4 * i, 4 * i + 3)],
    alpha: bytes[4 * i + 3],
    ...rayThrough({ scene, camera }, [
      (2 * (i % side) + 1) / side - 1,
      1 - (2 * Math.floor(i / side) + 1) / side,
    ]),
  }));
}

function escapeTime(re, im) {
  let steps = 0;
  for (let x = 0, y = 0; steps < 100 && x * x + y * y <= 4; steps++) {
    const next = x * x - y * y + re;
    y = 2 * x * y + im;
    x = next;
  }
  return steps;
}

/** The latest escape time on a ray, from a tenth of a unit on. The Tetrabrot's components are x + (y ∓ z)i. */
function latestOn({ start, direction }) {
  let latest = 0;
  for (let t = 0.1; t < 3 && latest < 100; t += 0.01) {
    const x = start[0] + t * direction[0];
    const y = start[1] + t * direction[1];
    const z = start[2] + t * direction[2];
    latest = Math.max(latest, Math.min(escapeTime(x, y - z), escapeTime(x, y + z)));
  }
  return latest;
}

const shareOfEdges = (pixels) =>
  share(pixels.slice(1), ({ colour }, i) =>
    colour.some((byte, k) => Math.abs(byte - pixels[i].colour[k]) > 16),
  );

test.each([
  { camera: "-2,0,0,0.05,-160,8" },
  { camera: "-2,0,0,1e-4,-160,8" },
  { camera: "-2,0,0,1e-40,-160,8", iterations: 500 },
  { camera: "-2,0,0,1e-4,-160,8", mode: "voxels", resolution: 192 },
  { camera: "-2,0,0,1e-4,-160,8", mode: "layers" },
  { camera: "-2,0,0,1e-4,-160,8", units: "1,i1,i2" },
])("the body stands behind the tip of the antenna, where plain arithmetic has it: %j", async (fields) => {
  const pixels = (await draw(fields)).map((pixel) => ({ ...pixel, latest: latestOn(pixel) }));
  const [onBody, inSpace] = [
    pixels.filter(({ latest }) => latest === 100),
    pixels.filter(({ latest }) => latest < 8),
  ];
  expect(Math.min(onBody.length, inSpace.length)).toBeGreaterThan(200);
  expect(share(onBody, ({ alpha }) => alpha > 64)).toBeGreaterThan(0.98);
  // Layers fill that space.
  if (fields.mode !== "layers") expect(share(inSpace, ({ alpha }) => alpha === 0)).toBeGreaterThan(0.9);
});

test("a scene's region is all that is drawn, however close the camera is", async () => {
  const pixels = await draw({ camera: "-2,0,0,1e-4,-160,8", region: "-1.98,0,0,0.05" });
  const onBody = pixels.filter((pixel) => latestOn(pixel) === 100);
  expect(share(onBody, ({ alpha }) => alpha === 0)).toBeGreaterThan(0.8);
  expect(pixels.some(({ alpha }) => alpha > 0)).toBe(true);
});

test("the field has no step where one level ends and the next begins", async () => {
  const { solid } = await computeContent(context, sceneOf({ ...TETRABROT, camera: "0,1,0,1e-4,100,10" }));
  const { focus, levels } = solid.nesting;
  const field = new Field(solid.nesting, toNestedSolid(solid).levels);
  const random = between(5);
  expect(levels.length).toBeGreaterThan(4);
  for (const { reach, cell } of levels.slice(0, -1)) {
    for (let k = 0; k < 60; k++) {
      const offset = [0, 1, 2].map((axis) => (axis === k % 3 ? (-1) ** k : random(-1, 1)) * reach);
      const [inside, outside] = [1 - 1e-7, 1 + 1e-7].map((factor) => {
        [field.u, field.s, field.t] = focus.map((part, axis) => part + factor * offset[axis]);
        field.read(1);
        return field.gap;
      });
      expect(Math.abs(inside - outside)).toBeLessThan(0.01 * cell);
    }
  }
});

test("a camera inside the solid still sees the surface at its target", async () => {
  // The neck between the two largest parts, from within the larger.
  expect(shareOfEdges(await draw({ camera: "-0.75,0,0,0.3,10,5" }, 96))).toBeGreaterThan(0.02);
});

test.each([{}, { iterations: null }, { set: "julia", c: "-0.123+0.745i" }, { units: "1,i1,j1" }])(
  "a zoom at a careless pointer ends on structure: %j",
  async (fields) => {
    const random = between(JSON.stringify(fields).length);
    for (let trip = 0; trip < 2; trip++) {
      const scene = sceneOf({ ...TETRABROT, ...fields });
      const pointer = [random(-0.9, 0.9), random(-0.9, 0.9)];
      let content = await computeContent(context, scene);
      let camera = fitCamera(content.solid.bounds, 1, scene);
      while (camera.distance > 2e-3) {
        const { aim } = chooseAim({ scene, camera }, content, pointer, 1);
        camera = zoomTowards(
          { scene, camera },
          findZoomLimit(content, scene).nearest / camera.distance,
          aim,
          pointer,
        );
        content = await computeContent(context, { ...scene, camera });
      }
      const { target, distance, azimuth, elevation } = camera;
      const pixels = await draw({ ...fields, camera: [...target, distance, azimuth, elevation] }, 96);
      expect(shareOfEdges(pixels), target.join()).toBeGreaterThan(0.04);
    }
  },
);

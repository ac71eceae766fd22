// Holds the two renderers together: the page's WebGL against the library's, which runs on the processor.
import { PNG } from "pngjs";
import { expect } from "vitest";
import { sceneFromText } from "../../src/formats/scene-text.ts";
import { render } from "../../src/index.ts";
import { sceneJson } from "../../src/scene/schema/scene.ts";
import { button, save } from "./page.ts";
import { open, sized, test } from "./viewer.ts";

test.each([
  "preset=rabbit&points=70k",
  // A driver rounds places to a 16th of a pixel, which alone moves 3% of what one-pixel points cover.
  "method=miim&points=70k&camera=0,0,0,1e-5,-100,25&orthographic=on&pointSize=2.5",
  "preset=tetrabrot&detail=256",
  // Zoomed, with surroundings: past doubles, cut open by the near plane, and in each mode.
  "preset=tetrabrot&detail=256&camera=0,1,0,1e-20,100,10&planes=on",
  "preset=rabbit-solid&detail=256&camera=0.2763,-0.4797,0,0.05,-116,20",
  "preset=tetrabrot-voxels&resolution=48&camera=-1.77,0,0,0.15,-160,10",
  "preset=tetrabrot-layers&detail=128&camera=-1.77,0,0,0.15,-160,10",
  "preset=tetrabrot-voxels&resolution=48&orthographic=on",
  "preset=tetrabrot-layers&detail=128",
  "preset=tetrabrot-types&detail=128&cut=z",
  "preset=rabbit-solid&detail=256&overlay=on&points=30k",
  // The light, the materials, the floor and the lens.
  "preset=tetrabrot&detail=128&light=60,20&material=metal&ground=on&fov=70",
  "preset=rabbit-solid&detail=128&material=gloss&aperture=0.08&samples=16",
  "preset=rabbit-solid&detail=128&material=matte&ground=on&orthographic=on&cut=x",
  "preset=rabbit&points=30k&light=50,50&material=gloss&ground=on&fov=15&aperture=0.03&samples=25",
  // The walls.
  "preset=rabbit-solid&detail=64&planes=on&colouring=plane&aperture=0.02&samples=4",
])("outlines overlap and colours are close: %s", async (hash) => {
  const page = await open(hash, { renderer: "webgl", style: sized(40, 30) });
  // Surroundings fill the picture, which WebGL in software draws slowly.
  const size = /^(?!.*miim).*(camera|aperture)/.test(hash) ? "176x132" : "320x240";
  await button(page, "Export").click();
  await page.getByRole("dialog").getByLabel("Size", { exact: true }).fill(size);
  await page.getByRole("dialog").getByLabel("Background").selectOption("transparent");
  const { data: theirs } = PNG.sync.read(await save(page, "Save PNG"));
  const scene = sceneJson(sceneFromText(`#${hash}&size=${size}&background=transparent`));
  const { pixels: ours } = await render(JSON.parse(scene), { threads: 1 });

  // By opacity, so that the pixels of an edge count by how much of them is covered.
  let [both, either, gap] = [0, 0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    const shared = Math.min(ours[at + 3], theirs[at + 3]);
    both += shared;
    either += Math.max(ours[at + 3], theirs[at + 3]);
    for (let k = 0; k < 3; k++) gap += (shared * Math.abs(ours[at + k] - theirs[at + k])) / 3;
  }

  expect(both / 255).toBeGreaterThan(4000);
  expect(both / either).toBeGreaterThan(0.98);
  expect(gap / both).toBeLessThan(8);
});

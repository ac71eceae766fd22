// Each view against a known good picture. After an intended change, run with UPDATE_PICTURES=1 and look at the files.
import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { expect } from "vitest";
import { capture, difference } from "./page.ts";
import { open, sized, test } from "./viewer.ts";

const BLOCK = 4;

/** Averages blocks of pixels, which hides how a driver samples, dithers and smooths. */
function shrink({ data, width, height }) {
  const small = new PNG({ width: Math.floor(width / BLOCK), height: Math.floor(height / BLOCK) });
  for (let i = 0; i < small.data.length; i++) {
    const [column, row] = [(i >> 2) % small.width, Math.floor((i >> 2) / small.width)];
    let sum = 0;
    for (let k = 0; k < BLOCK ** 2; k++)
      sum +=
        data[4 * ((BLOCK * row + Math.floor(k / BLOCK)) * width + BLOCK * column + (k % BLOCK)) + (i & 3)];
    small.data[i] = Math.round(sum / BLOCK ** 2);
  }
  return small;
}

// Text is left out, since fonts differ between machines.
test.each([
  ["cloud", "preset=rabbit&points=200k", ".stage"],
  ["voxels", "preset=tetrabrot-voxels&resolution=48", ".stage"],
  ["surface", "preset=tetrabrot&detail=256", ".stage"],
  ["layers", "preset=tetrabrot-layers&detail=128", ".stage"],
  ["lab", "mode=lab&c=-0.123+0.745i&panes=escape&basins=on", ".plane"],
  ["sweep", "mode=sweep&vary=c.re=-1:0.2:7;c.im=0:0.8:5&size=32", ".sweep-plot"],
])("the %s view looks as it should", async (name, hash, selector) => {
  const area = sized(560, 400, selector === ".plane" ? ".pane-picture" : ".view-area");
  const page = await open(`${hash}&axes=off`, {
    renderer: "webgl",
    style: `${area} svg text, .dock { display: none !important }`,
  });
  const picture = shrink(await capture(page, selector));
  const path = `test/samples/pictures/${name}.png`;
  if (process.env.UPDATE_PICTURES) writeFileSync(path, PNG.sync.write(picture));
  const known = PNG.sync.read(readFileSync(path));
  expect([picture.width, picture.height]).toEqual([known.width, known.height]);
  expect(difference(picture, known)).toBeLessThan(0.005);
});

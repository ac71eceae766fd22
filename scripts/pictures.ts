// Remakes the gallery's thumbnails and the README's film with the commands, and the manual's pictures from the viewer.
// `npm run pictures -- thumbnails`, `film`, `planes`, `figure` or `manual` remakes one kind, `looks` the thumbnails of the looks, and a
// preset's name its thumbnail.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { sceneHash } from "../src/scene/links/url.ts";
import { LOOKS, STAGE_LOOKS } from "../src/scene/presets/looks.ts";
import { hasStoredThumbnail, PRESETS } from "../src/scene/presets/presets.ts";
import { INITIAL_SCENE, withFields } from "../src/scene/schema/scene.ts";
import { launchBrowser, settled, startServer } from "../test/browser/harness.ts";

/** From the whole Tetrabrot on its floor to a star on its needle. */
const KEYFRAMES = [
  { time: 0, camera: [-0.7, 0, -0.1, 3.2, -118, 20] },
  { time: 1, camera: [-1.9408, 0, 0, 0.012, -166, 8] },
];
const FILM = `animate --preset copper-star --aperture 0 --ground --palette #ffe9b8,#ffc15e,#d9793a --detail 640 --size 400x225 --frames 44 --fps 10 --no-axes --keyframes ${JSON.stringify(KEYFRAMES)}`;

const SOLID_SAMPLE = { mode: "surface", c: -0.6, detail: 256, size: 96, samples: 16 };
/** A place with an inside and an outside. */
const PLANE_SAMPLE = { set: "mandelbrot", centre: "-0.125+0.85i", radius: 0.21, size: 96, samples: 16 };

const MANUAL = {
  viewer: "",
  tetrabrot: "preset=tetrabrot&detail=2048",
  lab: "mode=lab&c=-0.123+0.745i&misses=on&basins=on&marks=on&period=3&points=2e5",
  schemes:
    "preset=axioms-4&view=auto&c=0.1+0.42i&alpha=0.6&beta=0.4&gamma=0.7&panes=escape:picard;escape:noor;escape;escape:kalsoom",
};

const run = (line: string): Buffer =>
  execFileSync(process.execPath, ["dist/node/bicomplex.cjs", ...line.split(" ")], { maxBuffer: 1e8 });
const isAsked = (kind: string): boolean => process.argv.length <= 2 || process.argv.includes(kind);

for (const { name, scene } of PRESETS.filter(hasStoredThumbnail)) {
  if (!isAsked("thumbnails") && !isAsked(name)) continue;
  const picture = PNG.sync.read(
    run(`render --preset ${name} --size 320 --samples ${scene.aperture ? 36 : 9} --no-axes`),
  );
  writeFileSync(`public/presets/${name}.jpg`, jpeg.encode(picture, 86).data);
}

for (const look of isAsked("looks") ? [...STAGE_LOOKS, ...LOOKS] : []) {
  const [command, sample] = LOOKS.includes(look)
    ? ["image", PLANE_SAMPLE]
    : ["render --no-axes", SOLID_SAMPLE];
  const scene = { ...withFields(INITIAL_SCENE, sample), ...look.fields };
  const picture = PNG.sync.read(run(`${command} --scene ${sceneHash(scene)}`));
  writeFileSync(`public/presets/${look.name}.jpg`, jpeg.encode(picture, 86).data);
}

if (isAsked("planes")) {
  const picture = PNG.sync.read(run("render --preset two-planes --size 640x640 --samples 9"));
  writeFileSync("docs/pictures/planes.jpg", jpeg.encode(picture, 88).data);
}

if (isAsked("film")) run(`${FILM} -o docs/pictures/film.gif`);

if (isAsked("figure")) {
  // From the manual's own first command.
  const [line] = /(?<=^bicomplex scene ).*?(?= -o )/ms.exec(readFileSync("docs/figures.md", "utf8")) ?? [""];
  const flags = line.replace(/"(.*?)"/, (_, formula) => formula.replaceAll(" ", "")).replace(/[\s\\]+/g, " ");
  run(`figure ${flags} --background white --dpi 150 -o docs/pictures/figure.png`);
}

if (isAsked("manual")) {
  const server = await startServer();
  const browser = await launchBrowser();
  try {
    for (const [name, hash] of Object.entries(MANUAL)) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, reducedMotion: "reduce" });
      await page.goto(`${server.url}#${hash}`);
      await settled(page);
      // The gizmo comes last.
      await page.waitForTimeout(1500);
      await page.screenshot({ path: `docs/pictures/${name}.jpg`, type: "jpeg", quality: 86 });
      await page.close();
    }
  } finally {
    await browser.close();
    server.stop();
  }
}

// Remakes the gallery's thumbnails and the README's film with the commands, and the manual's pictures from the viewer.
// `npm run pictures -- thumbnails`, `film` or `manual` remakes one kind.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { hasStoredThumbnail, PRESETS } from "../src/scene/presets/presets.ts";
import { launchBrowser, settled, startServer } from "../test/browser/harness.ts";

/** Once round the rabbit, while the slice swings through the fourth dimension. */
const KEYFRAMES = [0, 0.3, 0, -0.3, 0].map((offset, time) => ({
  time,
  slice: `j=${offset}`,
  camera: [0, 0, 0, 4.4, 90 * time - 116, 20],
}));
const FILM = `animate --preset rabbit-solid --palette magma --size 496x279 --frames 60 --fps 12.5 --no-axes --keyframes ${JSON.stringify(KEYFRAMES)}`;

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

for (const { name } of isAsked("thumbnails") ? PRESETS.filter(hasStoredThumbnail) : []) {
  const picture = PNG.sync.read(run(`render --preset ${name} --size 320 --samples 9 --no-axes`));
  writeFileSync(`public/presets/${name}.jpg`, jpeg.encode(picture, 86).data);
}

if (isAsked("film")) run(`${FILM} -o docs/pictures/film.gif`);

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

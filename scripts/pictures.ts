// Remakes the gallery's thumbnails and the manual's pictures from the built viewer.
// `npm run pictures -- manual` remakes only the latter.
import { SHOWPIECES } from "../src/scene/showpieces.ts";
import { launchBrowser, settled, startServer } from "../test/browser/harness.ts";

const ONLY_THE_PICTURE = `.app { display: block } main { height: 100vh }
  .top-bar, .panel, .status, .hint, .view-buttons, .card { display: none !important }`;

const MANUAL = {
  viewer: "",
  tetrabrot: "preset=tetrabrot&detail=2048",
  lab: "mode=lab&c=-0.123+0.745i&misses=on&basins=on&marks=on&period=3&points=2e5",
  schemes:
    "preset=axioms-4&view=auto&c=0.1+0.42i&alpha=0.6&beta=0.4&gamma=0.7&panes=escape:picard;escape:noor;escape;escape:kalsoom",
};

const server = await startServer();
const browser = await launchBrowser();

async function shoot(path: string, hash: string, [width, height]: number[], style = ""): Promise<void> {
  const page = await browser.newPage({ viewport: { width, height }, reducedMotion: "reduce" });
  await page.goto(`${server.url}#${hash}`);
  if (style) await page.addStyleTag({ content: style });
  await settled(page);
  await page.screenshot({ path, type: "jpeg", quality: 86 });
  await page.close();
}

try {
  for (const { name } of process.argv.includes("manual") ? [] : SHOWPIECES) {
    await shoot(`public/presets/${name}.jpg`, `preset=${name}&axes=off`, [320, 320], ONLY_THE_PICTURE);
  }
  for (const [name, hash] of Object.entries(MANUAL))
    await shoot(`docs/pictures/${name}.jpg`, hash, [1440, 860]);
} finally {
  await browser.close();
  server.stop();
}

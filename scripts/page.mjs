// Packs the built viewer into one HTML file. From disk a browser loads no module and no worker's file, so the page's
// parts are joined into one classic script, and the worker's into another.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { bundleToText } from "./bundle.mjs";

const MEDIA_TYPES = { ".jpg": "image/jpeg", ".svg": "image/svg+xml" };

/** No part is left to preload, or to find by its address. */
const withoutAddresses = {
  name: "without-addresses",
  transform: (code) =>
    code.replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, "[]").replace(/import\.meta\b/g, "({})"),
};

export async function writePage(folder, notices) {
  const read = (path, encoding = "utf8") => readFileSync(`${folder}/${path}`, encoding);
  const list = (from) => readdirSync(from, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  const assets = list(folder).filter((path) => path.startsWith("assets/"));
  const stray = assets.find((path) => !/\.(js|css)$/.test(path));
  if (stray) throw new Error(`the one-file page could not load ${stray}; import it with ?inline`);

  const html = read("index.html");
  const join = (entry) =>
    bundleToText(`${folder}/${entry}`, { isMinified: true, plugins: [withoutAddresses] });
  const [script, worker] = await Promise.all([
    join(/<script type="module"[^>]* src="([^"]+)"/.exec(html)[1]),
    join(assets.find((path) => path.startsWith("assets/browser-"))),
  ]);
  // The first screen's rules come first, as on the served page.
  const sheets = assets
    .filter((path) => path.endsWith(".css"))
    .sort((a, b) => html.includes(b) - html.includes(a));
  const toDataUrl = (path) => {
    if (!MEDIA_TYPES[extname(path)]) throw new Error(`the one-file page knows no media type for ${path}`);
    return `data:${MEDIA_TYPES[extname(path)]};base64,${read(path, "base64")}`;
  };
  const pictures = list("public").filter(extname);
  const [before, after] = readFileSync("scripts/page.html", "utf8")
    .replace("%NOTICES%", () => read(notices).replaceAll("&", "&amp;").replaceAll("<", "&lt;"))
    .split("%VIEWER%");
  // With its own text round the packed part, a page can save another.
  const parts = {
    script,
    worker,
    style: sheets.map((path) => read(path)).join("\n"),
    files: Object.fromEntries(pictures.map((path) => [path, toDataUrl(path)])),
    before,
    after,
  };
  writeFileSync(`${folder}/page.html`, before + gzipSync(JSON.stringify(parts)).toString("base64") + after);
}

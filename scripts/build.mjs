import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "vite";
import { bundleForNode, bundleLibrary } from "./bundle.mjs";
import { LICENSE_LIST, writeNotices } from "./notices.mjs";
import { writePage } from "./page.mjs";
import { digestSources, isBuiltFrom, writeStamp } from "./stamp.mjs";

const BIN = "dist/node/bicomplex.cjs";
const NOTICES = "THIRD-PARTY-NOTICES.md";

const digest = digestSources();
// npm runs `prepare` twice when it installs from git, and once before the first `npm test`.
if (process.argv.includes("--if-changed") && isBuiltFrom(digest)) process.exit();

rmSync("dist", { recursive: true, force: true });
// Keeps a test runner's NODE_ENV from bringing React's development build into the viewer.
process.env.NODE_ENV = "production";
const buildViewer = (options) => build({ logLevel: "warn", build: { license: LICENSE_LIST, ...options } });
const viewer = [
  await buildViewer(),
  // Vite's list leaves out what only a worker imports.
  await buildViewer({ write: false, rolldownOptions: { input: "workers/browser.ts" } }),
];
const node = [
  await bundleLibrary("dist/node"),
  await bundleForNode("workers/node.ts", "dist/node/tasks.cjs"),
  await bundleForNode("src/cli/main.ts", "dist/node/commands.cjs"),
  await bundleForNode("src/cli/launcher.ts", BIN),
];
writeNotices(`dist/${NOTICES}`, [...viewer, ...node]);
// That folder is also hosted alone.
writeNotices(`dist/viewer/${NOTICES}`, viewer);
for (const folder of ["viewer", "node"]) rmSync(`dist/${folder}/${LICENSE_LIST.fileName}`);
await writePage("dist/viewer", NOTICES);
chmodSync(BIN, 0o755);
copyFileSync(BIN, "dist/node/worker.cjs");
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});
// Typed arrays take no type argument before TypeScript 5.7.
for (const name of readdirSync("dist/types", { recursive: true }).filter((path) => path.endsWith(".d.ts"))) {
  const path = `dist/types/${name}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/(?<=Array|View)<ArrayBuffer(Like)?>/g, ""));
}

// Each run adds the functions it compiled to the launcher's caches. Those with a thread use exactly one worker.
const WARM_UPS = [
  "points --points 10",
  "mesh --resolution 8",
  "image --size 8",
  "mesh --resolution 8 --scheme mann --threads 1",
  "image --size 8 --scheme mann --threads 1",
  "render --preset tetrabrot --size 32 --samples 1 --threads 1",
];
for (const line of WARM_UPS) {
  execFileSync(process.execPath, [BIN, ...line.split(" ")], {
    env: { ...process.env, BICOMPLEX_WRITE_CODE_CACHE: "1" },
  });
}
writeStamp(digest);

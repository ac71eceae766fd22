import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { build } from "vite";
import { bundleForNode } from "./bundle.mjs";

rmSync("dist", { recursive: true, force: true });
// Keeps a test runner's NODE_ENV from bringing React's development build into the viewer.
process.env.NODE_ENV = "production";
await build({ logLevel: "warn" });
await bundleForNode(
  { bicomplex: "src/cli/main.ts", worker: "workers/node.ts", index: "src/index.ts" },
  "dist/node",
);
chmodSync("dist/node/bicomplex.js", 0o755);
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
  stdio: "inherit",
});

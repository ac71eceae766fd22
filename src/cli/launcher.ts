#!/usr/bin/env node
// Starts the commands from V8's compiled code, which takes a tenth off a short run. The build writes that cache.
// Another version of Node ignores it and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const filename = fileURLToPath(new URL(/* @vite-ignore */ "./commands.cjs", import.meta.url));
const cache = `${filename}.cache`;
const script = new Script(`(function (exports, require, __filename) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.BICOMPLEX_WRITE_CODE_CACHE)
  process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()({}, createRequire(filename), filename);

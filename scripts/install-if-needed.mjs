// Lets any npm script be the first command on a fresh clone.
import { execSync } from "node:child_process";
import { lstatSync, statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// A link leads to another checkout's packages, which `npm ci` would remove.
const isLinked = lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink();

if (!isLinked && changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  // No dependency needs an install script, and our own `prepare` would build twice.
  execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
}

// Says what `dist` was built from.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

const STAMP = "dist/.stamp";
const FOLDERS = ["src", "workers", "public", "scripts"];

export function digestSources() {
  const paths = [
    ...readdirSync(".").filter((name) => /\.(json|html|ts)$/.test(name)),
    ...FOLDERS.flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
    ),
  ];
  const hash = createHash("sha256").update(process.version + process.arch);
  for (const path of paths.sort()) if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

export const isBuiltFrom = (digest) => existsSync(STAMP) && readFileSync(STAMP, "utf8") === digest;

export const writeStamp = (digest) => writeFileSync(STAMP, digest);

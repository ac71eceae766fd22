import { basename, dirname, resolve } from "node:path";
import { build } from "vite";
import { LICENSE_LIST } from "./notices.mjs";

/** Bundles one TypeScript entry into one file for Node: CommonJS, which starts sooner, if it ends in .cjs. */
export function bundleForNode(input, file, external = []) {
  const format = file.endsWith(".cjs") ? "cjs" : "es";
  const output = { format, entryFileNames: basename(file), codeSplitting: false, dynamicImportInCjs: false };
  return build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    resolve: { alias: { "./inflate.ts": resolve("src/cli/zlib.ts") } },
    ssr: { noExternal: true, external },
    build: {
      ssr: true,
      target: "node20",
      minify: true,
      license: LICENSE_LIST,
      outDir: dirname(file),
      emptyOutDir: false,
      rolldownOptions: { input, output },
    },
  });
}

const buildPortable = (entry, format, options, plugins = []) =>
  build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    plugins,
    build: { target: "es2022", lib: { entry, formats: [format], name: "bundle" }, ...options },
  }).then(([result]) => result);

/** Bundles an entry into the text of one classic script, which a blob can start. */
export async function bundleToText(entry, { isMinified = false, plugins } = {}) {
  const minify = isMinified ? { compress: false, mangle: false } : true;
  const options = { write: false, minify: false, rolldownOptions: { output: { strict: true, minify } } };
  return (await buildPortable(entry, "iife", options, plugins)).output[0].code;
}

/** One build serves Node and browsers. Its workers' code is a text in a part that loads when they are needed. */
export async function bundleLibrary(outDir) {
  const source = await bundleToText("workers/library.ts");
  const load = {
    filter: { id: /library\/worker-source\.ts$/ },
    handler: () => `export const WORKER_SOURCE = ${JSON.stringify(source)};`,
  };
  const output = { entryFileNames: "index.js", chunkFileNames: "library/[name].js", minify: true };
  const rolldownOptions = { output, checks: { ineffectiveDynamicImport: false } };
  const options = { outDir, emptyOutDir: false, license: LICENSE_LIST, rolldownOptions };
  return buildPortable("src/index.ts", "es", options, [{ name: "worker-source", load }]);
}

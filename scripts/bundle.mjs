import { build } from "vite";

/** Bundles TypeScript entries for Node, with every dependency inside unless it is named in `external`. */
export function bundleForNode(input, outDir, external = []) {
  return build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    ssr: { noExternal: true, external },
    build: {
      ssr: true,
      target: "node20",
      minify: true,
      outDir,
      rolldownOptions: { input, output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" } },
    },
  });
}

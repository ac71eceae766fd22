import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";
import { bindImports } from "./test/bind-imports.ts";
import { SlowestFirst } from "./test/sequencer.ts";

// A remembered function that is never called would otherwise be kept, with all that it imports.
const rolldownOptions = { treeshake: { manualPureFunctions: ["memo", "lazily"] } };

export default defineConfig({
  // Relative links let the built viewer live under any sub-path.
  base: "./",
  plugins: [react(), bindImports],
  worker: { format: "es", rolldownOptions },
  build: { outDir: "dist/viewer", chunkSizeWarningLimit: 1200, rolldownOptions },
  // Two files at a time: software WebGL and the worker pools use more than one core each.
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 3,
    // Loading and optimising the same modules for each file would take minutes in all.
    isolate: false,
    // Commands that a test runs in its own process have no built worker beside them.
    alias: { "./address-space.ts": "/test/cli/no-workers.ts" },
    sequence: { sequencer: SlowestFirst },
  },
});

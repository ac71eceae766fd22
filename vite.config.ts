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
  // Three files at a time keep two cores busy, as browser tests often wait.
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 3,
    // Loading and optimising the same modules for each file would take minutes in all.
    isolate: false,
    // A roomy heap is collected less often.
    execArgv: ["--min-semi-space-size=32", "--max-semi-space-size=64", "--initial-old-space-size=1024"],
    // Commands that a test runs in its own process have no built worker beside them.
    alias: { "./address-space.ts": "/test/cli/no-workers.ts" },
    sequence: { sequencer: SlowestFirst },
  },
});

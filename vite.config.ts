import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

// A remembered function that is never called would otherwise be kept, with all that it imports.
const rolldownOptions = { treeshake: { manualPureFunctions: ["memo", "lazily"] } };

export default defineConfig({
  // Relative links let the built viewer live under any sub-path.
  base: "./",
  plugins: [react()],
  worker: { format: "es", rolldownOptions },
  build: { outDir: "dist/viewer", chunkSizeWarningLimit: 1200, rolldownOptions },
  // Two files at a time: software WebGL and the worker pools use more than one core each.
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading and optimising the same modules for each file would take minutes in all.
    isolate: false,
  },
});

import { memo } from "../../math/memo.ts";
import type { System } from "../system.ts";
import { BATCH, type Batch, COLUMNS, type Detail, type Kernel } from "./batch.ts";
import { firstRegisters, squaredRadius } from "./orbit-start.ts";
import { type Shape, shapeOf } from "./program.ts";
import { GROUP, INPUTS_AT, RADIUS_AT, simdSource } from "./simd-source.ts";
import { assemble, f64x2, set } from "./wasm.ts";

export const hasSimd = memo(
  (): boolean => typeof WebAssembly === "object" && WebAssembly.validate(assemble(0, 1, set(2, f64x2.of(0)))),
);

const workspace = memo(() => {
  const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * (RADIUS_AT + 1)) / 65536) });
  const doubles = new Float64Array(memory.buffer);
  const columns = COLUMNS.map((name, i) => [name, doubles.subarray(i * BATCH, (i + 1) * BATCH)]);
  return { memory, doubles, batch: Object.fromEntries(columns) as Batch };
});

const compile = memo((shape: Shape, detail: Detail) => {
  const module = new WebAssembly.Module(simdSource(shape, detail));
  const { exports } = new WebAssembly.Instance(module, { env: { memory: workspace().memory } });
  return exports.run as (byteCount: number, iterations: number) => void;
}, 32);

export function simdKernel(system: System, iterations: number, detail: Detail): Kernel {
  const { doubles, batch } = workspace();
  const run = compile(shapeOf(system, detail === "distance" ? 1 : 0), detail);
  const inputs = Float64Array.of(...firstRegisters(system), squaredRadius(system));
  return {
    batch,
    run(count) {
      if (count === 0) return;
      const padded = Math.ceil(count / GROUP) * GROUP;
      batch.x.fill(batch.x[count - 1], count, padded);
      batch.y.fill(batch.y[count - 1], count, padded);
      doubles.set(inputs, INPUTS_AT);
      run(8 * padded, iterations);
    },
  };
}

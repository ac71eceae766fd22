import { memo } from "../base/memo.ts";
import { REGISTER } from "./assembler.ts";
import type { Program } from "./program.ts";
import {
  type Body,
  findTimes,
  runBrief,
  runChecked,
  runConverging,
  runFindingCycles,
  runUnchecked,
} from "./simd-passes.ts";
import type { Shape } from "./simd-program.ts";
import {
  countVectors,
  END,
  emitVector,
  INTEGERS,
  increase,
  input,
  LEFT,
  READ,
  SLOTS,
  STEPS,
  WRITE,
} from "./simd-vector.ts";
import { assemble, branchIf, f64x2, get, i32, loop, set } from "./wasm.ts";
import { type Kernel, LIST_AT, PADDING, type Pass, workspace } from "./workspace.ts";

export function instantiate(bytes: Uint8Array<ArrayBuffer>): Pass {
  const env = { memory: workspace().memory as WebAssembly.Memory };
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env }).exports.run as Pass;
}

function buildPass(shape: Shape, body: Body): Pass {
  let localCount = INTEGERS;
  const local = (): number => localCount++;
  const isListed = ![runBrief, findTimes, runConverging].includes(body);
  const group = 2 * countVectors(shape);
  const shared = Array.from({ length: shape.inputCount - REGISTER.numbers }, local);
  const vectors = Array.from({ length: group / 2 }, (_, v) => emitVector(shape, v, isListed, shared, local));
  const code = [
    shared.map((target, k) => set(target, input(REGISTER.numbers + k))),
    loop(
      Array.from({ length: isListed ? group : 0 }, (_, k) =>
        set(SLOTS + k, i32.load(get(READ), LIST_AT + 4 * k)),
      ),
      set(LEFT, get(STEPS)),
      body(vectors, local, shape),
      increase(READ, i32.of(4 * group)),
      branchIf(0, i32.lt(get(READ), get(END))),
    ),
    get(WRITE),
  ];
  const space = workspace();
  // The last group is filled with orbits that do nothing.
  const [padded, padding] = isListed
    ? [space.list, 8 * PADDING]
    : body === runConverging
      ? [space.x, Number.NaN]
      : [space.steps, Infinity];
  const run = instantiate(assemble(INTEGERS - 2, localCount - INTEGERS, code));
  return (count, steps) => {
    for (let k = count; k % group; k++) padded[k] = padding;
    return count && run(4 * count, steps) >> 2;
  };
}

/** Builds a trial module, since one that validates may still be forbidden by a content security policy. */
export const hasSimd = memo((): boolean => {
  try {
    instantiate(assemble(0, 1, f64x2.bitmask(get(2))));
    return true;
  } catch {
    return false;
  }
});

/** Assembles the passes for one shape of step, each when it is first used. */
const assemblePasses = memo((shape: Shape): Kernel => {
  const whenUsed = (body: Body): Pass => {
    let pass: Pass | undefined;
    return (count, steps) => {
      pass ??= buildPass(shape, body);
      return pass(count, steps);
    };
  };
  return {
    runUnchecked: whenUsed(runUnchecked),
    runFindingCycles: whenUsed(runFindingCycles),
    findTimes: whenUsed(findTimes),
    runChecked: whenUsed(runChecked),
    runConverging: whenUsed(runConverging),
    // Steps with fewer vectors are costly, such as sines, and are quicker in strides.
    runBrief: countVectors(shape) > 2 ? whenUsed(runBrief) : null,
  };
}, 32);

const kernels = new WeakMap<Program, Kernel>();

/** The program's numbers must be among the workspace's inputs when a pass runs. */
export function simdKernel(program: Program): Kernel {
  const { numbers: _, ...shape } = program;
  const kernel = kernels.get(program) ?? assemblePasses(shape);
  kernels.set(program, kernel);
  return kernel;
}

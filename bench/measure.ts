import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const folder = mkdtempSync(join(tmpdir(), "bicomplex-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of some runs, in milliseconds, and the last result. */
export async function time<T>(
  runs: number,
  work: (run: number) => T | Promise<T>,
): Promise<{ ms: number; result: T }> {
  const times: number[] = [];
  let result: T | undefined;
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    result = await work(run);
    times.push(performance.now() - started);
  }
  return { ms: median(times), result: result as T };
}

/** Runs the built command in a new process, and returns what it printed. */
export function bicomplex(line: string, nodeFlags: string[] = []): { stdout: string; stderr: string } {
  const args = line.split(" ").map((word, i, words) => (words[i - 1] === "-o" ? join(folder, word) : word));
  const run = spawnSync(process.execPath, [...nodeFlags, "dist/node/bicomplex.cjs", ...args], {
    encoding: "utf8",
  });
  if (run.status !== 0) throw new Error(`bicomplex ${line}: ${run.stderr}`);
  return run;
}

const ms = (value: number): string => `${value.toFixed(0).padStart(6)} ms`;

export function report(what: string, product: number, baseline: number, target: number, note = ""): void {
  const ratio = baseline / product;
  const verdict = `${ratio.toFixed(1).padStart(6)}×  (target ${target}×${ratio < target ? ", MISSED" : ""})`;
  console.log(`${what.padEnd(40)}${ms(product)} against ${ms(baseline)} ${verdict}  ${note}`);
}

export function state(what: string, product: number, note = ""): void {
  console.log(`${what.padEnd(40)}${ms(product)}  ${note}`);
}

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const folder = mkdtempSync(join(tmpdir(), "bicomplex-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Quick work is repeated for this long, so that its median is past the engine's warming up. */
const LEAST_MILLISECONDS = 1500;

/** The median time of at least `runs` runs, in milliseconds, and the last result. */
export async function time<T>(
  runs: number,
  work: (run: number) => T | Promise<T>,
): Promise<{ ms: number; result: T }> {
  const until = performance.now() + LEAST_MILLISECONDS;
  const times: number[] = [];
  let result: T | undefined;
  for (let run = 0; run < runs || performance.now() < until; run++) {
    const started = performance.now();
    result = await work(run);
    times.push(performance.now() - started);
  }
  return { ms: median(times), result: result as T };
}

// Forking a large process is slow, and its child inherits its peak memory, so a small one starts and times each run.
const STOPWATCH = `
  const started = performance.now();
  const { status } = child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: "inherit" });
  console.error(performance.now() - started);
  process.exitCode = status;`;

/** A module for `--import`, which prints the peak memory in kB. */
export const PEAK_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Times the built command as a whole process, and returns what it printed last. */
export function bicomplex(
  runs: number,
  line: string,
  nodeFlags: string[] = [],
): { ms: number; stdout: string; stderr: string[] } {
  const args = line.split(" ").map((word, i, words) => (words[i - 1] === "-o" ? join(folder, word) : word));
  const results = Array.from({ length: runs }, () => {
    if (args.includes("-o")) rmSync(args[args.indexOf("-o") + 1], { force: true });
    const run = spawnSync(
      process.execPath,
      ["-e", STOPWATCH, "--", ...nodeFlags, "dist/node/bicomplex.cjs", ...args],
      { encoding: "utf8" },
    );
    if (run.status !== 0) throw new Error(`bicomplex ${line}: ${run.stderr}`);
    const stderr = run.stderr.trim().split("\n");
    return { ms: Number(stderr.pop()), stdout: run.stdout, stderr };
  });
  return { ...results[runs - 1], ms: median(results.map((result) => result.ms)) };
}

export function agreement(ours: Iterable<number>[], theirs: Int32Array): string {
  let [at, different] = [0, 0];
  for (const band of ours) for (const value of band) different += +(value !== theirs[at++]);
  if (different > 0 || at !== theirs.length) process.exitCode = 1;
  return different ? `${different} COUNTS DIFFER` : "same counts";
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

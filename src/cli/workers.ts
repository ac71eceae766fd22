import { fstatSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { setEnvironmentData, Worker } from "node:worker_threads";
import { inField } from "../base/input-error.ts";
import type { OnNote } from "../base/note.ts";
import type { Progress } from "../base/progress.ts";
import { inlineContext } from "../jobs/runtime/context.ts";
import type { Reply } from "../jobs/runtime/protocol.ts";
import { type Spawn, WorkerPool } from "../jobs/runtime/worker-pool.ts";
import type { Context, Tasks } from "../jobs/tasks/tasks.ts";
import { forgoWebAssembly } from "../kernel/workspace.ts";
import { count } from "../scene/parse/kinds.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { isCustom } from "../scene/schema/formulas.ts";
import { fitWorkers } from "./address-space.ts";
import { NODE_TASKS } from "./node-tasks.ts";

/** By default each worker reserves 512 MB of address space for its code, and uses about one. */
const resourceLimits = { codeRangeSizeMb: 32 };

/** By then a task that is still running has long been optimised. */
const SETTLE_MILLISECONDS = 400;

/**
 * Node 20 aborts if a worker is stopped while V8 optimises code for it. So none is terminated: each is left to end
 * with the process, which first waits for V8. A busy one could start more such work, so it may finish its task.
 */
export const spawnThread: Spawn = (onReply, onCrash) => {
  const worker = new Worker(new URL(/* @vite-ignore */ "./worker.cjs", import.meta.url), { resourceLimits });
  let isBusy = false;
  let hasEnded = false;
  worker.on("message", (reply: Reply) => {
    isBusy = "progress" in reply;
    if (hasEnded && !isBusy) worker.unref();
    onReply(reply);
  });
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", (code) => onCrash(`it exited with code ${code}`));
  return {
    post(request, buffers) {
      worker.postMessage(request, buffers);
      isBusy = true;
    },
    end() {
      hasEnded = true;
      if (isBusy) setTimeout(() => worker.unref(), SETTLE_MILLISECONDS).unref();
      else worker.unref();
    },
  };
};

/**
 * V8 optimises on spare threads, but workers leave no core spare: each would run slow code while it kept the optimiser
 * waiting. This makes later workers optimise their own code at once.
 */
function optimiseInWorkers(): void {
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  v8.setFlagsFromString("--no-concurrent-recompilation");
}

async function progressBar(): Promise<{ update: Progress; stop(): void }> {
  // Opening the stream takes milliseconds, so it is first asked whether it could be a terminal at all.
  if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return { update: () => {}, stop: () => {} };
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = "{bar} {percentage}%  {eta_formatted} left";
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  bar.start(1000, 0);
  return { update: (done) => bar.update(Math.floor(1000 * done)), stop: () => bar.stop() };
}

/** Runs a job with workers and a progress bar. A `quick` one is done before workers would have started. */
export async function withWorkers(
  threads: string | undefined,
  quick: boolean,
  onNote: OnNote,
  job: (context: Context) => Promise<void>,
): Promise<void> {
  const size =
    threads === undefined
      ? availableParallelism()
      : inField("threads", () => count(1, LIMITS.threads).parse(threads));
  const { workers, fitsWebAssembly } = fitWorkers(quick && (threads === undefined || size === 1) ? 0 : size);
  if (!fitsWebAssembly) {
    forgoWebAssembly();
    setEnvironmentData("forgoWebAssembly", true);
  }
  if (workers > 0) optimiseInWorkers();
  const pool = workers > 0 ? new WorkerPool<Tasks>(workers, spawnThread) : null;
  pool?.warmUp();
  const bar = await progressBar();
  try {
    const listeners = { onProgress: bar.update, onTaskProgress: bar.update, onNote };
    await job(pool?.context(listeners) ?? inlineContext(NODE_TASKS, listeners));
  } finally {
    bar.stop();
    pool?.close();
  }
}

/** Jobs of at most this many steps, counted as if no orbit escaped, take less time than starting workers saves. */
const QUICK_STEPS = 1.5e8;

export const isQuick = (scene: Scene, orbits: number): boolean =>
  scene.scheme === "picard" &&
  !isCustom(scene) &&
  orbits * Math.max(scene.iterations ?? Infinity, 100) * (scene.degree - 1) <= QUICK_STEPS;

export const isQuickPicture = (scene: Scene): boolean =>
  scene.points <= 4e6 && isQuick(scene, scene.size[0] * scene.size[1]);

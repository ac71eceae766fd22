import { useEffect, useState } from "react";
import { create } from "zustand";
import type { ContextOf } from "../../jobs/runtime/context.ts";
import { type Job, LatestJob } from "../../jobs/runtime/latest-job.ts";
import { WorkerCrash, WorkerPool } from "../../jobs/runtime/worker-pool.ts";
import type { ViewerTasks } from "../../jobs/viewer-tasks.ts";
import { clamp } from "../../math/range.ts";
import { IS_EMBEDDED } from "./embedding.ts";
import { oneFile } from "./one-file.ts";

export type ViewerContext = ContextOf<ViewerTasks>;

/** A page may hold many embedded views. */
const WORKERS = IS_EMBEDDED ? 2 : clamp(navigator.hardwareConcurrency || 2, 2, 12);

export const createPool = (): WorkerPool<ViewerTasks> =>
  new WorkerPool<ViewerTasks>(WORKERS, (onReply, onCrash) => {
    const worker = oneFile
      ? new Worker(oneFile.worker)
      : new Worker(new URL("../../../workers/browser.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => onReply(data);
    worker.onmessageerror = () => onCrash("its reply could not be read");
    worker.onerror = (event) => {
      event.preventDefault();
      onCrash(event.message || "it could not be started");
    };
    return {
      post: (request, buffers) => worker.postMessage(request, buffers),
      end: () => worker.terminate(),
    };
  });

export const pool = createPool();

/** How far a long reference orbit has come, as a share of the cap. It is null while none is being computed. */
export const useReference = create<{ done: number | null }>(() => ({ done: null }));
/** An orbit that escapes or is cancelled just falls silent. */
const SILENCE_MILLISECONDS = 500;
let silence: number | undefined;

function showReference(done: number): void {
  clearTimeout(silence);
  useReference.setState({ done: Math.min(0.99, done) });
  silence = window.setTimeout(() => useReference.setState({ done: null }), SILENCE_MILLISECONDS);
}

export type ViewerJob = (context: ViewerContext, shown: () => void) => Promise<void>;

/** Work for `LatestJob`. It starts again once if a crash took its buffers; a cancelled one's errors are dropped. */
export function runOnPool(job: ViewerJob, onError: (error: unknown) => void): Job {
  return async (signal, shown) => {
    const attempt = () => job(pool.context({ signal, onTaskProgress: showReference }), shown);
    await attempt()
      .catch((error) => (error instanceof WorkerCrash ? attempt() : Promise.reject(error)))
      .catch((error) => signal.aborted || onError(error));
  };
}

/** Runs `job` whenever the plain data in `inputs` changes, unless to null. The newest request wins. */
export function useJob(inputs: unknown, job: ViewerJob, onError: (error: unknown) => void): void {
  const [latest] = useState(() => new LatestJob());
  useEffect(() => () => latest.cancel(), [latest]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the work depends on `inputs` alone, compared by value
  useEffect(() => {
    if (inputs !== null) latest.request(runOnPool(job, onError));
  }, [JSON.stringify(inputs)]);
}

export interface Computed<T> {
  /** The last result, kept while the next is computed. */
  readonly value?: T;
  readonly error?: unknown;
  readonly isCurrent: boolean;
}

export function useComputed<T>(
  inputs: unknown,
  compute: (context: ViewerContext) => Promise<T>,
): Computed<T> {
  const key = JSON.stringify(inputs);
  const [result, setResult] = useState<{ key?: string; value?: T; error?: unknown }>({});
  useJob(
    inputs,
    async (context) => setResult({ key, value: await compute(context) }),
    (error) => setResult({ key, error }),
  );
  return { ...result, isCurrent: result.key === key };
}

import { useEffect, useState } from "react";
import { type Job, Newest } from "../../jobs/newest.ts";
import { Pool, WorkerCrash } from "../../jobs/pool.ts";
import type { Runner } from "../../jobs/runner.ts";
import type { ViewerTasks } from "../../jobs/viewer-tasks.ts";
import { clamp } from "../../math/range.ts";

export type ViewerRunner = Runner<ViewerTasks>;

export const pool = new Pool<ViewerTasks>(
  clamp(navigator.hardwareConcurrency || 2, 2, 12),
  (onReply, onCrash) => {
    const worker = new Worker(new URL("../../../workers/browser.ts", import.meta.url), { type: "module" });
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
  },
);

export type Work = (runner: ViewerRunner, shown: () => void) => Promise<void>;

/** Work for `Newest`. It starts again once if a crash took its buffers; a cancelled one's errors are dropped. */
export function jobOf(work: Work, onError: (error: unknown) => void): Job {
  return async (signal, shown) => {
    const attempt = () => work(pool.runner(signal), shown);
    await attempt()
      .catch((error) => (error instanceof WorkerCrash ? attempt() : Promise.reject(error)))
      .catch((error) => signal.aborted || onError(error));
  };
}

/** Runs `work` whenever the plain data in `inputs` changes. The newest request wins. */
export function useWork(inputs: unknown, work: Work, onError: (error: unknown) => void): void {
  const [newest] = useState(() => new Newest());
  useEffect(() => () => newest.cancel(), [newest]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the work depends on `inputs` alone, compared by value
  useEffect(() => newest.request(jobOf(work, onError)), [JSON.stringify(inputs)]);
}

export interface Computed<T> {
  /** The last result, kept while the next is computed. */
  readonly value?: T;
  readonly error?: unknown;
  readonly isCurrent: boolean;
}

export function useComputed<T>(inputs: unknown, compute: (runner: ViewerRunner) => Promise<T>): Computed<T> {
  const key = JSON.stringify(inputs);
  const [result, setResult] = useState<{ key?: string; value?: T; error?: unknown }>({});
  useWork(
    inputs,
    async (runner) => setResult({ key, value: await compute(runner) }),
    (error) => setResult({ key, error }),
  );
  return { ...result, isCurrent: result.key === key };
}

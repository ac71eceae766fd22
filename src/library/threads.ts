// The library's workers start from a text, and find Node's module at run time, so a bundler has nothing to resolve.

import type { Reply, Request } from "../jobs/runtime/protocol.ts";
import type { Thread } from "../jobs/runtime/worker-pool.ts";

interface AnyWorker {
  postMessage(request: Request | null, buffers?: ArrayBuffer[]): void;
  terminate(): void;
}

interface WebWorker extends AnyWorker {
  onmessage(event: { data: Reply }): void;
  onerror(event: { message?: string; preventDefault(): void }): void;
}

interface NodeWorker extends AnyWorker {
  on<Value>(event: "message" | "error" | "exit", listener: (value: Value) => void): void;
  ref(): void;
  unref(): void;
}

const platform = globalThis as unknown as {
  Worker: new (url: string) => WebWorker;
  URL: { createObjectURL(blob: Blob): string; revokeObjectURL(url: string): void };
  process: {
    getBuiltinModule(name: string): { Worker: new (source: string, options: object) => NodeWorker };
  };
};

type Start = (
  source: string,
  onReply: (reply: Reply) => void,
  onCrash: (reason: string) => void,
) => Thread & { readonly gone?: Promise<unknown> };

const startInBrowser: Start = (source, onReply, onCrash) => {
  const url = platform.URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new platform.Worker(url);
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onCrash(event.message || "it could not be started");
  };
  return {
    post: (request, buffers) => worker.postMessage(request, buffers),
    end() {
      worker.terminate();
      platform.URL.revokeObjectURL(url);
    },
  };
};

/** By then a task that is still running has long been optimised. */
const SETTLE_MILLISECONDS = 200;

/**
 * Node 20 aborts if a worker is terminated while V8 optimises code for it. One that ends by itself first waits for V8,
 * so each is asked to, and only one that runs on is terminated. An idle one does not keep the process alive.
 */
const startInNode: Start = (source, onReply, onCrash) => {
  const { Worker } = platform.process.getBuiltinModule("node:worker_threads");
  // The host's own flags would load its hooks, or read the text as a module.
  const worker = new Worker(source, { eval: true, execArgv: [] });
  let isBusy = false;
  let isEnding = false;
  worker.on("message", (reply: Reply) => {
    isBusy = "progress" in reply;
    if (!isBusy && !isEnding) worker.unref();
    onReply(reply);
  });
  worker.on("error", (error: Error) => onCrash(error.message));
  worker.on("exit", (code: number) => onCrash(`it exited with code ${code}`));
  const gone = new Promise((resolve) => worker.on("exit", resolve));
  return {
    gone,
    post(request, buffers) {
      isBusy = true;
      worker.ref();
      worker.postMessage(request, buffers);
    },
    end() {
      isEnding = true;
      worker.ref();
      worker.postMessage(null);
      const timer = setTimeout(() => isBusy && worker.terminate(), SETTLE_MILLISECONDS);
      gone.then(() => clearTimeout(timer));
    },
  };
};

export const startThread: Start = (...args) =>
  ("Worker" in globalThis ? startInBrowser : startInNode)(...args);

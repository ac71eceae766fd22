// One call of the library: its scene, its workers, and who hears of it.

import { InputError, inField, quote } from "../base/input-error.ts";
import type { Progress } from "../base/progress.ts";
import { createContext, ignore, inlineContext } from "../jobs/runtime/context.ts";
import { WorkerPool } from "../jobs/runtime/worker-pool.ts";
import { count, readAs } from "../scene/parse/kinds.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { findUse } from "../scene/schema/ignored-fields.ts";
import { findFieldName } from "../scene/schema/scene.ts";
import { type KnownFields, resolveFields } from "./fields.ts";
import { LIBRARY_TASKS, type LibraryContext } from "./tasks.ts";
import { startThread } from "./threads.ts";

/** For every function that computes. */
export interface Options {
  /** An abort rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Told the share that is done, from 0 to 1. */
  onProgress?(done: number): void;
  /** Told each note that the command would print. */
  onNote?(text: string): void;
  /** How many workers share the work. With 1, the default, and no signal, it is done on the calling thread. */
  readonly threads?: number;
}

export interface Noted {
  /** Why the result, though right, may not be what was meant. */
  readonly notes: readonly string[];
}

/** A command, and the name of the file that it would write. */
export type Command = readonly [name: string, output?: string];

/** `format` is that of a figure. */
const OPTION_NAMES = ["signal", "onProgress", "onNote", "threads", "format"];

function checkOptions(options: Options): void {
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown)
    throw new InputError(`${quote(unknown)} is not an option; give signal, onProgress, onNote or threads`);
  if (options.signal && !options.signal.throwIfAborted)
    throw new InputError("it must be an AbortSignal", "signal");
  for (const name of ["onProgress", "onNote"] as const)
    if (options[name] && typeof options[name] !== "function")
      throw new InputError("it must be a function", name);
}

export class Call {
  readonly scene: Scene;
  readonly context: LibraryContext;
  /** Hears from the tasks that are running. */
  onTaskProgress: Progress = ignore;
  private readonly fields: KnownFields;
  private readonly signal?: AbortSignal;
  private readonly notes: string[] = [];
  /** A task cannot be interrupted, so an abort is prompt only where its thread can be ended. */
  private usesWorkers: boolean;
  private pool: WorkerPool<typeof LIBRARY_TASKS> | null = null;
  private readonly gone: unknown[] = [];
  private run: LibraryContext["run"];
  private readonly runInline: LibraryContext["run"];
  private interrupt: (reason: unknown) => void = ignore;

  constructor(fields: KnownFields, options: Options | null) {
    // A caller such as `map` gives an index in their place.
    if (options && typeof options === "object") checkOptions(options);
    const { signal, onProgress, onNote, threads: asked } = options ?? {};
    this.fields = { ...fields };
    this.scene = resolveFields(fields);
    this.signal = signal;
    const threads = inField("threads", () => readAs(count(1, LIMITS.threads), asked ?? 1));
    this.usesWorkers = threads > 1 || Boolean(signal);
    this.runInline = inlineContext(LIBRARY_TASKS, { signal, onTaskProgress: this.relay }).run;
    this.run = this.runInline;
    let told = -1;
    this.context = createContext(threads, (name, ...args) => this.run(name, ...args), {
      signal,
      // Some products take several rounds, each from 0.
      onProgress(done) {
        if (!(done > told) || signal?.aborted) return;
        told = done;
        onProgress?.(done);
      },
      onNote: ({ text }) => {
        this.notes.push(text);
        onNote?.(text);
      },
    });
  }

  /** It is called from a worker's event, where no one would catch the caller's error. */
  private readonly relay: Progress = (done) => {
    try {
      this.onTaskProgress(done);
    } catch (error) {
      this.interrupt(error);
    }
  };

  private async startWorkers(): Promise<void> {
    const { WORKER_SOURCE } = await import("./worker-source.ts");
    this.signal?.throwIfAborted();
    if (!WORKER_SOURCE) return this.forgoWorkers();
    this.pool = new WorkerPool(this.context.threads, (onReply, onCrash) => {
      const thread = startThread(WORKER_SOURCE, onReply, onCrash);
      this.gone.push(thread.gone);
      return thread;
    });
    this.run = this.pool.context({ onTaskProgress: this.relay }).run;
    try {
      await this.run("answer");
    } catch (error) {
      this.signal?.throwIfAborted();
      await this.endWorkers();
      this.forgoWorkers();
      const text = `no worker could start (${(error as Error).message}), so the work is done on the calling thread`;
      this.context.tell([{ text }]);
    }
  }

  /** Products then ask for one result at a time, as they must: each may lie in the one scratch memory. */
  private forgoWorkers(): void {
    this.usesWorkers = false;
    this.run = this.runInline;
    Object.assign(this.context, { threads: 1 });
  }

  /** Resolves once they are gone. Later work starts new ones. */
  async endWorkers(): Promise<void> {
    this.pool?.close();
    this.pool = null;
    await Promise.all(this.gone);
  }

  /** Does some work until it ends or is aborted, and adds the notes that were told since the last. */
  async perform<Result extends object>(work: () => Promise<Result>): Promise<Result & Noted> {
    const { signal } = this;
    signal?.throwIfAborted();
    const interrupted = new Promise<never>((_, reject) => {
      this.interrupt = reject;
    });
    const onAbort = (): void => this.interrupt(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    const started = this.usesWorkers && !this.pool ? this.startWorkers() : Promise.resolve();
    try {
      return { ...(await Promise.race([interrupted, started.then(work)])), notes: this.notes.splice(0) };
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  }

  /** Tells the notes on the fields that were given. A whole document's were not typed one by one. */
  async checkFields([command, output]: Command): Promise<void> {
    const { context, scene, fields } = this;
    const { preset: _, ...typed } = "version" in fields ? { preset: null } : fields;
    // Only text can be misspelt, and other values may not be such as a worker can be sent.
    const named = Object.entries(typed).map(([key, value]) => [
      findFieldName(key),
      value && typeof value !== "string" ? true : value,
    ]);
    context.tell(
      await context.run("checkTyped", Object.fromEntries(named), scene, findUse(command, output, scene)),
    );
  }
}

/** Runs a product as a command would. */
export async function compute<Result extends object>(
  command: Command,
  fields: KnownFields,
  options: Options,
  make: (context: LibraryContext, scene: Scene, call: Call) => Promise<Result>,
): Promise<Result & Noted> {
  const call = new Call(fields, options);
  try {
    return await call.perform(async () => {
      const result = await make(call.context, call.scene, call);
      await call.checkFields(command);
      call.context.onProgress(1);
      return result;
    });
  } finally {
    await call.endWorkers();
  }
}

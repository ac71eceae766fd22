import type { Progress } from "../../base/progress.ts";
import { type ContextOf, createContext, type Listeners, type TaskTable } from "./context.ts";
import { type Reply, type Request, reviveError, transferList } from "./protocol.ts";

/** A browser worker or a Node thread. */
export interface Thread {
  post(request: Request, buffers: ArrayBuffer[]): void;
  end(): void;
}

export type Spawn = (onReply: (reply: Reply) => void, onCrash: (reason: string) => void) => Thread;

interface QueuedTask {
  readonly request: Request;
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
  readonly resolve: (result: never) => void;
  readonly reject: (error: unknown) => void;
  crashes: number;
}

interface Slot {
  thread: Thread | null;
  task: QueuedTask | null;
}

/** A cancelled task may run on for this long. Most end sooner, which is cheaper than starting a new worker. */
const GRACE_MILLISECONDS = 400;
const RETRIES = 2;
const CLOSED = "the workers were stopped";

/** Shares tasks among workers, first come first served, and replaces a worker that crashes or overruns. */
export class WorkerPool<Table extends TaskTable> {
  private readonly slots: Slot[];
  private readonly spawn: Spawn;
  private queue: QueuedTask[] = [];
  private isClosed = false;

  constructor(size: number, spawn: Spawn) {
    this.slots = Array.from({ length: size }, () => ({ thread: null, task: null }));
    this.spawn = spawn;
  }

  /** Starts every worker now, so that they load while the caller does something else. */
  warmUp(): void {
    for (const slot of this.slots) this.ensureThread(slot);
  }

  /** Ends the workers that have no task. New ones start when they are needed. */
  endIdle(): void {
    for (const slot of this.slots) if (!slot.task) this.retire(slot);
  }

  context(listeners: Listeners = {}): ContextOf<Table> {
    const { signal, onTaskProgress: progress } = listeners;
    signal?.addEventListener("abort", () => this.cancel(signal), { once: true });
    const run = (name: string, ...args: unknown[]) =>
      new Promise<never>((resolve, reject) => {
        signal?.throwIfAborted();
        if (this.isClosed) throw new Error(CLOSED);
        this.queue.push({ request: { name, args }, signal, progress, resolve, reject, crashes: 0 });
        this.dispatch();
      });
    return createContext<Table>(this.slots.length, run, listeners);
  }

  /** Tasks that are waiting or running are refused, and so are later ones. */
  close(): void {
    this.isClosed = true;
    for (const task of [...this.queue.splice(0), ...this.slots.map(({ task }) => task)])
      task?.reject(new Error(CLOSED));
    for (const slot of this.slots) this.retire(slot);
  }

  private ensureThread(slot: Slot): Thread {
    if (slot.thread) return slot.thread;
    const thread: Thread = this.spawn(
      (reply) => slot.thread === thread && this.onReply(slot, reply),
      (reason) => slot.thread === thread && this.onCrash(slot, reason),
    );
    slot.thread = thread;
    return thread;
  }

  private dispatch(): void {
    for (const slot of this.slots) {
      const task = slot.task ? undefined : this.queue.shift();
      if (!task) continue;
      slot.task = task;
      this.ensureThread(slot).post(task.request, transferList(task.request));
    }
  }

  private onReply(slot: Slot, reply: Reply): void {
    const { task } = slot;
    if ("progress" in reply) {
      task?.progress?.(reply.progress);
      return;
    }
    slot.task = null;
    this.dispatch();
    if ("failure" in reply) task?.reject(reviveError(reply.failure));
    else task?.resolve(reply.result as never);
  }

  private onCrash(slot: Slot, reason: string): void {
    const { task } = slot;
    this.retire(slot);
    // Buffers that were handed over went down with the worker.
    const canRetry =
      task && !task.signal?.aborted && task.crashes++ < RETRIES && transferList(task.request).length === 0;
    if (canRetry) this.queue.unshift(task);
    else task?.reject(new WorkerCrash(`a worker crashed: ${reason}`));
    this.dispatch();
  }

  private cancel(signal: AbortSignal): void {
    for (const task of this.queue) if (task.signal === signal) task.reject(signal.reason);
    this.queue = this.queue.filter((task) => task.signal !== signal);
    for (const slot of this.slots) {
      const { task } = slot;
      if (!task || task.signal !== signal) continue;
      task.reject(signal.reason);
      setTimeout(() => {
        if (slot.task !== task) return;
        this.retire(slot);
        this.dispatch();
      }, GRACE_MILLISECONDS);
    }
  }

  private retire(slot: Slot): void {
    const { thread } = slot;
    slot.thread = null;
    slot.task = null;
    thread?.end();
  }
}

export class WorkerCrash extends Error {}

import { buffersToMove, errorOf, type Reply, type Request } from "./protocol.ts";
import type { Progress, Runner, TaskTable } from "./runner.ts";

/** A browser worker or a Node thread. */
export interface Thread {
  post(request: Request, buffers: ArrayBuffer[]): void;
  end(): void;
}

export type Spawn = (onReply: (reply: Reply) => void, onCrash: (reason: string) => void) => Thread;

interface Job {
  readonly request: Request;
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
  readonly resolve: (result: never) => void;
  readonly reject: (error: unknown) => void;
  crashes: number;
}

interface Slot {
  thread: Thread | null;
  job: Job | null;
}

/** A cancelled task may run on for this long. Most end sooner, which is cheaper than starting a new worker. */
const GRACE_MILLISECONDS = 400;
const RETRIES = 2;

/** Shares tasks among workers, first come first served, and replaces a worker that crashes or overruns. */
export class Pool<Table extends TaskTable> {
  private readonly slots: Slot[];
  private readonly spawn: Spawn;
  private queue: Job[] = [];

  constructor(size: number, spawn: Spawn) {
    this.slots = Array.from({ length: size }, () => ({ thread: null, job: null }));
    this.spawn = spawn;
  }

  /** Starts every worker now, so that they load while the caller does something else. */
  warmUp(): void {
    for (const slot of this.slots) this.threadOf(slot);
  }

  /** A runner whose tasks are dropped, and reject, once `signal` aborts. */
  runner(signal?: AbortSignal, progress?: Progress): Runner<Table> {
    signal?.addEventListener("abort", () => this.cancel(signal), { once: true });
    return {
      size: this.slots.length,
      run: (name, ...args) =>
        new Promise((resolve, reject) => {
          signal?.throwIfAborted();
          this.queue.push({ request: { name, args }, signal, progress, resolve, reject, crashes: 0 });
          this.dispatch();
        }),
    };
  }

  close(): void {
    this.queue = [];
    for (const slot of this.slots) this.retire(slot);
  }

  private threadOf(slot: Slot): Thread {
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
      const job = slot.job ? undefined : this.queue.shift();
      if (!job) continue;
      slot.job = job;
      this.threadOf(slot).post(job.request, buffersToMove(job.request));
    }
  }

  private onReply(slot: Slot, reply: Reply): void {
    const { job } = slot;
    if ("progress" in reply) {
      job?.progress?.(reply.progress);
      return;
    }
    slot.job = null;
    this.dispatch();
    if ("failure" in reply) job?.reject(errorOf(reply.failure));
    else job?.resolve(reply.result as never);
  }

  private onCrash(slot: Slot, reason: string): void {
    const { job } = slot;
    this.retire(slot);
    // Buffers that were handed over went down with the worker.
    const canRetry =
      job && !job.signal?.aborted && job.crashes++ < RETRIES && buffersToMove(job.request).length === 0;
    if (canRetry) this.queue.unshift(job);
    else job?.reject(new WorkerCrash(`a worker crashed: ${reason}`));
    this.dispatch();
  }

  private cancel(signal: AbortSignal): void {
    for (const job of this.queue) if (job.signal === signal) job.reject(signal.reason);
    this.queue = this.queue.filter((job) => job.signal !== signal);
    for (const slot of this.slots) {
      const { job } = slot;
      if (job?.signal !== signal) continue;
      job.reject(signal.reason);
      setTimeout(() => {
        if (slot.job !== job) return;
        this.retire(slot);
        this.dispatch();
      }, GRACE_MILLISECONDS);
    }
  }

  private retire(slot: Slot): void {
    const { thread } = slot;
    slot.thread = null;
    slot.job = null;
    thread?.end();
  }
}

export class WorkerCrash extends Error {}

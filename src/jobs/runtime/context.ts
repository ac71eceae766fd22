import type { Note, OnNote } from "../../base/note.ts";
import { pause } from "../../base/pause.ts";
import type { Progress } from "../../base/progress.ts";
import { Scratch } from "../../base/scratch.ts";

/** What a task gets from its thread, as `this`. */
export interface Task {
  /** The next task takes its arrays back. */
  readonly scratch: Scratch;
  readonly onProgress: Progress;
}

/** The task of a function whose last argument is its thread's scratch memory. */
export const withScratch = <Args extends unknown[], Result>(run: (...args: [...Args, Scratch]) => Result) =>
  function (this: Task, ...args: Args): Result {
    return run(...args, this.scratch);
  };

export type TaskTable = Record<string, (this: Task, ...args: never[]) => unknown>;

/** Who may stop a computation, and who hears of it. */
export interface Listeners {
  readonly signal?: AbortSignal;
  readonly onProgress?: Progress;
  /** Hears from single tasks that take long, such as a reference orbit. */
  readonly onTaskProgress?: Progress;
  readonly onNote?: OnNote;
}

/** All that a product needs beside its scene. */
export interface ContextOf<Table extends TaskTable> {
  /** How many tasks can run at once. */
  readonly threads: number;
  /** It rejects once the signal aborts. Typed arrays in the arguments are copied unless wrapped by `transfer`. */
  run<Name extends keyof Table & string>(
    name: Name,
    ...args: Parameters<Table[Name]>
  ): Promise<Awaited<ReturnType<Table[Name]>>>;
  readonly signal?: AbortSignal;
  readonly onProgress: Progress;
  /** Passes on a result's notes, each topic once however many frames or cells repeat it. */
  tell(notes: readonly Note[]): void;
}

export const ignore = (): void => {};

export function createContext<Table extends TaskTable>(
  threads: number,
  run: ContextOf<Table>["run"],
  { signal, onProgress = ignore, onNote }: Listeners,
): ContextOf<Table> {
  const told = new Set<string>();
  const tellOnce = (note: Note): void => {
    if (!told.has(note.topic ?? note.text)) onNote?.(note);
    told.add(note.topic ?? note.text);
  };
  return { threads, run, signal, onProgress, tell: (notes) => notes.forEach(tellOnce) };
}

/** An abort can come only between turns of the event loop, so the calling thread takes one this often. */
const TURN_MILLISECONDS = 30;

/** Does pieces of work on the calling thread. However many are waiting, an abort is heard before the next. */
function takeTurns(signal?: AbortSignal): <T>(work: () => T) => Promise<T> {
  let turnedAt = Date.now();
  let turn: Promise<void> | null = null;
  return async (work) => {
    while (signal && Date.now() - turnedAt > TURN_MILLISECONDS) {
      turn ??= pause(0).then(() => {
        [turnedAt, turn] = [Date.now(), null];
      });
      await turn;
      signal.throwIfAborted();
    }
    return work();
  };
}

/** Does work that yields between its steps on the calling thread, which stays free to hear of an abort. */
export async function inTurns<T>(
  { signal }: Pick<Listeners, "signal">,
  work: Generator<void, T>,
): Promise<T> {
  for (const inTurn = takeTurns(signal); ; ) {
    const step = await inTurn(() => work.next());
    if (step.done) return step.value;
  }
}

/** Runs each task on the calling thread. */
export function inlineContext<Table extends TaskTable>(
  table: Table,
  listeners: Listeners = {},
): ContextOf<Table> {
  const { signal, onTaskProgress: onProgress = ignore } = listeners;
  const scratch = new Scratch();
  const inTurn = takeTurns(signal);
  const run = (name: string, ...args: unknown[]) =>
    inTurn(() => {
      signal?.throwIfAborted();
      return table[name].apply({ scratch: scratch.reset(), onProgress }, args as never[]) as never;
    });
  return createContext<Table>(1, run, listeners);
}

type Pace = Pick<ContextOf<TaskTable>, "threads" | "onProgress">;

/** The context for a part of the work, whose progress covers some of the whole's, or by default none. */
export const partOf = <Whole extends Pace>(context: Whole, from = 0, to = from): Whole => ({
  ...context,
  onProgress: to > from ? (done: number) => context.onProgress(from + (to - from) * done) : ignore,
});

/** Yields `count` results in order. Only a few are under way or waiting at a time, so memory stays flat. */
export async function* inOrder<T>(
  { threads, onProgress }: Pace,
  count: number,
  start: (index: number) => Promise<T>,
  ahead = threads === 1 ? 1 : 3 * threads,
): AsyncGenerator<T> {
  const pending: Promise<T>[] = [];
  for (let index = 0, started = 0; index < count; index++) {
    for (; started < count && pending.length < ahead; started++) {
      const result = start(started);
      // A failure is reported when its turn comes, or never if the reader has stopped.
      result.catch(ignore);
      pending.push(result);
    }
    yield await (pending.shift() as Promise<T>);
    onProgress((index + 1) / count);
  }
}

export async function collect<T>(results: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}

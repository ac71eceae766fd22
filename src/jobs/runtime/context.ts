import type { Tasks } from "../tasks/tasks.ts";

export type TaskTable = Record<string, (...args: never[]) => unknown>;

/** Runs tasks somewhere. Typed arrays in the arguments are copied unless wrapped by `transfer`. */
export interface Runner<Table extends TaskTable = Tasks> {
  /** How many tasks can run at once. */
  readonly size: number;
  run<Name extends keyof Table & string>(
    name: Name,
    ...args: Parameters<Table[Name]>
  ): Promise<Awaited<ReturnType<Table[Name]>>>;
}

/** Told the share of a job that is done, from 0 to 1. */
export type Progress = (done: number) => void;

/** Runs each task on the calling thread. */
export function inlineRunner<Table extends TaskTable>(table: Table): Runner<Table> {
  return { size: 1, run: async (name, ...args) => table[name](...args) as never };
}

/** Yields `count` results in order. Only a few are under way or waiting at a time, so memory stays flat. */
export async function* inOrder<T>(
  { size }: { size: number },
  count: number,
  start: (index: number) => Promise<T>,
  progress?: Progress,
  ahead = size === 1 ? 1 : 3 * size,
): AsyncGenerator<T> {
  const pending: Promise<T>[] = [];
  for (let index = 0, started = 0; index < count; index++) {
    for (; started < count && pending.length < ahead; started++) {
      const result = start(started);
      // A failure is reported when its turn comes, or never if the reader has stopped.
      result.catch(() => {});
      pending.push(result);
    }
    yield await (pending.shift() as Promise<T>);
    progress?.((index + 1) / count);
  }
}

export async function collect<T>(results: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}

import { InputError } from "../../base/input-error.ts";
import { Scratch } from "../../base/scratch.ts";
import type { TaskTable } from "./context.ts";

export interface Request {
  readonly name: string;
  readonly args: unknown[];
}

interface Failure {
  readonly message: string;
  readonly isInput: boolean;
  readonly field?: string;
}

export type Reply =
  { readonly result: unknown } | { readonly failure: Failure } | { readonly progress: number };

const transferred = new WeakSet<object>();

/** Marks an argument whose buffers the caller gives up, so that they move to the worker without a copy. */
export function transfer<T extends object>(value: T): T {
  transferred.add(value);
  return value;
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === "object" && value !== null
    ? [...new Set(Object.values(value).flatMap(buffersIn))]
    : [];
}

export const transferList = ({ args }: Request): ArrayBuffer[] =>
  buffersIn(args.filter((arg) => transferred.has(arg as object)));

export const reviveError = ({ message, isInput, field }: Failure): Error =>
  isInput ? new InputError(message, field) : new Error(message);

/** Smaller results are copied: once a thread has given up one buffer, V8 checks for that at every use of any other. */
const LEAST_MOVED_BYTES = 1 << 18;

/** A worker's whole job. A result's buffers may move to the caller, so a task must not keep them. */
export function serveTasks(send: (reply: Reply, buffers: ArrayBuffer[]) => void) {
  const scratch = new Scratch();
  const onProgress = (progress: number): void => send({ progress }, []);
  return async (table: TaskTable, { name, args }: Request): Promise<void> => {
    try {
      const result = await table[name].apply({ scratch: scratch.reset(), onProgress }, args as never[]);
      send(
        { result },
        buffersIn(result).filter(({ byteLength }) => byteLength >= LEAST_MOVED_BYTES),
      );
    } catch (error) {
      const { message, field } = error as InputError;
      send({ failure: { message, isInput: error instanceof InputError, field } }, []);
    }
  };
}

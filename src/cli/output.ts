import {
  closeSync,
  fchmodSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { InputError, quote } from "../input-error.ts";

type Parts = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The system's own words for a failed file operation, without the call and the path. */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** The format that the output's name asks for. Standard output, and a name without an ending, take the first. */
export function formatOf<Format extends string>(
  path: string | undefined,
  formats: readonly Format[],
): Format {
  const endings = formats.map((format) => `.${format}`).join(", ");
  if (path === undefined && process.stdout.isTTY)
    throw new InputError(`name a file to write, ending in ${endings}`, "output");
  const ending =
    extname(path ?? "")
      .slice(1)
      .toLowerCase() || formats[0];
  const format = formats.find((known) => known === ending);
  if (!format) throw new InputError(`${quote(path)} must end in ${endings}`, "output");
  return format;
}

async function copyTo(file: number, path: string, parts: Parts): Promise<void> {
  for await (const part of parts) {
    try {
      writeFileSync(file, part);
    } catch (error) {
      throw new Error(`cannot write ${quote(path)}: ${reasonOf(error)}`);
    }
    // Lets a signal through even when the parts are made on this thread.
    await setImmediate();
  }
}

function openTarget(path: string): { file: number; finalPath: string; draft: string | null } {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to; only a file is replaced.
    if (existing && !existing.isFile()) return { file: openSync(path, "w"), finalPath: path, draft: null };
    if (path === "" || path.endsWith("/")) throw new Error("it needs a file name");
    const finalPath = existing ? realpathSync(path) : path;
    const draft = join(dirname(finalPath), `.${basename(finalPath).slice(0, 64)}.${process.pid}.part`);
    const file = openSync(draft, "wx");
    if (existing) fchmodSync(file, existing.mode);
    return { file, finalPath, draft };
  } catch (error) {
    throw new InputError(`cannot write ${quote(path)}: ${reasonOf(error)}`, "output");
  }
}

/** Writes to standard output, or to a draft that replaces the file only once it is whole. */
export async function writeOutput(path: string | undefined, parts: Parts): Promise<void> {
  if (path === undefined || path === "-") {
    for await (const part of parts) await new Promise((resolve) => process.stdout.write(part, resolve));
    return;
  }
  let draft: string | null = null;
  const discard = (): void => {
    if (draft) rmSync(draft, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const target = openTarget(path);
    draft = target.draft;
    await copyTo(target.file, path, parts).finally(() => closeSync(target.file));
    if (draft) renameSync(draft, target.finalPath);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

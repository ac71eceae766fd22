import { closeSync, fstatSync, openSync, statSync, writeFile } from "node:fs";
import { extname } from "node:path";
import { InputError, inField, quote } from "../base/input-error.ts";
import { choice } from "../scene/parse/kinds.ts";
import { findDestination, STANDARD_OUTPUT } from "./destination.ts";
import { Draft } from "./draft.ts";
import { describeSystemError } from "./system-error.ts";

type ByteStream = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** More than any header, and less than a chunk of a cloud. */
const MIN_HELD_BYTES = 1 << 19;
const MAX_HELD_BYTES = 1 << 27;
const BRISK_MILLISECONDS = 250;

/** The flags that say what to write, and where. */
interface Target {
  readonly output?: string;
  readonly format?: unknown;
}

const endingOf = (path = ""): string => extname(path).slice(1).toLowerCase();

/** What `--format` asks for, if it is given. */
export function typedFormat<Format extends string>(
  { output, format: typed }: Target,
  formats: readonly Format[],
): Format | undefined {
  if (typed === undefined) return undefined;
  const format = inField("format", () => choice(formats).parse(String(typed).replace(/^\./, "")));
  if (formats.some((other) => other !== format && other === endingOf(output)))
    throw new InputError(`it is ${format}, but ${quote(output)} ends in .${endingOf(output)}`, "format");
  return format;
}

/** The format that `--format` or the output's name asks for. Standard output, and a name without an ending, take the first. */
export function chooseFormat<Format extends string>(target: Target, formats: readonly Format[]): Format {
  const { output } = target;
  const endings = formats.map((format) => `.${format}`).join(", ");
  if (output === undefined && process.stdout.isTTY)
    throw new InputError(`name a file to write, ending in ${endings}`, "output");
  const ending = typedFormat(target, formats) ?? (endingOf(output) || formats[0]);
  const format = formats.find((known) => known === ending);
  if (!format) throw new InputError(`${quote(output)} must end in ${endings}`, "output");
  return format;
}

/**
 * Keeps parts in memory until they come briskly, or end. No draft exists during a job's long computations, then,
 * and a signal ends the process at once.
 */
async function* holdBack(parts: ByteStream): AsyncGenerator<Uint8Array | string> {
  let held: Uint8Array[] | null = [];
  let size = 0;
  let last = Date.now();
  for await (const part of parts) {
    size += part.length;
    const isBrisk = Date.now() - last < BRISK_MILLISECONDS;
    last = Date.now();
    if (held && size < (isBrisk ? MIN_HELD_BYTES : MAX_HELD_BYTES)) {
      // A copy, since a job may reuse its buffers.
      held.push(Buffer.from(part));
      continue;
    }
    if (held) yield Buffer.concat(held);
    held = null;
    yield part;
  }
  if (held) yield Buffer.concat(held);
}

/** Opens the file for the first part. Each is written while the next is made; waiting for that lets signals through. */
async function copyTo(open: () => number, name: string, parts: ByteStream): Promise<void> {
  let file: number | undefined;
  let writing = Promise.resolve<Error | null>(null);
  const finish = async (): Promise<void> => {
    const error = await writing;
    if (error) throw new Error(`cannot write ${name}: ${describeSystemError(error)}`);
  };
  try {
    for await (const part of parts) {
      await finish();
      file ??= open();
      writing = new Promise((resolve) => writeFile(file as number, part, resolve));
    }
  } finally {
    await finish();
  }
}

async function writeToStandardOutput(parts: ByteStream): Promise<void> {
  // Node's stream for a file takes no notice of a short write, as on a full disk.
  if (fstatSync(STANDARD_OUTPUT).isFile()) return copyTo(() => STANDARD_OUTPUT, "to standard output", parts);
  // Each write reports its own error.
  process.stdout.on("error", () => {});
  for await (const part of parts) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(part, resolve),
    );
    // A reader such as `head` may stop early; that is no fault.
    if (error?.code === "EPIPE") return;
    if (error) throw new Error(`cannot write to standard output: ${describeSystemError(error)}`);
  }
}

/** Writes to standard output, a pipe or an open file, or to a draft that replaces the file only once it is whole. */
export async function writeOutput(path: string | undefined, parts: ByteStream): Promise<void> {
  if (path === undefined || path === "-") return writeToStandardOutput(parts);
  const name = quote(path);
  const orRefuse = <T>(open: () => T): T => {
    try {
      return open();
    } catch (error) {
      throw new InputError(`cannot write ${name}: ${describeSystemError(error)}`, "output");
    }
  };
  const to = orRefuse(() => findDestination(path));
  if (to.kind === "descriptor")
    return to.file === STANDARD_OUTPUT ? writeToStandardOutput(parts) : copyTo(() => to.file, name, parts);
  if (to.kind === "stream") {
    const file = orRefuse(() => openSync(to.path, statSync(to.path).isFile() ? "a" : "w"));
    return copyTo(() => file, name, parts).finally(() => closeSync(file));
  }
  const draft = new Draft(to.path);
  try {
    await copyTo(() => orRefuse(() => draft.open(to.mode)), name, holdBack(parts));
    draft.commit();
  } finally {
    draft.release();
  }
}

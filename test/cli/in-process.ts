import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { program } from "../../src/cli/program.ts";

/** Runs a command on this thread, whose code is already optimised, and resolves to what it wrote to standard error. */
export async function runHere(folder, words) {
  const home = process.cwd();
  let written = "";
  const stderr = vi.spyOn(process.stderr, "write").mockImplementation((line) => {
    written += line;
  });
  process.chdir(folder);
  try {
    await program(words).parseAsync(words, { from: "user" });
    return written;
  } finally {
    process.chdir(home);
    stderr.mockRestore();
  }
}

/** As `commandIn`, for tests that are not about the process, its workers or its standard output. A refusal rejects. */
export function commandHere(folder) {
  const notes = (line) => runHere(folder, line.split(" "));
  /** Standard error must be empty, or match `note`. */
  const succeed = async (line, note = /^$/) => expect(await notes(line)).toMatch(note);
  const file = async (line, name, note) => {
    await succeed(`${line} -o ${name}`, note);
    return readFileSync(join(folder, name));
  };
  const text = async (line, note) => String(await file(line, "output", note));
  return { notes, succeed, text, file, json: async (line) => JSON.parse(await text(line)) };
}

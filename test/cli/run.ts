import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

export const BIN = resolve("dist/node/bicomplex.cjs");

/** For programs that use the network. Any other Node would spend longer on these certificates than on its command. */
export const NETWORK_ENV = { ...process.env };
delete process.env.NODE_EXTRA_CA_CERTS;

/** A folder that is removed when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "bicomplex-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The built command, run in a folder. */
export function commandIn(folder) {
  const run = (line) =>
    spawnSync(process.execPath, [BIN, ...(Array.isArray(line) ? line : line.split(" "))], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1e8,
    });
  /** Standard error must be empty, or match `note`. */
  const text = (line, note = /^$/) => {
    const { status, stdout, stderr } = run(line);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(note) });
    return stdout;
  };
  const file = (line, name, note) => {
    text(`${line} -o ${name}`, note);
    return readFileSync(join(folder, name));
  };
  return { run, text, file, json: (line) => JSON.parse(text(line)) };
}

export const arrayBufferOf = (bytes) => new Uint8Array(bytes).buffer;

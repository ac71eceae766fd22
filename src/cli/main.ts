#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../input-error.ts";
import { flagOf } from "../scene/fields.ts";
import { program } from "./program.ts";

function fail(message: string, code: number): void {
  process.stderr.write(`bicomplex: ${message.trim().replace(/\s*[\r\n]\s*/g, " ")}\n`);
  process.exitCode = code;
}

// A reader such as `head` may stop early; that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(`cannot write to standard output: ${error.message}`, 1);
  process.exit();
});

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) fail(error.message.replace(/^error: /, ""), 2);
  } else if (error instanceof InputError) {
    fail(error.field ? `${flagOf(error.field)}: ${error.message}` : error.message, 2);
  } else {
    fail((error as Error).message, 1);
  }
}

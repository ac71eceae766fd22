import { CommanderError } from "commander";
import { InputError } from "../base/input-error.ts";
import { flagOf } from "../scene/schema/fields.ts";
import { program } from "./program.ts";

function fail(message: string, code: number): void {
  process.stderr.write(`bicomplex: ${message.trim().replace(/\s*[\r\n]\s*/g, " ")}\n`);
  process.exitCode = code;
}

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) fail(error.message.replace(/^error: /, ""), 2);
  } else if (error instanceof InputError) {
    fail(error.field ? `${flagOf(error.field)}: ${error.message}` : error.message, 2);
  } else {
    fail((error as Error).message, 1);
  }
}

program(process.argv).parseAsync().catch(report);

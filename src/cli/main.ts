import { CommanderError, Option } from "commander";
import { InputError } from "../base/input-error.ts";
import { flagOf } from "../scene/schema/fields.ts";
import { respellFlags } from "./flags.ts";
import { writeOutput } from "./output.ts";
import { program } from "./program.ts";

function fail(message: string, code: number): void {
  process.stderr.write(`bicomplex: ${message.trim().replace(/\s*[\r\n]\s*/g, " ")}\n`);
  process.exitCode = code;
}

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    fail(error.message.replace(/^error: /, ""), 2);
  } else if (error instanceof InputError) {
    fail(error.field ? `${flagOf(error.field)}: ${error.message}` : error.message, 2);
  } else {
    fail((error as Error).message, 1);
  }
}

async function main(words: readonly string[]): Promise<void> {
  const root = program(words);
  const commands = [root, ...root.commands];
  // The help and the version are written as any result is, so that a full disk or a closed pipe is met the same way.
  const printed: string[] = [];
  for (const command of commands) command.configureOutput({ writeOut: (text) => printed.push(text) });
  const options = [new Option("--help"), ...commands.flatMap((command) => command.options)];
  try {
    await root.parseAsync(respellFlags(words, options), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
    await writeOutput(undefined, printed);
  }
}

main(process.argv.slice(2)).catch(report);

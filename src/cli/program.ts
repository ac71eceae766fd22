import { Command, Option } from "commander";
import { version } from "../../package.json";
import { InputError, quote } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import { suggestion } from "../scene/parse/words.ts";
import { FIELD_NAMES, fieldOf, flagOf, type Group } from "../scene/schema/fields.ts";
import { COMMAND_GROUPS } from "../scene/schema/ignored-fields.ts";
import { COMMANDS } from "./commands.ts";
import { checkFlags } from "./flag-notes.ts";
import { type Flags, resolveFlags } from "./flags.ts";

/** Every command takes every field, so that one set of flags serves a whole script. Help shows those it uses. */
function addSceneOptions(command: Command, groups: readonly Group[] | "all"): void {
  const uses = (own: readonly Group[]): boolean =>
    groups === "all" || own.some((group) => groups.includes(group));
  command.optionsGroup("Scene:");
  command.option(
    "--scene <file>",
    "start from a scene: JSON, an exported PNG, PLY, GLB, PDF, SVG or HTML, a viewer URL, or a .kfr, .f3.toml, .xpf or .par place",
  );
  command.option("--entry <name>", "which entry of a .par file to open");
  command.option("--preset <name>", "start from a named scene");
  for (const name of FIELD_NAMES) {
    const field = fieldOf(name);
    const hidden = !uses(field.groups);
    if (typeof field.initial === "boolean") {
      command.addOption(new Option(flagOf(name), field.help).hideHelp(hidden));
      command.addOption(new Option(flagOf(name).replace("--", "--no-")).hideHelp());
      continue;
    }
    const choices = [field.choices ?? [], field.besides ?? []].flat().join(", ");
    const help = `${field.help}${choices && `: ${choices}`} (default: ${field.format(field.initial)})`;
    const option = new Option(`${flagOf(name)} <value>`, help).hideHelp(hidden);
    if (name === "vary")
      option.argParser((value: string, earlier?: string) => (earlier ? `${earlier};${value}` : value));
    command.addOption(option);
    if (name === "centre")
      command
        .addOption(new Option("--center <value>").hideHelp())
        .on("option:center", (value: string) => command.setOptionValue(name, value));
    if (name !== "c") continue;
    for (const k of [1, 2])
      command.addOption(new Option(`--c${k} <value>`, `the component c${k} of c`).hideHelp(hidden));
  }
}

/** Building every command's flags would slow each start, so only those named among `words` get theirs. */
export function program(words: readonly string[]): Command {
  const root = new Command("bicomplex")
    .description(
      "See, slice and export bicomplex Julia and Mandelbrot sets. With no command, it serves the viewer.",
    )
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });

  for (const [name, { summary, options, run }] of Object.entries(COMMANDS)) {
    const groups = COMMAND_GROUPS[name];
    const command = root.command(name, { isDefault: name === "serve" }).description(summary);
    for (const [flag, help] of options) command.option(flag, help);
    if (groups && words.includes(name)) addSceneOptions(command, groups);
    // The default command is also where a misspelt one ends up.
    command.allowExcessArguments(name === "serve").allowUnknownOption(name === "serve");
    const runWithScene = async (flags: Flags): Promise<void> => {
      const notes: Note[] = [];
      const onNote = (note: Note) => notes.push(note);
      const scene = resolveFlags(flags, onNote);
      await run({ flags, scene, onNote });
      // Only now, so that they are clear of the progress bar, and bad input still gives one line.
      if (groups) notes.push(...checkFlags(name, flags, scene));
      for (const text of new Set(notes.map((note) => note.text))) process.stderr.write(`note: ${text}\n`);
    };
    command.action((flags: Flags) => {
      const [stray] = command.args;
      if (stray === undefined) return runWithScene(flags);
      const names = Object.keys(COMMANDS);
      const hint = suggestion(stray, names) || `; the commands are ${names.join(", ")}`;
      throw new InputError(`unknown ${stray.startsWith("-") ? "option" : "command"} ${quote(stray)}${hint}`);
    });
  }
  return root;
}

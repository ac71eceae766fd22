import { FIELDS, flagOf, type Scene } from "./fields.ts";
import { changedFields } from "./scene.ts";

/** A command line, for a POSIX shell, whose flags resolve to exactly this scene. */
export function commandLine(scene: Scene, command: string, output: string): string {
  const flags = changedFields(scene).map(([name, text]) => {
    if (typeof FIELDS[name].initial === "boolean")
      return scene[name] ? flagOf(name) : flagOf(name).replace("--", "--no-");
    // Field texts never hold a quote, so quoting them is enough.
    return `${flagOf(name)} ${/^[\w.,:=@+-]+$/.test(text) ? text : `'${text}'`}`;
  });
  return ["bicomplex", command, ...flags, "-o", output].join(" ");
}

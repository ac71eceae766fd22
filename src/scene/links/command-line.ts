import { FIELDS, type FieldName, fieldOf, flagOf, type Scene } from "../schema/fields.ts";
import { findUse, whyIgnored } from "../schema/ignored-fields.ts";
import { changedFields, INITIAL_SCENE } from "../schema/scene.ts";
import { sceneHash } from "./url.ts";

/** `windows` is for both PowerShell and cmd. */
export type Shell = "posix" | "windows";

const TO_WORD: Record<Shell, (text: string) => string> = {
  posix: (text) => (/^[\w.,:=@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`),
  // PowerShell reads a bare comma as a list, and splits a word that starts with a dash at its first point.
  windows: (text) => (/^\w[\w.-]*$/.test(text) ? text : `"${text}"`),
};

/** No one way to write these in quotes suits both of Windows's shells. */
const UNQUOTABLE = /["“”„$`%!\\\r\n]/;

/**
 * A command line whose flags resolve to exactly this scene. Fields that would get a note as flags, such as the
 * camera, go into a link.
 */
export function commandLine(scene: Scene, command: string, output: string, shell: Shell = "posix"): string {
  const toWord = TO_WORD[shell];
  if (shell === "windows" && changedFields(scene).some(([, text]) => UNQUOTABLE.test(text)))
    return `bicomplex ${command} --scene ${toWord(sceneHash(scene))} -o ${output}`;
  const use = findUse(command, output, scene);
  const linked: Partial<Record<FieldName, unknown>> = {};
  const flags = changedFields(scene).flatMap(([name, text]) => {
    if ((use && whyIgnored(scene, name, use)) || fieldOf(name).doubt?.(text)) {
      linked[name] = scene[name];
      return [];
    }
    if (typeof FIELDS[name].initial === "boolean")
      return scene[name] ? flagOf(name) : flagOf(name).replace("--", "--no-");
    return `${flagOf(name)} ${toWord(text)}`;
  });
  const link = Object.keys(linked).length
    ? ["--scene", toWord(sceneHash({ ...INITIAL_SCENE, ...linked } as Scene))]
    : [];
  return ["bicomplex", command, ...flags, ...link, "-o", output].join(" ");
}

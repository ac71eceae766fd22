import { FIELDS, type FieldName, fieldOf, flagOf, type Scene } from "../schema/fields.ts";
import { findUse, whyIgnored } from "../schema/ignored-fields.ts";
import { changedFields, INITIAL_SCENE } from "../schema/scene.ts";
import { sceneHash } from "./url.ts";

/** Field texts never hold a quote, so quoting them is enough. */
const toWord = (text: string): string => (/^[\w.,:=@+-]+$/.test(text) ? text : `'${text}'`);

/**
 * A command line, for a POSIX shell, whose flags resolve to exactly this scene. Fields that would get a note as
 * flags, such as the camera, go into a link.
 */
export function commandLine(scene: Scene, command: string, output: string): string {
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

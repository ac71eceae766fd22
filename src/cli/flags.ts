import type { Option } from "commander";
import { InputError, inField, quote } from "../base/input-error.ts";
import type { OnNote } from "../base/note.ts";
import { NO_ENTRIES } from "../formats/places/open-place.ts";
import { count } from "../scene/parse/kinds.ts";
import { LIMITS } from "../scene/parse/limits.ts";
import { startFromPreset } from "../scene/presets/presets.ts";
import { FIELD_NAMES, type Scene } from "../scene/schema/fields.ts";
import { COMPONENTS, INITIAL_SCENE, withFields } from "../scene/schema/scene.ts";
import { loadKeyframes, loadPalette, loadScene } from "./input.ts";

type TextFlag =
  | "scene"
  | "entry"
  | "preset"
  | "c1"
  | "c2"
  | "output"
  | "threads"
  | "shard"
  | "port"
  | "method"
  | "palette"
  | "keyframes";
export type Flags = Partial<Record<TextFlag, string>> & { ascii?: boolean } & Record<string, unknown>;

function baseScene({ scene, entry, preset, vary }: Flags, onNote: OnNote): Scene {
  if (entry !== undefined && scene === undefined) onNote(NO_ENTRIES);
  if (scene !== undefined && preset !== undefined)
    throw new InputError("give either it or --scene, not both", "preset");
  if (scene === undefined) return preset === undefined ? INITIAL_SCENE : startFromPreset(preset, { vary });
  return inField("scene", () => loadScene(scene, { entry, onNote }));
}

export function resolveFlags(flags: Flags, onNote: OnNote): Scene {
  const { keyframes, palette } = flags;
  return withFields(baseScene(flags, onNote), {
    ...Object.fromEntries([...FIELD_NAMES, ...COMPONENTS].map((name) => [name, flags[name]])),
    palette: palette && inField("palette", () => loadPalette(palette)),
    keyframes: keyframes && inField("keyframes", () => loadKeyframes(keyframes)),
  });
}

export const readShard = ({ shard = "1/1" }: Flags): [index: number, shards: number] =>
  inField("shard", () => {
    const parts = shard.split("/");
    if (parts.length !== 2) throw new InputError(`${quote(shard)} must be K/N, with K from 1 to N`);
    const shards = count(1, LIMITS.sweepCells).parse(parts[1]);
    return [count(1, shards).parse(parts[0]) - 1, shards];
  });

const simplify = (flag = ""): string => flag.toLowerCase().replace(/[-_]/g, "");

/** The words, with each flag as its option spells it: `--Method` or `--pointSize` is read as a link's names are. */
export function respellFlags(words: readonly string[], options: readonly Option[]): string[] {
  let isValue = false;
  return words.map((word) => {
    const [flag] = word.split("=", 1);
    const option = isValue
      ? undefined
      : options.find(
          ({ long, short }) => flag === short || (flag.startsWith("--") && simplify(flag) === simplify(long)),
        );
    isValue = flag === word && Boolean(option?.required);
    return option && flag !== option.short ? option.long + word.slice(flag.length) : word;
  });
}

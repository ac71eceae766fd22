import { InputError } from "../../base/input-error.ts";
import { blankComments, parseExactJson } from "./exact-json.ts";
import type { Kind } from "./kinds.ts";
import { LIMITS } from "./limits.ts";

/** A time in seconds, and the fields that differ from the scene's then, as JSON values or texts. */
export type Keyframe = { readonly time: number } & Readonly<Record<string, unknown>>;

const EXAMPLE = '[{"time":0,"c":"i"},{"time":4,"c":"-1"}]';

/** A list in JSON. Its fields are checked by `withFields`, which knows them. */
export const keyframes: Kind<readonly Keyframe[]> = {
  isJson: true,
  format: (value) => JSON.stringify(value),
  parse(text) {
    const list = blankComments(text).trimStart().startsWith("[") ? parseExactJson(text, "it") : null;
    if (!Array.isArray(list) || list.length === 0)
      throw new InputError(`it must be a JSON list like ${EXAMPLE}`);
    if (list.length > LIMITS.keyframes)
      throw new InputError(`it has ${list.length} entries; at most ${LIMITS.keyframes} are allowed`);
    list.forEach((keyframe, k) => {
      const time: unknown = keyframe?.time;
      if (typeof time !== "number" || !(time >= 0 && time <= LIMITS.magnitude))
        throw new InputError(`entry ${k + 1} needs a time in seconds, as in ${EXAMPLE}`);
      if (k > 0 && time <= list[k - 1].time)
        throw new InputError(`entry ${k + 1} must come later than the one before`);
    });
    return list;
  },
};

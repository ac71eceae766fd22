import { InputError, quote } from "../../base/input-error.ts";
import type { Parts } from "../../math/bicomplex.ts";
import { UNIT_NAMES, type UnitName } from "../../math/tricomplex.ts";
import { type Slice, UNITS, unitOf } from "../../space/slice.ts";
import { choice, type Kind, modest, within } from "./kinds.ts";
import { parseExactReal, parseList } from "./numbers.ts";
import { plain } from "./words.ts";

const NORMAL_NAMES = ["re", "i1", "i2", "j"] as const;
const ALIASES = new Map([
  ["i", "i1"],
  ["1", "re"],
  ["real", "re"],
]);
const FORMS = "write j=0, i2=0.1, i1=…, re=… or n0,n1,n2,n3=d";

function parseNormal(text: string): Parts {
  const unit = (NORMAL_NAMES as readonly string[]).indexOf(ALIASES.get(text) ?? text);
  if (unit >= 0) return UNITS[unit];
  if (!/[,; ]/.test(text)) throw new InputError(`${quote(text)} is not a unit; ${FORMS}`);
  const [re, i1, i2, j] = parseList(text, [4], "0,0,1,1").map(modest);
  if (!(re || i1 || i2 || j))
    throw new InputError("the normal 0,0,0,0 has no direction; one of its parts must not be 0");
  return [re, i1, i2, j];
}

/** `normal=offset`, then optionally `@x,y,z` for the tilt in degrees. */
export const slice: Kind<Slice> = {
  object: {
    keys: ["normal", "offset", "tilt"],
    text: ({ normal = "j", offset = "0", tilt = "0;0;0" }) => `${normal}=${offset}@${tilt}`,
  },
  parse(text) {
    const match = /^([^=@]+)=([^=@]+)(?:@([^=@]+))?$/.exec(plain(text));
    if (!match) throw new InputError(`${quote(text)} is not a slice; ${FORMS}`);
    const [x, y, z] = parseList(match[3] ?? "0,0,0", [3], "20,0,0").map((degrees) =>
      within(degrees, -360, 360),
    );
    return {
      normal: parseNormal(match[1].trim()),
      offset: modest(parseExactReal(match[2])),
      tilt: [x, y, z],
    };
  },
  format({ normal, offset, tilt }) {
    const unit = unitOf(normal);
    const direction = normal[unit] === 1 ? NORMAL_NAMES[unit] : normal.join(",");
    return `${direction}=${offset}${tilt.some(Boolean) ? `@${tilt.join(",")}` : ""}`;
  },
};

const unitName = choice(UNIT_NAMES);

/** Three of the eight tricomplex units. */
export const units: Kind<readonly UnitName[]> = {
  format: (names) => names.join(","),
  parse(text) {
    const names = plain(text)
      .split(/ ?[,; ] ?/)
      .map((name) => unitName.parse(name.replace(/^[ij]$/, "$&1").replace(/^re(al)?$/, "1")));
    if (names.length !== 3) throw new InputError(`${quote(text)} must be three units, like 1,j1,j2`);
    const twice = names.find((name, k) => names.indexOf(name) < k);
    if (twice) throw new InputError(`${quote(text)} has the unit ${twice} twice`);
    return names;
  },
};

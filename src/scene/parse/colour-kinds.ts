import { InputError, quote } from "../../base/input-error.ts";
import { BACKGROUNDS, type Background } from "../../colour/backgrounds.ts";
import { readColour, toHex } from "../../colour/css-colour.ts";
import type { Light } from "../../colour/look.ts";
import { PALETTES } from "../../colour/palette-names.ts";
import type { Palette } from "../../colour/palettes.ts";
import { formatStops, readStops } from "../../colour/stops.ts";
import type { Range } from "../../math/range.ts";
import { ANY_COLOUR, type Kind, numbers } from "./kinds.ts";
import { plain, suggestion } from "./words.ts";

/** One of some names, or any CSS colour, which is kept as `#rrggbb`. */
export const nameOrColour = <const T extends string>(choices: readonly T[]): Kind<T | `#${string}`> => ({
  choices,
  besides: ANY_COLOUR,
  format: String,
  parse(text) {
    const typed = plain(text);
    const name = choices.find((choice) => choice === typed);
    const colour = name ? null : readColour(typed);
    if (!name && !colour)
      throw new InputError(
        `${quote(text)} is not known; choose ${choices.join(", ")}, or a colour like #f80`,
      );
    return name ?? (toHex(colour ?? []) as `#${string}`);
  },
});

export const background: Kind<Background> = nameOrColour(BACKGROUNDS);

export const palette: Kind<Palette> = {
  choices: PALETTES,
  besides: "NAME_r reversed, or colours like #001,#f80@0.3,white",
  format: String,
  parse(text) {
    const typed = plain(text.trim().replace(/[,;]?\s*\n/g, ","));
    const [, name, reversed] = /^([a-z]+)([_ -]r)?$/.exec(typed.replace("gray", "grey")) ?? [];
    if (PALETTES.includes(name)) return reversed ? `${name}_r` : name;
    if (name && !readColour(typed))
      throw new InputError(
        `${quote(text)} is not known${suggestion(name, PALETTES) || `; choose ${PALETTES.join(", ")}, or list colours`}`,
      );
    return formatStops(readStops(typed));
  },
};

export const range = numbers<Range>(
  "0,100",
  ([low, high]) => {
    if (!(low < high))
      throw new InputError(
        `its low end ${low} must be below its high end ${high}; a palette is reversed by _r`,
      );
  },
  0,
  1e15,
);

export const light = numbers<Light>("-45,40", ([azimuth, elevation]) => {
  if (Math.abs(azimuth) > 360 || Math.abs(elevation) > 90)
    throw new InputError("its azimuth must be within ±360 degrees, and its elevation within ±90");
});

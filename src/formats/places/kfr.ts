// Kalles Fraktaler: one `Key: value` a line, of which the first of each key holds.

import { quote } from "../../base/input-error.ts";
import { toHex } from "../../colour/css-colour.ts";
import { clamp } from "../../math/range.ts";
import { colourByMethod, readColours } from "./kfr-palette.ts";
import { checkDepth, closePalette, fitToHeight, otherFormula, type Place, readNumber } from "./place.ts";

export const isKfr = (text: string): boolean =>
  /^[ \t]*(Re|Zoom)[ \t]*:/m.test(text) && /^[ \t]*(Im|Iterations)[ \t]*:/m.test(text);

const CUSTOM_BAILOUT = 3;

export function readKfr(text: string): Place {
  const values = new Map(
    Array.from(
      text.matchAll(/^[ \t]*(\w+)[ \t]*:(.*)$/gm),
      ([, key, value]) => [key, value.trim()] as const,
    ).reverse(),
  );
  const number = (key: string, usual?: string): number => Number(readNumber(key, values.get(key) ?? usual));
  if (number("UseHybridFormula", "0") !== 0) throw otherFormula("a hybrid");
  if (number("FractalType", "0") !== 0) throw otherFormula(`FractalType ${number("FractalType")}`);
  if (number("SeedR", "0") || number("SeedI", "0")) throw otherFormula("started from a seed other than 0");
  const halfHeight = checkDepth(2 / number("Zoom"), `Zoom ${quote(values.get("Zoom"))}`);
  const keys = readColours(values.get("Colors") ?? "");
  const gradient = keys && colourByMethod(keys, number);
  const [interior] = readColours(values.get("InteriorColor") ?? "") ?? [[0, 0, 0]];
  const isBanded =
    gradient && !gradient.exterior && (number("Smooth", "1") === 0 || number("Flat", "0") !== 0);
  return {
    // Older versions have `Rotate`, in radians and the other way round.
    orientation: {
      rotate: values.has("RotateAngle") ? number("RotateAngle") : (-180 * number("Rotate", "0")) / Math.PI,
      flip: number("ImagPointsUp", "0") === 0,
    },
    colours: keys
      ? {
          ...(gradient ?? { palette: closePalette(keys) }),
          shading: isBanded ? "banded" : "smooth",
          interior: toHex(interior),
          relief: number("Slopes", "0") ? clamp(number("SlopeRatio", "50") / 100, 0, 1) : 0,
        }
      : undefined,
    centre: [readNumber("Re", values.get("Re")), readNumber("Im", values.get("Im"))],
    // Only the text in a picture gives its size.
    ...fitToHeight(halfHeight, [number("ImageWidth", "1"), number("ImageHeight", "1")]),
    c: null,
    degree: number("Power", "2"),
    iterations: number("Iterations", "200"),
    bailout:
      number("BailoutRadiusPreset", "0") === CUSTOM_BAILOUT ? number("BailoutRadiusCustom", "2") : undefined,
    dropped: [
      keys ? !gradient && "colouring method" : Boolean(values.get("Colors")) && "colours",
      (number("Ratio", "360") !== 360 || number("StretchAmount", "0") !== 0) && "stretch",
      number("ExponentialMap", "0") !== 0 && "exponential map",
    ],
  };
}

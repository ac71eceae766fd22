// Kalles Fraktaler: one `Key: value` a line, of which the first of each key holds.

import { quote } from "../../base/input-error.ts";
import { checkDepth, fitToHeight, otherFormula, type Place, readNumber } from "./place.ts";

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
  return {
    centre: [readNumber("Re", values.get("Re")), readNumber("Im", values.get("Im"))],
    // Only the text in a picture gives its size.
    ...fitToHeight(halfHeight, [number("ImageWidth", "1"), number("ImageHeight", "1")]),
    c: null,
    degree: number("Power", "2"),
    iterations: number("Iterations", "200"),
    bailout:
      number("BailoutRadiusPreset", "0") === CUSTOM_BAILOUT ? number("BailoutRadiusCustom", "2") : undefined,
    dropped: [
      Boolean(number("Rotate", "0") || number("RotateAngle", "0") % 360) && "rotation",
      (number("Ratio", "360") !== 360 || number("StretchAmount", "0") !== 0) && "stretch",
      number("ExponentialMap", "0") !== 0 && "exponential map",
    ],
  };
}

import { InputError, quote } from "../../base/input-error.ts";
import { type Angle, formatAngle, gcd } from "../../math/angle.ts";
import { type Kind, several } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { plain } from "./words.ts";

/** A fraction of a turn. A decimal is the fraction that it spells, and whole turns are dropped. */
export const angle: Kind<Angle> = {
  format: formatAngle,
  toJson: formatAngle,
  parse(text) {
    const [, sign, whole, places = "", divisor = "1"] =
      /^([+-]?)(\d{0,99})(?:\.(\d{0,99})| ?\/ ?(\d+))?$/.exec(plain(text)) ?? [];
    if (!(whole || places) || +divisor === 0)
      throw new InputError(`${quote(text)} is not an angle; write a fraction of a turn, like 1/7`);
    const q = Number(divisor + "0".repeat(places.length));
    if (q > LIMITS.denominator) {
      const most = LIMITS.denominator.toLocaleString("en");
      throw new InputError(`the denominator of ${quote(text)} is past the limit of ${most}`);
    }
    const p = (Number(BigInt(sign + whole + places) % BigInt(q)) + q) % q;
    return [p / gcd(p, q), q / gcd(p, q)];
  },
};

export const angles: Kind<readonly Angle[]> = {
  ...several(angle, LIMITS.rays, (text) => text.split(/(?<=\d) +(?=[\d.+-])|[;,]/)),
  format: (values) => values.map(formatAngle).join(),
};

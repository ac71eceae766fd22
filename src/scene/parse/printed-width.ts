import { InputError, quote } from "../../base/input-error.ts";
import type { Kind } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { parseReal } from "./numbers.ts";

const MILLIMETRES = { mm: 1, cm: 10, in: 25.4, pt: 25.4 / 72 };

/** In millimetres, as is a bare number. */
export const printedWidth: Kind<number> = {
  format: (value) => `${value}mm`,
  parse(text) {
    const [, number, unit = "mm"] = /^(.*?\d\.?)\s*(mm|cm|in|pt)?$/.exec(text.trim().toLowerCase()) ?? [];
    if (!number) throw new InputError(`${quote(text)} must be a length in mm, cm, in or pt, like 85mm`);
    const value = Number((parseReal(number) * MILLIMETRES[unit as "mm"]).toPrecision(12));
    if (value >= LIMITS.narrowestFigure && value <= LIMITS.figureSide) return value;
    throw new InputError(`${quote(text)} must be from ${LIMITS.narrowestFigure}mm to ${LIMITS.figureSide}mm`);
  },
};

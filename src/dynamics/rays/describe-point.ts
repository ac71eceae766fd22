import type { SpecialPoint } from "./special-point.ts";

export const describePoint = ({ kind, preperiod, period }: SpecialPoint): string =>
  kind === "centre"
    ? `the centre of a component of period ${period}`
    : `a Misiurewicz point of preperiod ${preperiod} and period ${period}`;

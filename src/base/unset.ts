/**
 * The first value of a hot class's field that is set before it is read. It is no whole number, or V8 would keep the
 * field as an integer and throw its optimised code away at the first fraction.
 */
export const UNSET: number = 0.5;

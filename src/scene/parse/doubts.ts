// Numbers that have one reading here, but that their writer may have meant otherwise.

import { quote } from "../../base/input-error.ts";
import { formatMulticomplex, parseMulticomplex } from "./numbers.ts";
import { plain } from "./words.ts";

export interface Doubt {
  readonly text: string;
  /** How to write what may have been meant. */
  readonly meant: string;
}

const reread = (text: string): string => formatMulticomplex(parseMulticomplex(text));

/** `0,1` has a decimal comma, though `0,-1` is a pair. Nobody means a pair by `0,25` or `-0,5`. */
export function doubtComma(typed: string): Doubt | null {
  const text = plain(typed);
  if (!/^(?!-0,)[+-]?\d+,\d$/.test(text)) return null;
  const meant = reread(`(${text})`);
  if (meant === reread(text)) return null;
  return {
    text: `${quote(text)} is read as ${reread(text)}, with a decimal comma; the pair (${text}) is ${meant}`,
    meant,
  };
}

/** Python and engineers write j for i. */
export function doubtJ(typed: string): Doubt | null {
  const text = plain(typed);
  const value = parseMulticomplex(text);
  if ("c1" in value || value[3] === 0 || !/j/.test(text) || /i|j\d|sqrt/.test(text)) return null;
  const meant = formatMulticomplex([value[0], value[3], 0, 0]);
  return {
    text: `the j of ${quote(text)} is read as the hyperbolic unit; for the imaginary one, write ${meant}`,
    meant,
  };
}

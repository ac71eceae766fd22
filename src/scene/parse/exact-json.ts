import { InputError } from "../../base/input-error.ts";
import { toReal } from "../../math/decimal.ts";

/** A string is matched too, so that what is inside it stays. One left open runs to the end, which keeps this linear. */
const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi;

const isLong = (token: string): boolean =>
  token[0] !== '"' && token.length > 16 && typeof toReal(token.toLowerCase()) === "string";

/** Spaces take the comments' place, so that positions in messages hold. */
export const blankComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (match, string?: string) => string ?? match.replace(/./g, " "));

/** What other languages allow. Engines do not name these, and word their own messages differently. */
const SLIPS: readonly [RegExp, string][] = [
  [/,\s*[\]}]/, "a comma before a closing bracket"],
  [/['‘’“”]/, 'quotes other than "'],
  [/[{,]\s*[a-z]\w*\s*:/i, "a name without quotes, which a shell may have removed"],
];

function findCause(json: string, error: Error): string {
  const outside = json.replace(STRING_OR_COMMENT, (string) => "0".repeat(string.length));
  for (const [pattern, slip] of SLIPS) {
    const at = outside.search(pattern);
    if (at >= 0) return `line ${json.slice(0, at + 1).split(/\r\n?|\n/).length} has ${slip}`;
  }
  return error.message.replace(/[\s\p{Cc}]+/gu, " ");
}

/** `JSON.parse`, but comments are skipped, and a number that no double holds comes back as its text. */
export function parseExactJson(text: string, subject: string): unknown {
  const json = blankComments(text);
  try {
    // First as it is, so that positions in messages hold.
    JSON.parse(json);
  } catch (error) {
    throw new InputError(`${subject} is not valid JSON: ${findCause(json, error as Error)}`);
  }
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (isLong(token) ? `"${token}"` : token)));
}

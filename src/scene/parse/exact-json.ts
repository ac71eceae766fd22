import { toReal } from "../../math/decimal.ts";

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi;

const isLong = (token: string): boolean =>
  token[0] !== '"' && token.length > 16 && typeof toReal(token.toLowerCase()) === "string";

/** `JSON.parse`, but a number that no double holds comes back as its text. */
export function parseExactJson(json: string): unknown {
  // First as it is, so that positions in messages hold.
  JSON.parse(json);
  return JSON.parse(json.replace(STRING_OR_NUMBER, (token) => (isLong(token) ? `"${token}"` : token)));
}

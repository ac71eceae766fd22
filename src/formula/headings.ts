// What stands before a formula where it is defined: `f(z) =`, `z ↦`, `z_{n+1} =`, `lambda z:` or `@(z)`.
import { quote } from "../base/input-error.ts";
import { NO_MEMORY } from "./names.ts";
import { failAt, type Token } from "./tokens.ts";

export interface Heading {
  /** In tokens. */
  readonly length: number;
  /** What it calls z. */
  readonly variable?: string;
}

const NAME = "[A-Za-z]\\w* ";
const VARIABLE = "(?<variable>[A-Za-z][A-Za-z\\d]*)(?:_[nk])? ";
const PARAMETERS = `${VARIABLE}(?:[,;] ${NAME})*`;
const NEXT = /^(?<variable>[A-Za-z]+)_\{[nk]\+1\} = /;

/** Each is matched against tokens that are followed by one space. */
const HEADINGS = [
  NEXT,
  `^(?:${NAME}: )?${VARIABLE}→ `,
  `^${NAME}\\( ${PARAMETERS}\\) [=→] `,
  `^def ${NAME}\\( ${PARAMETERS}\\) : (?:; )*return `,
  `^(?:${NAME}= )?lambda ${PARAMETERS}: `,
  `^(?:${NAME}= )?@ \\( ${PARAMETERS}\\) `,
  `^${NAME}= `,
].map((pattern) => new RegExp(pattern));

const spell = (tokens: readonly Token[]): string => tokens.map(({ text }) => `${text} `).join("");

export function findHeading(tokens: readonly Token[]): Heading | null {
  const text = spell(tokens);
  const match = HEADINGS.map((heading) => heading.exec(text)).find(Boolean);
  return match ? { length: match[0].split(" ").length - 1, variable: match.groups?.variable } : null;
}

/**
 * A scheme's lines in the order in which they are computed, and the name of what it iterates.
 * Papers start with `x_{n+1} = …` and end with the stage that comes first.
 */
export function orderSteps(tokens: readonly Token[]): { tokens: Token[]; variable?: string } {
  const end = tokens[tokens.length - 1];
  const all: Token[][] = [[]];
  for (const token of tokens.slice(0, -1)) {
    all[all.length - 1].push(token);
    if (token.text === ";") all.push([]);
  }
  const lines = all.filter((line) => line.some(({ text }) => text !== ";"));
  const [next, another] = lines.filter((line) => NEXT.test(spell(line)));
  if (another) failAt(another[0], `${quote(another[0].text)} would be a second sequence`, NO_MEMORY);
  const variable = next && NEXT.exec(spell(next))?.groups?.variable;
  if (!next || next !== lines[0]) return { tokens: [...tokens], variable };
  const separator: Token = { ...end, kind: "sign", text: ";" };
  return { tokens: [...lines.reverse().flatMap((line) => [...line, separator]), end], variable };
}

// Recursive descent. From loosest to tightest: sums, products with or without a sign, negation, powers.
import { quote } from "../base/input-error.ts";
import { memo } from "../base/memo.ts";
import { BUILT_IN_NAMES, readNames } from "./names.ts";
import { type Assignment, type FunctionName, isFunction, type Steps, type Syntax } from "./syntax.ts";
import { FORMULA_LIMITS, failAt, type Place, type Token, tokenise } from "./tokens.ts";

const CLOSING = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const LONGEST_NAME = 24;

const toCallable = (name: string): FunctionName | "Q" | null =>
  name === "ln" ? "log" : name === "Q" || isFunction(name) ? name : null;

class Parser {
  private readonly tokens: Token[];
  private readonly scope: string[];
  private at = 0;
  private depth = 0;
  /** Directly between two bars, where another closes them and starts no factor. */
  private isInBars = false;

  constructor(text: string, scope: readonly string[], splitsLines: boolean) {
    this.tokens = tokenise(text, splitsLines);
    this.scope = [...scope];
  }

  /** A word is split only when it is reached, since the assignments before it add names. */
  private peek(): Token {
    const token = this.tokens[this.at];
    if (token.kind === "word" || token.kind === "name")
      this.tokens.splice(this.at, 1, ...readNames(token, this.scope));
    return this.tokens[this.at];
  }

  private take(sign: string): boolean {
    const isNext = this.tokens[this.at].kind === "sign" && this.tokens[this.at].text === sign;
    this.at += +isNext;
    return isNext;
  }

  private get hasEnded(): boolean {
    return this.tokens[this.at].kind === "end";
  }

  expect(what: string): never {
    const token = this.tokens[this.at];
    failAt(token, `${what} is missing`, this.hasEnded ? "" : `found ${quote(token.text)}`);
  }

  /** Passes over a heading such as `Q(z) =`. */
  skipHeading(): void {
    const texts = this.tokens.slice(1, 5).map(({ text }) => text);
    if (this.tokens[0].kind === "word" && texts.join("") === "(z)=") this.at = 5;
  }

  finish(): void {
    while (this.take(";"));
    const token = this.tokens[this.at];
    if (!this.hasEnded) failAt(token, `${quote(token.text)} is out of place`);
  }

  /** Every `name = …` from here on. Each name can be used after its own line. */
  assignments(): (Assignment & { place: Place })[] {
    const found: (Assignment & { place: Place })[] = [];
    for (;;) {
      while (this.take(";"));
      const place = this.tokens[this.at];
      const name = place.text;
      if ((place.kind !== "word" && place.kind !== "name") || this.tokens[this.at + 1].text !== "=")
        return found;
      if (name === "Q" || BUILT_IN_NAMES.includes(name))
        failAt(place, `${quote(name)} is taken`, "choose another name");
      if (name.length > LONGEST_NAME) failAt(place, `a name has more than ${LONGEST_NAME} characters`);
      this.at += 2;
      found.push({ name, is: this.sum(), place });
      if (!this.scope.includes(name)) this.scope.push(name);
      if (!this.take(";")) this.finish();
    }
  }

  steps(): Steps {
    const stages = this.assignments().map(({ name, is }) => ({ name, is }));
    if (!this.hasEnded) return { stages, next: this.sum() };
    const last = stages.pop();
    return last?.name === "z" ? { stages, next: last.is } : this.expect("the next z");
  }

  constants(): ReturnType<Parser["assignments"]> {
    const found = this.assignments();
    return this.hasEnded ? found : this.expect("NAME=VALUE");
  }

  sum(): Syntax {
    for (let left = this.product(); ; ) {
      const kind = this.take("+") ? "+" : this.take("-") ? "-" : null;
      if (!kind) return left;
      left = { kind, args: [left, this.product()] };
    }
  }

  /** Whether a factor follows without a sign. */
  private startsFactor(): boolean {
    const token = this.peek();
    if (token.kind === "number" && this.tokens[this.at - 1].kind === "number")
      this.expect("a sign between two numbers");
    return token.kind === "sign"
      ? CLOSING.has(token.text) || (token.text === "|" && !this.isInBars)
      : !this.hasEnded;
  }

  private product(): Syntax {
    for (let left = this.signed(); ; ) {
      const kind = this.take("/") ? "/" : this.take("*") || this.startsFactor() ? "*" : null;
      if (!kind) return left;
      left = { kind, args: [left, this.signed()] };
    }
  }

  /** Every level of nesting passes through here. */
  private signed(): Syntax {
    const { formulaDepth } = FORMULA_LIMITS;
    if (this.depth++ > formulaDepth)
      failAt(this.tokens[this.at], `it is nested more than ${formulaDepth} deep`);
    const syntax: Syntax = this.take("-")
      ? { kind: "negative", args: [this.signed()] }
      : this.take("+")
        ? this.signed()
        : this.power();
    this.depth--;
    return syntax;
  }

  private power(): Syntax {
    const base = this.atom();
    return this.take("^") ? { kind: "^", args: [base, this.signed()] } : base;
  }

  private atom(): Syntax {
    const token = this.peek();
    if (token.kind === "number") {
      this.at++;
      return Number(token.text) < Infinity
        ? { kind: "number", value: Number(token.text) }
        : failAt(token, "a number is too large");
    }
    if (token.kind === "name") {
      this.at++;
      const callable = toCallable(token.text);
      return callable ? this.call(callable, token) : { kind: "name", name: token.text };
    }
    if (token.text === "|") return { kind: "abs", args: this.enclosed("|", false) };
    const closing = CLOSING.get(token.text) ?? this.expect("a number, a name or a bracket");
    return { kind: "brackets", args: [this.enclosed(closing, false)[0]] };
  }

  private enclosed(closing: string, isList: boolean): Syntax[] {
    const { isInBars } = this;
    this.at++;
    this.isInBars = closing === "|";
    const args = [this.sum()];
    while (isList && this.take(",")) args.push(this.sum());
    this.isInBars = isInBars;
    return this.take(closing) ? args : this.expect(`a closing ${quote(closing)}`);
  }

  /** `sin(z)`, `sin²(z)`, or `sin 2z`, whose argument runs to the next sign or function. */
  private call(kind: FunctionName | "Q", token: Token): Syntax {
    const exponent = this.take("^") ? this.wholeExponent(kind, token) : null;
    const closing = CLOSING.get(this.peek().text);
    const isList = kind === "max" || kind === "min";
    const args = closing ? this.enclosed(closing, isList) : [this.signed()];
    while (!closing && this.startsFactor() && !toCallable(this.peek().text))
      args[0] = { kind: "*", args: [args[0], this.signed()] };
    if (isList && args.length < 2) failAt(token, `${kind} needs two values or more`, `write ${kind}(x, y)`);
    return exponent ? { kind: "^", args: [{ kind, args }, exponent] } : { kind, args };
  }

  /** sin⁻¹ would be an inverse and Q² an iterate, so neither is read as a power. */
  private wholeExponent(kind: string, token: Token): Syntax {
    const closing = CLOSING.get(this.tokens[this.at].text);
    this.at += closing ? 1 : 0;
    const { text } = this.tokens[this.at];
    this.at += +!this.hasEnded;
    if (kind === "Q" || !/^\d{1,3}$/.test(text) || (closing && !this.take(closing)))
      failAt(
        token,
        `a power of ${kind} is unclear`,
        `write ${kind}(z)^2${kind === "Q" ? " or Q(Q(z))" : ""}`,
      );
    return { kind: "number", value: Number(text) };
  }
}

function parseWith<T>(splitsLines: boolean, read: (parser: Parser) => T) {
  return memo((text: string, scope: readonly string[]): T => {
    const parser = new Parser(text, scope, splitsLines);
    const result = read(parser);
    parser.finish();
    return result;
  }, 32);
}

/** Each takes a text, and the names that it may use beyond the built-in ones. A fault is a FormulaError. */
export const parseExpression = parseWith(false, (parser) => {
  parser.skipHeading();
  return parser.sum();
});
export const parseSteps = parseWith(true, (parser) => parser.steps());
export const parseConstants = parseWith(true, (parser) => parser.constants());

// Recursive descent. From loosest to tightest: sums, products with or without a sign, negation, powers.
import { quote } from "../base/input-error.ts";
import { memo } from "../base/memo.ts";
import { doubtBracket, doubtOrder, doubtWord } from "./doubts.ts";
import { type Callable, isDerivative, isFunction } from "./functions.ts";
import { findHeading, orderSteps } from "./headings.ts";
import { BUILT_IN_NAMES, readNames } from "./names.ts";
import { type Assignment, enclose, type Sign, type Steps, type Syntax, writeSyntax } from "./syntax.ts";
import { FORMULA_LIMITS, failAt, type Token, tokenise } from "./tokens.ts";

const CLOSING = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const LONGEST_NAME = 24;

const LONGEST_READING = 80;
const POSTFIXES = ["re", "im", "conj"] as const;

const Z: Syntax = { kind: "name", name: "z" };
const join = (kind: Sign, left: Syntax, right: Syntax): Syntax => ({ kind, args: [left, right] });
const number = (value: number): Syntax => ({ kind: "number", value });
const raise = (base: Syntax, exponent: Syntax): Syntax => join("^", enclose(base), enclose(exponent));
const fromParts = (re: Syntax, im: Syntax): Syntax =>
  join("+", re, join("*", { kind: "name", name: "i" }, enclose(im)));

function applyFunction(kind: Callable, args: Syntax[]): Syntax {
  const [first, second] = args;
  if (kind === "sqr" || kind === "pow") return raise(first, second ?? number(2));
  if (kind === "complex") return enclose(fromParts(first, second));
  return kind === "atan2" ? { kind: "arg", args: [fromParts(second, first)] } : { kind, args };
}

/** An assignment, with its right side as it was typed. */
export interface Definition extends Assignment {
  readonly text: string;
}

class Parser {
  /** How each part was read that probably means something else. */
  readonly doubts: string[] = [];
  private readonly text: string;
  private tokens: Token[];
  private readonly scope: string[];
  private at = 0;
  private depth = 0;
  /** Directly between two bars, where another closes them and starts no factor. */
  private isInBars = false;
  /** What a heading calls z. */
  private variable = "z";
  /** What the steps have called Q so far. */
  private nameOfQ: string | undefined;
  /** Advice, if the product that is being read is doubtful. */
  private doubt: string | undefined;

  constructor(text: string, scope: readonly string[], splitsLines: boolean) {
    this.text = text;
    this.tokens = tokenise(text, splitsLines);
    this.scope = [...scope];
  }

  /** A word is split only when it is reached, since the assignments before it add names. */
  private peek(): Token {
    const token = this.tokens[this.at];
    if (token.kind !== "word" && token.kind !== "letter") return token;
    const isCalled = CLOSING.has(this.tokens[this.at + 1].text);
    const parts = readNames(token, this.scope, isCalled);
    this.doubt ??= doubtWord(token, parts, isCalled) ?? doubtBracket(token, parts, this.tokens, this.at + 1);
    this.tokens.splice(this.at, 1, ...parts);
    return parts[0];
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

  /** Passes over a heading such as `Q(z) =`, and says whether there was one. */
  private skipHeading(): boolean {
    const { length = 0, variable = "z" } = findHeading(this.tokens.slice(this.at)) ?? {};
    this.at += length;
    if (this.scope.includes("z") && ![...this.scope, ...BUILT_IN_NAMES].includes(variable)) {
      this.variable = variable;
      this.scope.push(variable);
    }
    return length > 0;
  }

  expression(): Syntax {
    this.skipHeading();
    return this.sum();
  }

  finish(): void {
    while (this.take(";"));
    const token = this.tokens[this.at];
    if (!this.hasEnded) failAt(token, `${quote(token.text)} is out of place`);
  }

  /** Every `name = …` from here on. Each name can be used after its own line. */
  private assignments(): Definition[] {
    const found: Definition[] = [];
    for (;;) {
      while (this.take(";"));
      const [place, sign] = this.tokens.slice(this.at);
      const name = place.text;
      if ((place.kind !== "word" && place.kind !== "letter") || sign.text !== "=" || name.endsWith("}"))
        return found;
      if (
        name === "Q" ||
        name.endsWith("'") ||
        BUILT_IN_NAMES.includes(name) ||
        (name === "f" && this.scope.includes("f'"))
      )
        failAt(place, `${quote(name)} is taken`, "choose another name");
      if (name.length > LONGEST_NAME) failAt(place, `a name has more than ${LONGEST_NAME} characters`);
      this.at += 2;
      const is = this.sum();
      found.push({ name, is, place, text: this.text.slice(sign.end, this.tokens[this.at].start) });
      if (!this.scope.includes(name)) this.scope.push(name);
      if (!this.take(";")) this.finish();
    }
  }

  steps(): Steps {
    const { tokens, variable = "z" } = orderSteps(this.tokens);
    this.tokens = tokens;
    const stages: Assignment[] = [];
    // A stage of its own, since a scheme that iterates x may have a stage called z.
    if (![...this.scope, ...BUILT_IN_NAMES, "Z"].includes(variable)) {
      stages.push({ name: variable, is: Z, place: tokens[0] });
      this.scope.push(variable);
    }
    stages.push(...this.assignments());
    if (this.hasEnded) {
      const last = stages.pop();
      return last?.name.toLowerCase() === "z" ? { stages, next: last.is } : this.expect("the next z");
    }
    const first = this.tokens[this.at];
    const hasHeading = this.skipHeading();
    const next = this.sum();
    if (hasHeading && this.take(";") && this.tokens.slice(this.at, -1).some(({ text }) => text !== ";"))
      failAt(first, "the steps go on after the next z", "put it last, and define no function here");
    return { stages, next };
  }

  constants(): Definition[] {
    const found = this.assignments();
    return this.hasEnded ? found : this.expect("NAME=VALUE");
  }

  private sum(): Syntax {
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
      ? CLOSING.has(token.text) || token.text[0] === "\\" || (token.text === "|" && !this.isInBars)
      : !this.hasEnded;
  }

  private product(): Syntax {
    const [outer, { start }] = [this.doubt, this.tokens[this.at]];
    this.doubt = undefined;
    let left = this.signed();
    for (;;) {
      const isJoined = this.startsFactor();
      const kind = this.take("/") ? "/" : this.take("*") || isJoined ? "*" : null;
      if (!kind) break;
      if (kind === "/" || (isJoined && this.tokens[this.at - 1].end === this.tokens[this.at].start))
        this.doubt ??= doubtOrder(left, kind);
      left = join(kind, left, this.signed());
    }
    if (this.doubt !== undefined) {
      const typed = quote(this.text.slice(start, this.tokens[this.at - 1].end));
      const reading = writeSyntax(left);
      const shown = reading.length > LONGEST_READING ? `${reading.slice(0, LONGEST_READING)}…` : reading;
      this.doubts.push(`${typed} is read as ${shown}; ${this.doubt}`);
    }
    this.doubt = outer;
    return left;
  }

  /** Every level of nesting passes through here. */
  private nest(read: () => Syntax): Syntax {
    const { formulaDepth } = FORMULA_LIMITS;
    if (this.depth++ > formulaDepth)
      failAt(this.tokens[this.at], `it is nested more than ${formulaDepth} deep`);
    const syntax = read();
    this.depth--;
    return syntax;
  }

  private signed(): Syntax {
    return this.nest(() =>
      this.take("-")
        ? { kind: "negative", args: [this.signed()] }
        : this.take("+")
          ? this.signed()
          : this.power(),
    );
  }

  private power(): Syntax {
    let base = this.atom();
    for (;;) {
      const kind = POSTFIXES.find((name) => this.take(`.${name}`));
      if (!kind) return this.take("^") ? join("^", base, this.signed()) : base;
      base = { kind, args: [base] };
    }
  }

  /** LaTeX's `\frac{x}{y}`, `\bar{x}`, `\sqrt{x}` or `\sqrt[n]{x}`. */
  private command(name: string): Syntax {
    const argument = (): Syntax => {
      const syntax = this.nest(() => this.atom());
      return syntax.kind === "brackets" ? syntax.args[0] : syntax;
    };
    const hasIndex = this.tokens[++this.at].text === "[";
    const first = argument();
    if (name === "\\frac") return enclose(join("/", enclose(first), enclose(argument())));
    if (name === "\\bar") return { kind: "conj", args: [first] };
    return hasIndex
      ? raise(argument(), join("/", number(1), enclose(first)))
      : { kind: "sqrt", args: [first] };
  }

  private atom(): Syntax {
    const token = this.peek();
    if (token.kind === "number") {
      this.at++;
      return Number(token.text) < Infinity
        ? { kind: "number", value: Number(token.text) }
        : failAt(token, "a number is too large");
    }
    if (token.kind === "name" || token.kind === "function") {
      this.at++;
      if (token.kind === "function") return this.call(token);
      return { kind: "name", name: token.text === this.variable ? "z" : token.text };
    }
    if (token.text[0] === "\\") return this.command(token.text);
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

  /** `sin(z)`, `sin²(z)`, or `sin 2z`, whose argument runs to the next sign or function. A bare `f` is `f(z)`. */
  private call(token: Token): Syntax {
    const name = token.text as Callable;
    if (name === "Q") this.checkNameOfQ(token);
    const exponent = this.take("^") ? this.wholeExponent(name, token) : null;
    const closing = CLOSING.get(this.peek().text);
    const [isList, isPair] = [/^(max|min)$/.test(name), /^(pow|complex|atan2)$/.test(name)];
    const isBare = !closing && isDerivative(name);
    const args = closing ? this.enclosed(closing, isList || isPair) : [isBare ? Z : this.signed()];
    while (!closing && !isBare && this.startsFactor() && this.peek().kind !== "function")
      args[0] = join("*", args[0], this.signed());
    if (isList ? args.length < 2 : isPair && args.length !== 2)
      failAt(token, `${name} needs two values${isList ? " or more" : ""}`, `write ${name}(x, y)`);
    if (exponent === -1) return applyFunction(`a${name}` as Callable, args);
    const value = applyFunction(name, args);
    return exponent === null ? value : raise(value, number(exponent));
  }

  /** A scheme with both f and T means two maps by them. */
  private checkNameOfQ(token: Token): void {
    const name = (token.spelling ?? "Q")[0];
    this.nameOfQ ??= name;
    if (name !== this.nameOfQ)
      failAt(
        token,
        `${quote(name)} would be the same map as ${quote(this.nameOfQ)}`,
        "write one of them out",
      );
  }

  /** sin⁻¹ is the inverse. Q² could be an iterate, so it is refused. */
  private wholeExponent(name: string, token: Token): number {
    const closing = CLOSING.get(this.tokens[this.at].text);
    this.at += closing ? 1 : 0;
    const text = (this.take("-") ? "-" : "") + this.tokens[this.at].text;
    this.at += +!this.hasEnded;
    const isClear = text === "-1" ? isFunction(`a${name}`) : name !== "Q" && /^\d{1,3}$/.test(text);
    if (!isClear || (closing && !this.take(closing)))
      failAt(
        token,
        `a power of ${name} is unclear`,
        `write ${name}(z)^2${name === "Q" ? " or Q(Q(z))" : ""}`,
      );
    return Number(text);
  }
}

export interface Reading<T> {
  readonly parsed: T;
  /** How each part was read that probably means something else. */
  readonly doubts: readonly string[];
}

function parseWith<T>(splitsLines: boolean, read: (parser: Parser) => T) {
  return memo((text: string, scope: readonly string[]): Reading<T> => {
    const parser = new Parser(text, scope, splitsLines);
    const parsed = read(parser);
    parser.finish();
    return { parsed, doubts: parser.doubts };
  }, 32);
}

/** Each takes a text, and the names that it may use beyond the built-in ones. A fault is a FormulaError. */
export const parseExpression = parseWith(false, (parser) => parser.expression());
export const parseSteps = parseWith(true, (parser) => parser.steps());
export const parseConstants = parseWith(true, (parser) => parser.constants());

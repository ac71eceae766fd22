// A parsed formula as MathML, which browsers typeset themselves. Names and numbers go in as text.
import { createElement, type ReactElement, type ReactNode } from "react";
import { greekLetter } from "../../formula/greek.ts";
import type { Syntax } from "../../formula/syntax.ts";

const tag =
  (name: string, props: Record<string, string> = {}) =>
  (...children: ReactNode[]): ReactElement =>
    createElement(name, props, ...children);

const [row, operator, identifier, number, power] = ["mrow", "mo", "mi", "mn", "msup"].map((name) =>
  tag(name),
);
/** Without a mathematical font, brackets that stretch are drawn badly. */
const fence = tag("mo", { stretchy: "false", lspace: "0", rspace: "0" });
const thinSpace = tag("mspace", { width: "0.14em" })();
const SIGNS = { "+": "+", "-": "−" };
const TITLES: Partial<Record<Syntax["kind"], string>> = { re: "Re", im: "Im" };

export function typesetName(name: string): ReactElement {
  const [, letters, index] = /^([A-Za-z]+)_?(.*)$/.exec(name) ?? [name, name, ""];
  const base = identifier(greekLetter(letters) ?? letters);
  return index ? tag("msub")(base, number(index)) : base;
}

const bracket = (...parts: ReactNode[]): ReactElement => row(fence("("), ...parts, fence(")"));
/** Where the layout groups it already. */
const bare = (syntax: Syntax): ReactElement => typeset(syntax.kind === "brackets" ? syntax.args[0] : syntax);

const startsWithNumber = (syntax: Syntax): boolean =>
  syntax.kind === "number" ||
  syntax.kind === "negative" ||
  (syntax.kind === "^" && startsWithNumber(syntax.args[0]));

export function typeset(syntax: Syntax): ReactElement {
  if (syntax.kind === "number") return number(String(syntax.value));
  if (syntax.kind === "name") return typesetName(syntax.name);
  const { kind } = syntax;
  const [first, second] = syntax.args as readonly Syntax[];
  switch (kind) {
    case "brackets":
      return first.kind === "/" ? typeset(first) : bracket(typeset(first));
    case "negative":
      return row(operator("−"), typeset(first));
    case "+":
    case "-":
      return row(typeset(first), operator(SIGNS[kind]), typeset(second));
    case "*":
      return row(typeset(first), startsWithNumber(second) ? operator("·") : thinSpace, typeset(second));
    case "/":
      return tag("mfrac")(bare(first), bare(second));
    case "^":
      return power(first.kind === "brackets" ? bracket(bare(first)) : typeset(first), bare(second));
    case "f'":
    case "f''":
      return row(identifier("f"), fence(kind === "f'" ? "′" : "″"), bracket(typeset(first)));
    case "abs":
      return row(fence("|"), typeset(first), fence("|"));
    default:
      return row(
        identifier(TITLES[kind] ?? kind),
        bracket(...syntax.args.flatMap((arg, k) => (k ? [operator(","), typeset(arg)] : [typeset(arg)]))),
      );
  }
}

function splitSum(syntax: Syntax): ReactNode[][] {
  if (syntax.kind !== "+" && syntax.kind !== "-") return [[typeset(syntax)]];
  return [
    ...splitSum(syntax.args[0]),
    [tag("mo", { form: "infix" })(SIGNS[syntax.kind]), typeset(syntax.args[1])],
  ];
}

export const typesetCall = (name: string): ReactElement => row(identifier(name), bracket(identifier("z")));

/** One line. MathML does not wrap, so each term of a sum is an element of its own. */
export function Equation({
  left,
  sign,
  right,
}: {
  left?: ReactElement;
  sign?: string;
  right: Syntax;
}): ReactElement {
  const head = left ? [[left, tag("mo", { form: "infix" })(sign)]] : [];
  return createElement(
    "span",
    { className: "equation" },
    ...[...head, ...splitSum(right)].map((parts) => tag("math")(...parts)),
  );
}

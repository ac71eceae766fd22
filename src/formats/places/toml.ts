// As much of TOML as a place needs: tables, lists and values on one line or several. Every value is kept as its text.

import { InputError, quote } from "../../base/input-error.ts";

export type Toml = string | Toml[] | Table;
export type Table = Map<string, Toml>;

const TOKEN =
  /#.*|"""(?:[^\\]|\\[\s\S])*?(?:"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|[^\s#"'=,[\]{}]+|\S/g;
const DEEPEST = 8;

/** A backslash at the end of a line joins the next to it. Other escapes stay as they are. */
const unquote = (token: string): string =>
  token
    .replace(/^["']{1,3}|["']{1,3}$/g, "")
    .replace(/\\[ \t]*[\r\n]\s*/g, "")
    .trim();

export function parseToml(text: string): Table {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => token[0] !== "#");
  let at = 0;
  const damaged = (): InputError =>
    new InputError(
      at > tokens.length
        ? "it is cut short"
        : `it is not valid TOML at ${quote(tokens.slice(Math.max(0, at - 2), at + 1).join(" "))}`,
    );
  const takes = (sign: string): boolean => tokens[at] === sign && ++at > 0;
  function expect(sign: string): void {
    if (tokens[at++] !== sign) throw damaged();
  }
  function readWord(): string {
    const token = tokens[at++];
    if (token === undefined || /^[=,[\]{}]/.test(token)) throw damaged();
    if (!/^["']/.test(token)) return token.replace(/(\d)_(?=\d)/g, "$1");
    if (token.length < 2 || token.at(-1) !== token[0]) throw damaged();
    return unquote(token);
  }
  /** The table at a path, made if need be. A list stands for its last table. */
  function reach(table: Table, path: readonly string[]): Table {
    return path.reduce((outer, key) => {
      if (!outer.has(key)) outer.set(key, new Map());
      const value = outer.get(key);
      const inner = Array.isArray(value) ? value.at(-1) : value;
      if (!(inner instanceof Map)) throw damaged();
      return inner;
    }, table);
  }
  function readPair(table: Table, depth: number): void {
    const path = readWord().split(".");
    const [key, outer] = [path.pop() as string, reach(table, path)];
    if (outer.has(key)) throw new InputError(`it gives ${quote([...path, key].join("."))} twice`);
    expect("=");
    outer.set(key, readValue(depth));
  }
  function readValue(depth: number): Toml {
    if (depth > DEEPEST) throw damaged();
    if (takes("[")) {
      const list: Toml[] = [];
      for (; !takes("]"); takes(",")) list.push(readValue(depth + 1));
      return list;
    }
    if (!takes("{")) return readWord();
    const table: Table = new Map();
    for (; !takes("}"); takes(",")) readPair(table, depth + 1);
    return table;
  }

  const root: Table = new Map();
  for (let table = root; at < tokens.length; ) {
    if (!takes("[")) {
      readPair(table, 0);
      continue;
    }
    const isListed = takes("[");
    const path = readWord().split(".");
    if (isListed) {
      const [key, outer] = [path[path.length - 1], reach(root, path.slice(0, -1))];
      const list = outer.get(key) ?? [];
      if (!Array.isArray(list)) throw damaged();
      list.push(new Map());
      outer.set(key, list);
      expect("]");
    }
    expect("]");
    table = reach(root, path);
  }
  return root;
}

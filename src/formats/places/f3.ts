// Fraktaler 3: TOML, which leaves out every value that is the usual one.

import { InputError, quote } from "../../base/input-error.ts";
import { checkDepth, fitToHeight, otherFormula, type Place, readNumber } from "./place.ts";
import { parseToml, type Toml } from "./toml.ts";

export const isF3 = (text: string): boolean =>
  /^[ \t]*(program[ \t]*=[ \t]*["']fraktaler-3|location\.(real|imag|zoom)[ \t]*=)/m.test(text) ||
  (/^[ \t]*\[location\]/m.test(text) && /^[ \t]*(real|imag)[ \t]*=/m.test(text));

function find(from: Toml | undefined, path: string): string | undefined {
  const value = path
    .split(".")
    .reduce((outer, key) => (outer instanceof Map ? outer.get(key) : undefined), from);
  if (typeof value === "object") throw new InputError(`its ${path} is not a single value`);
  return value;
}

/** One step of the formula is a power with folds, or a list of operations that ends by adding c. */
function findDegree(step: Toml): number {
  const fold = ["abs_x", "abs_y", "neg_x", "neg_y"].find((key) => (find(step, key) ?? "false") !== "false");
  if (fold) throw otherFormula(`one with ${fold}`);
  const operations = find(step, "opcodes");
  if (operations === undefined) return Number(readNumber("power", find(step, "power") ?? "2"));
  const names = operations.split(/\s+/);
  if (names.pop() !== "add") throw otherFormula(quote(operations));
  let [degree, stored] = [1, 1];
  for (const name of names) {
    if (name === "store") stored = degree;
    else if (name === "sqr") degree *= 2;
    else if (name === "mul") degree += stored;
    else throw otherFormula(quote(operations));
  }
  return degree;
}

export function readF3(text: string): Place {
  const file = parseToml(text);
  const real = (path: string, usual: string) => readNumber(path, find(file, path) ?? usual);
  const number = (path: string, usual: string): number => Number(real(path, usual));
  const [degree = 2, ...others] = [file.get("formula") ?? []].flat().map(findDegree);
  if (others.some((other) => other !== degree)) throw otherFormula("a hybrid");
  const halfHeight = checkDepth(
    2 / number("location.zoom", "1"),
    `zoom ${quote(find(file, "location.zoom"))}`,
  );
  const isOn = (name: string): boolean => find(file, `transform.${name}`) === "true";
  // The rotation is of the plane, not of the picture. A saved picture may be turned upside down afterwards.
  const rotate = (isOn("vertical_flip") ? 1 : -1) * number("transform.rotate", "0");
  return {
    orientation: { rotate, flip: isOn("reflect") !== isOn("vertical_flip") },
    centre: [real("location.real", "0"), real("location.imag", "0")],
    ...fitToHeight(halfHeight, [number("image.width", "1024"), number("image.height", "576")]),
    c: null,
    degree,
    iterations: number("bailout.iterations", "1024"),
    bailout: number("bailout.escape_radius", "625"),
    dropped: [
      number("transform.stretch_amount", "0") !== 0 && "stretch",
      isOn("exponential_map") && "exponential map",
    ],
  };
}

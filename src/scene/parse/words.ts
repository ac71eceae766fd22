// Names and signs as people type them.

/** Lower case, with plain signs, digits and spaces in place of typographic and full-width ones. */
export function plain(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, "-")
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .replace(/ι|ⅈ|𝑖|𝐢/gu, "i")
    .replace(/ⅉ|𝑗|𝐣/gu, "j")
    .replace(/[·⋅×∗]/g, "*")
    .replace(/[₁-₄]/g, (digit) => digit.normalize("NFKC"))
    .trim();
}

export const plainName = (text: string): string => plain(text).replace(/[ _]/g, "-");

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + +(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** The end of a message about a misspelt name, or nothing if no name is close. */
export function suggestion(typed: string, names: readonly string[]): string {
  const distances = names.map((name) => editDistance(typed.slice(0, 40).toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.min(3, typed.length / 2) ? `; did you mean "${names[distances.indexOf(least)]}"?` : "";
}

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

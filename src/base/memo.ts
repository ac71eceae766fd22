/** Remembers the last few results of a pure function of plain data, so a worker sets up a scene once. */
export function memo<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
  capacity = 1,
): (...args: Args) => Result {
  const results = new Map<string, Result>();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!results.has(key)) {
      if (results.size >= capacity) results.delete(results.keys().next().value as string);
      results.set(key, compute(...args));
    }
    return results.get(key) as Result;
  };
}

import { expect, test } from "vitest";
import { image, points, render, volume } from "../../src/index.ts";

test.each([
  [points, { points: "200k" }],
  [image, { size: 64 }],
  [volume, { c: 0, resolution: 64 }],
  [render, { mode: "surface", c: 0, detail: 32, size: 64 }],
])("progress rises to 1 (%#)", async (compute, fields) => {
  const told = [];
  await compute(fields, { onProgress: (done) => told.push(done) });
  expect(told).toEqual(told.toSorted((a, b) => a - b));
  expect([told.length > 1, told.at(-1)]).toEqual([true, 1]);
});

test("an abort from a timer ends a long call with its reason", async () => {
  const signal = AbortSignal.timeout(20);
  await expect(image({ c: 0.25, size: 4096, iterations: 5000 }, { signal })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

// Unbuilt, the library has no workers, as under a policy that forbids them.
test("with no workers, a cloud is the same for any number of threads", async () => {
  const [one, two] = [await points({ points: "70k" }), await points({ points: "70k" }, { threads: 2 })];
  expect(two.positions.findIndex((part, k) => part !== one.positions[k])).toBe(-1);
});

import { constants, deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { pngBand, pngFile } from "../../src/formats/png.ts";
import { collect } from "../../src/jobs/runtime/context.ts";

const compress = (lines) => deflateRawSync(lines, { finishFlush: constants.Z_SYNC_FLUSH });

test("any pixels, in any bands, come back from another PNG reader", async () => {
  const pictures = fc.integer({ min: 1, max: 9 }).chain((width) =>
    fc.record({
      layout: fc.record({ width: fc.constant(width), hasAlpha: fc.boolean(), isShaded: fc.boolean() }),
      rows: fc.array(fc.uint8Array({ minLength: 4 * width, maxLength: 4 * width }), { minLength: 1 }),
      rowsEach: fc.integer({ min: 1, max: 4 }),
    }),
  );
  await fc.assert(
    fc.asyncProperty(pictures, async ({ layout, rows, rowsEach }) => {
      async function* bands() {
        for (let top = 0; top < rows.length; top += rowsEach) {
          const rgba = new Uint8Array(Buffer.concat(rows.slice(top, top + rowsEach)));
          yield pngBand(new Int32Array(rgba.buffer), layout, compress);
        }
      }
      const file = await collect(pngFile([layout.width, rows.length], layout.hasAlpha, "{}", bands()));
      const expected = Buffer.concat(rows).map((byte, i) => (i % 4 === 3 && !layout.hasAlpha ? 255 : byte));
      expect(PNG.sync.read(Buffer.concat(file)).data).toEqual(expected);
    }),
    { seed: 1 },
  );
});

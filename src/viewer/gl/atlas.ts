import { DataTexture, HalfFloatType, RGFormat } from "three";
import type { Solid } from "../../space/solid/solid.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import { smoothTexture } from "./materials.ts";

const WIDTH = 4096;

export const uploadTable = (texels: Uint16Array, width: number): DataTexture =>
  smoothTexture(new DataTexture(texels, width, texels.length / (2 * width), RGFormat, HalfFloatType));

/** Many tables in one texture, since a shader has few. Gives the column and the row of each table's corner. */
export function packTables(solids: readonly Solid<TableTexture>[]): {
  texture: DataTexture;
  corners: Map<TableTexture, readonly [number, number]>;
} {
  // A symmetric solid has one table twice.
  const sizes = new Map(
    solids.flatMap(({ lattice: { counts }, tables }) =>
      tables.map((table, k) => [table, { width: counts[k + 1], height: counts[0] }] as const),
    ),
  );
  const corners = new Map<TableTexture, readonly [number, number]>();
  // Rows of tables, from the tallest.
  let [left, top, bottom] = [0, 0, 0];
  for (const [table, { width, height }] of [...sizes].sort(([, a], [, b]) => b.height - a.height)) {
    if (left + width > WIDTH) [left, top] = [0, bottom];
    corners.set(table, [left, top]);
    [left, bottom] = [left + width, Math.max(bottom, top + height)];
  }
  const texels = new Uint16Array(2 * WIDTH * bottom);
  for (const [table, { width, height }] of sizes) {
    const [x, y] = corners.get(table) as readonly [number, number];
    for (let row = 0; row < height; row++)
      texels.set(table.texels.subarray(2 * row * width, 2 * (row + 1) * width), 2 * ((y + row) * WIDTH + x));
  }
  return { texture: uploadTable(texels, WIDTH), corners };
}

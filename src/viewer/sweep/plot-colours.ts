import { colourTable } from "../../base/palettes.ts";
import type { Scene } from "../../scene/fields.ts";

/** A place on the plot's colour map, from 0 to 1, as a CSS colour. */
export function colourAt({ palette }: Scene, share: number): string {
  const at = 4 * Math.round(255 * share);
  return `rgb(${colourTable(palette, 0.08)
    .subarray(at, at + 3)
    .join()})`;
}

/** The colours that depend on the background, which an export can change. */
export function inksOf(scene: Scene): { text: string; curve: string } {
  const isDark = scene.background === "dark";
  return { text: isDark ? "#b4bbd0" : "#30364a", curve: colourAt(scene, isDark ? 0.8 : 0.45) };
}

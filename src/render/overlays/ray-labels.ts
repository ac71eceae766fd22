import { add, type Complex, distance, scale, sub } from "../../math/complex.ts";
import type { Size } from "../camera/tile.ts";

interface Label {
  readonly text: string;
  /** Its middle. */
  readonly at: Complex;
}

/** Half the width and the height that a text keeps clear, in heights of a digit. */
const halfBox = (text: string, height: number): Complex => scale([0.43 * text.length + 0.3, 0.9], height);

/** Points along a line, at most `gap` apart. */
function sampleLine(line: readonly Complex[], gap: number): Complex[] {
  return line.slice(1).flatMap((to, k) => {
    const parts = Math.ceil(distance(line[k], to) / gap);
    return Array.from({ length: parts }, (_, i) => add(line[k], scale(sub(to, line[k]), i / parts)));
  });
}

/**
 * Each label goes beside its ray, as far out as it lies in the picture and clear of the other labels and of every ray.
 * Failing that it goes on the ray, and failing that it is left out.
 */
export function placeLabels(
  rays: readonly { text: string; lines: readonly (readonly Complex[])[] }[],
  { width, height: bottom }: Size,
  height: number,
  isWall: boolean,
): Label[] {
  // These are kept for a title, which on a wall goes where the camera puts it.
  const corners = (isWall ? [0, 1, 2, 3] : [0]).map((k): Complex => [(k & 1) * width, (k >> 1) * bottom]);
  const samples = rays.map(({ lines }) =>
    lines
      .flatMap((line) => sampleLine(line, height / 2))
      .filter(([x, y]) => x >= 0 && x <= width && y >= 0 && y <= bottom),
  );
  const labels: Label[] = [];
  for (const [k, { text }] of rays.entries()) {
    const half = halfBox(text, height);
    const covers = (at: Complex, other: Complex, margin: Complex = [0, 0]): boolean =>
      Math.abs(at[0] - other[0]) < half[0] + margin[0] && Math.abs(at[1] - other[1]) < half[1] + margin[1];
    const hasRoom = (at: Complex): boolean =>
      Math.min(at[0], width - at[0]) > half[0] + height / 2 &&
      Math.min(at[1], bottom - at[1]) > half[1] + height / 2 &&
      !labels.some((label) => covers(at, label.at, halfBox(label.text, height)));
    const fits = (at: Complex): boolean =>
      hasRoom(at) && !corners.some((corner) => covers(at, corner, [15 * height, 2.4 * height]));
    const own = samples[k];
    const beside = own.slice(1).flatMap((to, i) => {
      const [x, y] = scale(sub(to, own[i]), 1 / distance(to, own[i]));
      const away = 1.05 * (Math.abs(y) * half[0] + Math.abs(x) * half[1]);
      return (x > 0 ? [-away, away] : [away, -away]).map((side) => add(to, scale([-y, x], side)));
    });
    const others = samples.flatMap((points, other) => (other === k ? [] : points));
    const findClear = (margin: number): Complex | undefined =>
      beside
        .slice(0, 0.7 * beside.length)
        .find(
          (at) =>
            fits(at) &&
            !others.some((point) => covers(at, point, [margin, margin])) &&
            !own.some((point) => covers(at, point)),
        );
    // Close to another ray, a label could be taken for that one's.
    const at =
      findClear(height) ??
      findClear(0) ??
      own
        .slice(0, own.length / 2)
        .find((place) => fits(place) && !others.some((point) => covers(place, point))) ??
      own.find(fits) ??
      // A small wall is all corners, and its title takes only one.
      (isWall ? own.find(hasRoom) : undefined);
    if (at) labels.push({ text, at });
  }
  return labels;
}

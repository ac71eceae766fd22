import { isSame } from "../../base/is-same.ts";
import type { Legend } from "../../colour/legend.ts";
import type { Complex } from "../../math/complex.ts";
import { extent, middle, type Range } from "../../math/range.ts";
import type { Shape } from "../overlays/shapes.ts";
import { chooseTicks, type Edge, listTickShapes, rule, scatterTicks, type Tick } from "./ticks.ts";

/** The ticks of a bar whose low and high ends lie at two places. */
export function chooseBarTicks({ ends, placeOf, isWhole }: Legend, span: Range, edge: Edge): Tick[] {
  const locate = (value: number): number => span[0] + extent(span) * placeOf(value);
  const most = Math.abs(extent(span)) / (7 * edge.ink.height);
  return Math.abs(placeOf(middle(ends)) - 0.5) < 1e-3
    ? chooseTicks(ends, locate, most, edge, isWhole)
    : scatterTicks(ends, locate, 4 * edge.ink.height, edge, isWhole);
}

/** A bar along `span`, which lies over `across`, with its ticks on the far side. */
export function listBarShapes(legend: Legend, span: Range, across: Range, edge: Edge): Shape[] {
  const { colours } = legend;
  const point = (share: number, at: number): Complex => {
    const along = span[0] + extent(span) * share;
    return edge.side === "below" ? [along, at] : [at, along];
  };
  const starts = [...colours.keys()].filter((k) => !isSame(colours[k], colours[k - 1]));
  // Each box runs on under the next ones, since readers leave a seam between boxes that only touch.
  const boxes = starts.map((start, k): Shape => {
    const end = Math.min(colours.length, (starts[k + 1] ?? Infinity) + 8);
    const [[x0, y0], [x1, y1]] = [
      point(start / colours.length, across[0]),
      point(end / colours.length, across[1]),
    ];
    return {
      kind: "box",
      from: [x0, Math.min(y0, y1)],
      to: [x1, Math.max(y0, y1)],
      colour: colours[start],
      opacity: 1,
    };
  });
  const corners = [0, 1, 1, 0, 0].map((share, k) => point(share, across[+(k === 2 || k === 3)]));
  return [
    ...boxes,
    rule(edge.ink, ...corners),
    ...listTickShapes(chooseBarTicks(legend, span, edge), edge, across[1]),
  ];
}

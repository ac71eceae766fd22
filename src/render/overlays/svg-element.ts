import type { Complex } from "../../math/complex.ts";
import { CAPITAL_HEIGHT, type Shape } from "./shapes.ts";

/** All have the same widths. */
export const FONT_FAMILY = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";

const write = (point: Complex): string => point.map((part) => +part.toFixed(3)).join(" ");

/** The attributes of a shape's `text` or `path`, as React names them. They want round caps and joins, and no fill. */
export function toSvgElement(shape: Shape): Record<string, string | number> {
  const colour = `rgb(${shape.colour})`;
  if (shape.kind === "text") {
    const { at, height, align, isTurned } = shape;
    return {
      x: at[0],
      y: at[1] + height / 2,
      fontSize: height / CAPITAL_HEIGHT,
      textAnchor: align === 0 ? "start" : align === 1 ? "end" : "middle",
      fill: colour,
      ...(isTurned && { transform: `rotate(-90 ${write(at)})` }),
    };
  }
  if (shape.kind === "box") {
    const { from, to, opacity } = shape;
    const corners: Complex[] = [from, [to[0], from[1]], to, [from[0], to[1]]];
    return { d: `M${corners.map(write).join("L")}z`, fill: colour, ...(opacity < 1 && { opacity }) };
  }
  const { kind, points, width } = shape;
  const steps = points.map((point, k) =>
    kind === "dots" ? `M${write(point)}h0` : `${k ? "L" : "M"}${write(point)}`,
  );
  return { d: steps.join(""), stroke: colour, strokeWidth: width };
}

import type { ReactElement } from "react";
import type { Shape } from "../../render/overlays/shapes.ts";

/** A font's size over the height of its capitals. */
const EM = 1.4;

function SvgShape({ shape }: { shape: Shape }): ReactElement {
  const colour = `rgb(${shape.colour})`;
  if (shape.kind === "text") {
    const { text, at, height, align } = shape;
    const anchor = align === 0 ? "start" : align === 1 ? "end" : "middle";
    return (
      <text x={at[0]} y={at[1] + height / 2} fontSize={EM * height} textAnchor={anchor} fill={colour}>
        {text.replace(/^-/, "−")}
      </text>
    );
  }
  if (shape.kind === "box") {
    const { from, to, opacity } = shape;
    return (
      <path
        d={`M${from}H${to[0]}V${to[1]}H${from[0]}z`}
        fill={colour}
        opacity={opacity}
        shapeRendering="crispEdges"
      />
    );
  }
  const { kind, points, width } = shape;
  const steps = points.map((point, k) => (kind === "dots" ? `M${point}h0` : `${k ? "L" : "M"}${point}`));
  return <path d={steps.join("")} stroke={colour} strokeWidth={width} />;
}

/** Styled by attributes alone, so that a plot looks the same when it is exported. */
export const Shapes = ({ shapes, name }: { shapes: readonly Shape[]; name?: string }): ReactElement => (
  <g
    className={name}
    fill="none"
    strokeLinecap="round"
    strokeLinejoin="round"
    fontFamily="system-ui, sans-serif"
  >
    {shapes.map((shape, k) => (
      <SvgShape key={k} shape={shape} />
    ))}
  </g>
);

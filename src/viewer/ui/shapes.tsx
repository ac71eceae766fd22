import type { ReactElement } from "react";
import type { Shape } from "../../render/overlays/shapes.ts";
import { FONT_FAMILY, toSvgElement } from "../../render/overlays/svg-element.ts";

const SvgShape = ({ shape }: { shape: Shape }): ReactElement =>
  shape.kind === "text" ? (
    <text
      {...toSvgElement(shape)}
      {...(shape.halo && {
        stroke: `rgb(${shape.halo})`,
        strokeWidth: 0.3 * shape.height,
        paintOrder: "stroke",
      })}
    >
      {shape.text}
    </text>
  ) : (
    <path {...toSvgElement(shape)} shapeRendering={shape.kind === "box" ? "crispEdges" : undefined} />
  );

/** Styled by attributes alone, so that a plot looks the same when it is exported. */
export const Shapes = ({ shapes, name }: { shapes: readonly Shape[]; name?: string }): ReactElement => (
  <g className={name} fill="none" strokeLinecap="round" strokeLinejoin="round" fontFamily={FONT_FAMILY}>
    {shapes.map((shape, k) => (
      <SvgShape key={k} shape={shape} />
    ))}
  </g>
);

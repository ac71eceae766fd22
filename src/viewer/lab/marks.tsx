import type { ReactElement } from "react";
import type { Mark } from "../../render/overlays/lab-marks.ts";
import type { Shape } from "../../render/overlays/shapes.ts";

function SvgShape({ shape }: { shape: Shape }): ReactElement | null {
  const colour = `rgb(${shape.colour})`;
  if (shape.kind === "text") return null;
  if (shape.kind === "box") {
    const { from, to, opacity } = shape;
    return <path d={`M${from}H${to[0]}V${to[1]}H${from[0]}z`} fill={colour} opacity={opacity} />;
  }
  const { kind, points, width } = shape;
  const steps = points.map((point, k) => (kind === "dots" ? `M${point}h0` : `${k ? "L" : "M"}${point}`));
  return <path d={steps.join("")} stroke={colour} strokeWidth={width} />;
}

export function Marks({ marks }: { marks: readonly Mark[] }): ReactElement {
  return (
    <g fill="none" strokeLinecap="round" strokeLinejoin="round">
      {marks.map(({ name, shapes }, k) => (
        <g key={k} className={name}>
          {shapes.map((shape, i) => (
            <SvgShape key={i} shape={shape} />
          ))}
        </g>
      ))}
    </g>
  );
}

import type { KeyboardEvent, ReactElement } from "react";
import type { Sweep, SweepCell } from "../../plan/sweep.ts";
import type { Size } from "../../render/camera/tile.ts";
import { layOutSweep, MEASURE_TITLES } from "../../render/flat/sweep-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { short } from "../ui/format.ts";
import { Shapes } from "../ui/shapes.tsx";

interface Props {
  readonly scene: Scene;
  readonly sweep: Sweep;
  readonly cells: readonly SweepCell[];
  readonly size: Size;
  onOpen(cell: number): void;
}

/** The plot, with a button over each cell. */
export function SweepPlot({ scene, sweep, cells, size, onOpen }: Props): ReactElement {
  const title = MEASURE_TITLES[scene.measure];
  const { points, cell, shapes } = layOutSweep(scene, sweep, cells, size);
  const [width, height] = sweep.variations[1] ? cell : [20, 20];
  const opener = (k: number) => ({
    role: "button",
    tabIndex: points.length <= 100 ? 0 : -1,
    onClick: () => onOpen(k),
    onKeyDown: (event: KeyboardEvent) => event.key === "Enter" && onOpen(k),
  });
  return (
    <svg
      className="sweep-plot"
      xmlns="http://www.w3.org/2000/svg"
      viewBox={`0 0 ${size.width} ${size.height}`}
      aria-label={`${title} over the sweep`}
      aria-busy={cells.length < sweep.cells}
    >
      <Shapes shapes={shapes} />
      {points.map(({ k, value, place: [x, y] }) => (
        <rect key={k} x={x - width / 2} y={y - height / 2} {...{ width, height }} fill="#0000" {...opener(k)}>
          <title>{`${sweep.captionsAt(k).join(", ")}: ${title} ${value === null ? "none, as nothing escapes" : short(value)}`}</title>
        </rect>
      ))}
    </svg>
  );
}

import type { KeyboardEvent, ReactElement } from "react";
import type { Sweep, SweepCell } from "../../plan/sweep.ts";
import type { Size } from "../../render/camera/tile.ts";
import { layOutSweep, MEASURE_TITLES, plotColour, plotInks } from "../../render/flat/sweep-picture.ts";
import type { Colour } from "../../render/overlays/shapes.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { short } from "../ui/format.ts";
import { PlotAxes } from "../ui/plot-axes.tsx";

interface Props {
  readonly scene: Scene;
  readonly sweep: Sweep;
  readonly cells: readonly SweepCell[];
  readonly size: Size;
  onOpen(cell: number): void;
}

const toCss = (colour: Colour): string => `rgb(${colour.join()})`;

/** A curve for one parameter, a heat map for two. */
export function SweepPlot({ scene, sweep, cells, size: { width, height }, onOpen }: Props): ReactElement {
  const [across, up] = sweep.variations;
  const title = MEASURE_TITLES[scene.measure];
  const {
    points,
    right,
    x,
    y,
    legend,
    colourOf,
    cell: [cellWidth, cellHeight],
  } = layOutSweep(scene, sweep, cells, { width, height });
  const inks = plotInks(scene);
  const opener = (k: number) => ({
    role: "button",
    tabIndex: points.length <= 100 ? 0 : -1,
    onClick: () => onOpen(k),
    onKeyDown: (event: KeyboardEvent) => event.key === "Enter" && onOpen(k),
  });
  const describe = ({ at, value }: (typeof points)[number]) => (
    <title>{`${at.map((part, k) => `${sweep.variations[k].name} = ${short(part)}`).join(", ")}: ${title} ${short(value)}`}</title>
  );

  return (
    <svg
      className="sweep-plot"
      xmlns="http://www.w3.org/2000/svg"
      viewBox={`0 0 ${width} ${height}`}
      color={toCss(inks.text)}
      aria-label={`${title} over the sweep`}
      aria-busy={cells.length < sweep.cells}
    >
      <PlotAxes
        x={x}
        y={y}
        xTicks={x.ticks(width / 110)}
        yTicks={y.ticks(height / 80)}
        xTitle={across.name}
        yTitle={up?.name ?? title}
        fontSize={13}
      />
      <g className="curve" color={toCss(inks.curve)}>
        {!up && (
          <polyline
            points={points.map(({ at, value }) => `${x(at[0])},${y(value)}`).join(" ")}
            fill="none"
            stroke="currentColor"
            strokeWidth={2}
          />
        )}
        {points.map((point) =>
          up ? (
            <rect
              key={point.k}
              x={x(point.at[0]) - cellWidth / 2}
              y={y(point.at[1]) - cellHeight / 2}
              width={cellWidth + 0.5}
              height={cellHeight + 0.5}
              fill={toCss(colourOf(point.value))}
              {...opener(point.k)}
            >
              {describe(point)}
            </rect>
          ) : (
            <circle
              key={point.k}
              cx={x(point.at[0])}
              cy={y(point.value)}
              r={4.5}
              fill="currentColor"
              stroke="transparent"
              strokeWidth={12}
              {...opener(point.k)}
            >
              {describe(point)}
            </circle>
          ),
        )}
      </g>
      {up && (
        <g fill="currentColor" fontSize={12} fontFamily="system-ui, sans-serif">
          <linearGradient id="sweep-colours" x2={0} y1={1} y2={0}>
            {Array.from({ length: 17 }, (_, k) => k / 16).map((share) => (
              <stop key={share} offset={share} stopColor={toCss(plotColour(scene, share))} />
            ))}
          </linearGradient>
          <rect
            x={right + 18}
            y={28}
            width={14}
            height={Math.max(0, height - 84)}
            fill="url(#sweep-colours)"
          />
          <text x={right + 18} y={18}>
            {title}
          </text>
          {legend.ticks(6).map((tick) => (
            <text key={tick} x={right + 38} y={legend(tick) + 4}>
              {short(tick)}
            </text>
          ))}
        </g>
      )}
    </svg>
  );
}

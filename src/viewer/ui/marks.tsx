import type { CSSProperties, ReactElement } from "react";
import { clamp } from "../../math/range.ts";
import { addScaled, length, type Vector3 } from "../../math/vector.ts";
import { CLIP, type LocalViewpoint, project } from "../../render/camera/camera.ts";
import { pixelsPerUnit, type Size, wholeTile } from "../../render/camera/tile.ts";
import type { Mark } from "../../render/overlays/marks.ts";
import type { Wall } from "../../render/overlays/walls.ts";

type Pixel = readonly [x: number, y: number];

/** In ems of the overlay, whose font grows with the picture. */
const RADII = { current: 0.4, chosen: 0.46, other: 0.3, lit: 0.13 };
/** A label's letter is about this many ems wide. */
const LETTER = 0.62;

/** Where a point is in a picture, in CSS pixels. Null if it is behind the eye. */
export function toPixel(view: LocalViewpoint, size: Size, point: Vector3): Pixel | null {
  const [x, y, depth] = project(view, point);
  const unit = pixelsPerUnit(wholeTile(size));
  return depth > CLIP[0] ? [size.width / 2 + unit * x, size.height / 2 - unit * y] : null;
}

/** It bends a little, so that two to points in one line stay apart, and it stops short of both ends. */
function traceArrow(from: Pixel, to: Pixel, em: number): string {
  const [x, y] = addScaled(to, from, -1);
  if (Math.hypot(x, y) < 2.2 * em) return "";
  const bend: Pixel = [from[0] + 0.5 * x + 0.16 * y, from[1] + 0.5 * y - 0.16 * x];
  const towardsBend = (end: Pixel, by: number): Pixel => {
    const way = addScaled(bend, end, -1);
    return addScaled(end, way, (by * em) / length(way));
  };
  const [tip, base] = [towardsBend(to, 0.75), towardsBend(to, 1.25)];
  const side: Pixel = [tip[1] - base[1], base[0] - tip[0]];
  return `M${towardsBend(from, 0.65)}Q${bend} ${tip}M${addScaled(base, side, 0.5)}L${tip}L${addScaled(base, side, -0.5)}`;
}

function trace({ shape, role, plane }: Mark, places: (Pixel | null)[], em: number): string {
  const r = em * RADII[role] * (plane === undefined ? 1 : 0.8);
  const parts = places.map((place, k) => {
    if (!place) return "";
    if (shape === "crosses") return `M${place}m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`;
    if (shape === "dots" || shape === "rings")
      return `M${place}m${-r},0a${r},${r} 0 0 0 ${2 * r},0a${r},${r} 0 0 0 ${-2 * r},0`;
    const from = k % 2 ? places[k - 1] : null;
    return !from ? "" : shape === "lines" ? `M${from}L${place}` : traceArrow(from, place, em);
  });
  return parts.join("");
}

interface Props {
  readonly view: LocalViewpoint;
  readonly size: Size;
  readonly walls: readonly Wall[];
  readonly marks: readonly Mark[];
}

/** Marks over a 3D picture. They are no part of it, so they change at once and no renderer draws again. It needs marks.css. */
export function Marks({ view, size, walls, marks }: Props): ReactElement {
  const em = clamp(Math.min(size.width, size.height) / 36, 13, 22);
  const placed = marks.map((mark) => ({
    mark,
    places: mark.points.map((point) => toPixel(view, size, point)),
    style: (mark.plane === undefined ? {} : { color: `rgb(${walls[mark.plane].colour})` }) as CSSProperties,
  }));
  return (
    <svg className="marks" fontSize={em} aria-hidden="true">
      {placed.map(({ mark, places, style }, k) => {
        const path = trace(mark, places, em);
        return (
          <g key={k} className={`${mark.shape} ${mark.role}`} style={style}>
            <path d={path} />
            <path d={path} />
          </g>
        );
      })}
      {placed.map(({ mark: { label, remark = "", role }, places: [place], style }, k) => {
        if (!label || !place) return null;
        const width = LETTER * em * Math.max(label.length, 0.72 * remark.length);
        const x = Math.max(4, Math.min(place[0] + 0.6 * em, size.width - 4 - width));
        return (
          <text key={k} className={role} style={style} x={x} y={Math.max(em, place[1] - 0.75 * em)}>
            {label}
            <tspan x={x} dy="1.4em">
              {remark}
            </tspan>
          </text>
        );
      })}
    </svg>
  );
}

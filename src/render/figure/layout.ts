// Where a figure's panels and words go. Text is measured, so that nothing overlaps or is clipped.

import { scaleLinear } from "d3-scale";
import { InputError } from "../../base/input-error.ts";
import { isSame } from "../../base/is-same.ts";
import type { Note } from "../../base/note.ts";
import type { Legend } from "../../colour/legend.ts";
import { clamp, type Range, widen } from "../../math/range.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { listBarShapes } from "../flat/colour-bar.ts";
import {
  chooseTicks,
  type Edge,
  label,
  listTickShapes,
  measureTicks,
  rule,
  type Tick,
} from "../flat/ticks.ts";
import type { Shape } from "../overlays/shapes.ts";
import { measureText } from "../text/font.ts";
import type { PlaneAxes, PlaneAxis } from "./plane-axes.ts";
import {
  LEADING,
  type Place,
  POINTS_A_MILLIMETRE,
  type Sheet,
  SMALL_INK,
  TEXT_INK,
  TICK_INK,
  toPoints,
  wrapText,
} from "./sheet.ts";

/** What is written round a panel. */
export interface Lettering {
  readonly caption: string | null;
  readonly plane: PlaneAxes | null;
}

const MARGIN = 2.5;
const GAP = 7;
/** How far a tick's label may reach past its panel's corner. */
const OVERHANG = 1.5;
/** The least widths of a panel: where the columns are ours to choose, and at all. */
const NARROW = 12 * POINTS_A_MILLIMETRE;
const NARROWEST = 7 * POINTS_A_MILLIMETRE;
const BAR = { length: 240, thickness: 7 };
/** About the height of a colour bar with its words. */
const FOOTER = 40;

/** The ticks of an axis that runs over `span`, from its start. */
function tickAxis({ domain }: PlaneAxis, span: Range, side: Edge["side"]): [Tick[], Edge] {
  const room = widen(side === "below" ? span : [span[1], span[0]], OVERHANG);
  const edge = { side, room, ink: TICK_INK };
  return [chooseTicks(domain, scaleLinear(domain, span), clamp((room[1] - room[0]) / 30, 3, 7), edge), edge];
}

/** Panels with the same axes label only the outer ones. */
const shareAxes = (panels: readonly Lettering[]): boolean =>
  panels.every(({ plane }) => isSame(plane, panels[0].plane));

/** The width of a panel, and of the space on its left that ticks and a title take. */
function shareWidth(panels: readonly Lettering[], width: number, columns: number, aspect: number) {
  const widthBeside = (gutter: number): number =>
    (width - 2 * MARGIN - (columns - 1) * GAP - gutter * (shareAxes(panels) ? 1 : columns)) / columns;
  // A narrower panel may have other ticks, whose labels must fit as well.
  for (let gutter = 0; ; ) {
    const height = Math.max(1, widthBeside(gutter)) / aspect;
    const needs = panels.map(({ plane }) =>
      plane ? LEADING + measureTicks(...tickAxis(plane.axes[1], [height, 0], "left")) : 0,
    );
    if (Math.max(...needs) <= gutter) return { side: widthBeside(gutter), gutter };
    gutter = Math.max(...needs);
  }
}

/** As many as are asked for. Otherwise `usual`, or if those would be too narrow, an equal part of them. */
function chooseColumns(scene: Scene, usual: number, sideOf: (columns: number) => number): number {
  const fewer = Array.from({ length: usual }, (_, k) => usual - k).filter((count) => sideOf(count) >= NARROW);
  const columns =
    scene.columns ?? fewer.find((count) => usual % count === 0 && 2 * count >= fewer[0]) ?? fewer[0] ?? 1;
  if (sideOf(columns) >= NARROWEST) return columns;
  throw new InputError(
    `${columns} panels in a row would each be under ${Math.round(NARROWEST / POINTS_A_MILLIMETRE)} mm wide; choose fewer, or a greater width`,
    "columns",
  );
}

const listLines = (
  lines: readonly string[],
  x: number,
  top: number,
  align: number,
  ink = TEXT_INK,
): Shape[] => lines.map((line, k) => label(line.trimEnd(), [x, top + (k + 0.45) * LEADING], align, ink));

/** An axis's title, at the middle of a span. */
function titleAxis({ title }: PlaneAxis, [from, to]: Range, at: number, isTurned: boolean): Shape {
  const along = Math.max((from + to) / 2, MARGIN + measureText(title, TEXT_INK.height) / 2);
  return { ...label(title, isTurned ? [at, along] : [along, at], 0.5, TEXT_INK), isTurned };
}

/** `inset` is left free on each side. */
function placePanels(
  scene: Scene,
  panels: readonly Lettering[],
  columns: number,
  aspect: number,
  inset: number,
): Sheet {
  const { dpi } = scene;
  const width = scene.width * POINTS_A_MILLIMETRE;
  const { side, gutter } = shareWidth(panels, width - 2 * inset, columns, aspect);
  const isShared = shareAxes(panels);
  const pixel = toPoints(1, dpi);
  const wide = Math.max(1, Math.floor(side / pixel));
  const size = { width: wide, height: Math.max(1, Math.round(wide / aspect)) };
  const underAxis = measureTicks([], { side: "below", room: [0, 0], ink: TICK_INK });
  const isRoomy = panels.every(({ caption }) => measureText(caption ?? "", TEXT_INK.height) <= wide * pixel);
  const ink = isRoomy ? TEXT_INK : SMALL_INK;

  const places: Place[] = [];
  const shapes: Shape[] = [];
  let y = MARGIN - GAP;
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns);
    const captions = row.map(({ caption }) => (caption ? wrapText(caption, wide * pixel, ink) : []));
    const lines = Math.max(...captions.map(({ length }) => length));
    const top = Math.ceil((y + GAP + (lines && lines * LEADING + (first ? -1 : 1))) / pixel);
    const [y0, y1] = [top * pixel, (top + size.height) * pixel];
    for (const [column, { plane }] of row.entries()) {
      const left = Math.round(
        (inset + MARGIN + gutter + column * (side + GAP + (isShared ? 0 : gutter))) / pixel,
      );
      const [x0, x1] = [left * pixel, (left + wide) * pixel];
      places.push({ left, top, ...size });
      shapes.push(...listLines(captions[column], x0, y0 - 1 - lines * LEADING, 0, ink));
      if (!plane) continue;
      const [across, up] = plane.axes;
      const isLowest = first + column + columns >= panels.length;
      shapes.push(
        rule(TICK_INK, [x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]),
        ...listTickShapes(...tickAxis(across, [x0, x1], "below"), y1, !isShared || isLowest),
        ...listTickShapes(...tickAxis(up, [y1, y0], "left"), x0, !isShared || column === 0),
      );
      if (!isShared)
        shapes.push(
          titleAxis(across, [x0, x1], y1 + underAxis + LEADING / 2, false),
          titleAxis(up, [y0, y1], x0 - gutter + LEADING / 3, true),
        );
    }
    const isLabelled = row.some(({ plane }) => plane) && (!isShared || first + columns >= panels.length);
    y = y1 + (isLabelled ? underAxis + LEADING : 0);
  }
  const [across, up] = (isShared && panels[0].plane?.axes) || [];
  const last = places[places.length - 1];
  if (across)
    shapes.push(
      titleAxis(across, [places[0].left * pixel, (last.left + wide) * pixel], y - LEADING / 2, false),
      titleAxis(
        up,
        [places[0].top * pixel, (last.top + size.height) * pixel],
        inset + MARGIN + LEADING / 3,
        true,
      ),
    );
  return {
    size: [width, y + MARGIN],
    dpi,
    isClear: scene.background === "transparent",
    panels: places,
    shapes,
  };
}

/** In millimetres: what leaves room for a caption on a page of A4 or Letter, or of their shape for a wider figure. */
export const pageHeight = ({ width }: Scene): number => 220 * Math.max(1, width / 180);

/** A sheet that ends below its last row of panels. They have the shape `aspect`, and lie on whole pixels. */
export function layOutPanels(
  scene: Scene,
  panels: readonly Lettering[],
  usualColumns: number,
  aspect: number,
): { sheet: Sheet; notes: Note[] } {
  const sideOf = (count: number): number =>
    shareWidth(panels, scene.width * POINTS_A_MILLIMETRE, Math.min(count, panels.length), aspect).side;
  const columns = Math.min(chooseColumns(scene, usualColumns, sideOf), panels.length);
  const full = placePanels(scene, panels, columns, aspect, 0);
  // Panels shrink a little, if that keeps the figure on a page.
  const excess = full.size[1] + FOOTER - pageHeight(scene) * POINTS_A_MILLIMETRE;
  const loss = (aspect * excess) / Math.ceil(panels.length / columns);
  const shrinks = loss > 0 && loss < Math.min(0.3 * sideOf(columns), sideOf(columns) - 2 * NARROW);
  const isFolded = scene.columns === null && columns < Math.min(usualColumns, panels.length);
  const text = `${usualColumns} panels in a row would be too narrow, so a row has ${columns}; set the columns to choose`;
  return {
    sheet: shrinks ? placePanels(scene, panels, columns, aspect, (columns * loss) / 2) : full,
    notes: isFolded ? [{ text }] : [],
  };
}

/** The sheet with a colour bar and some footnotes below its panels. */
export function addFooter(sheet: Sheet, legend: Legend | null, footnotes: readonly string[]): Sheet {
  const [width, height] = sheet.size;
  const shapes = [...sheet.shapes];
  let y = height - MARGIN;
  const write = (text: string, x: number, room: number, align: number): void => {
    const lines = wrapText(text, room);
    shapes.push(...listLines(lines, x, y, align));
    y += lines.length * LEADING;
  };
  if (legend) {
    const left = toPoints(sheet.panels[0].left, sheet.dpi);
    const room =
      toPoints(Math.max(...sheet.panels.map((place) => place.left + place.width)), sheet.dpi) - left;
    const middle = left + room / 2;
    const span = widen([middle, middle], Math.min(room, BAR.length) / 2);
    const edge: Edge = { side: "below", room: [MARGIN, width - MARGIN], ink: TICK_INK };
    shapes.push(...listBarShapes(legend, span, [y + GAP, y + GAP + BAR.thickness], edge));
    y += GAP + BAR.thickness + measureTicks([], edge) + 1;
    write(legend.title, middle, room, 0.5);
  }
  y += footnotes.length > 0 ? GAP / 2 : 0;
  for (const footnote of footnotes) write(footnote, MARGIN, width - 2 * MARGIN, 0);
  return { ...sheet, size: [width, y + MARGIN], shapes };
}

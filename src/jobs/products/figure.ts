// A figure for a paper: panels or a plot, laid out once, and written as PDF, SVG or PNG.

import { InputError } from "../../base/input-error.ts";
import type { Note } from "../../base/note.ts";
import type { Bytes } from "../../formats/bytes.ts";
import { pdfFile } from "../../formats/pdf.ts";
import { type PngBand, pngFile } from "../../formats/png.ts";
import { svgFile } from "../../formats/svg.ts";
import { scale } from "../../math/complex.ts";
import { listFigureCells } from "../../plan/figure-cells.ts";
import { plottedSweep } from "../../plan/sweep.ts";
import { addFooter, layOutPanels, pageHeight } from "../../render/figure/layout.ts";
import { findPlaneAxes } from "../../render/figure/plane-axes.ts";
import {
  countPixels,
  MARK_UNIT,
  POINTS_A_MILLIMETRE,
  type Sheet,
  TEXT_INK,
} from "../../render/figure/sheet.ts";
import { layOutSweep } from "../../render/flat/sweep-picture.ts";
import { moveShapes } from "../../render/overlays/shapes.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { figureMode } from "../../scene/schema/figure-mode.ts";
import { in3D, modeOf } from "../../scene/schema/modes.ts";
import { sceneJson } from "../../scene/schema/scene.ts";
import { variesNamed } from "../../scene/schema/varied.ts";
import { collect, inOrder, partOf } from "../runtime/context.ts";
import { transfer } from "../runtime/protocol.ts";
import type { Context } from "../tasks/tasks.ts";
import { type Drawing, encodeBands } from "./drawing.ts";
import { type Cell, frameScenes, type Panel, planPanels } from "./figure-panels.ts";
import { encodeSheet, type OpenPanel } from "./figure-png.ts";
import { sweepCells } from "./sweep.ts";

type FigureFormat = "pdf" | "svg" | "png";

interface Figure {
  readonly sheet: Sheet;
  readonly cells: readonly Cell[];
  readonly panels: readonly Panel[];
  /** All of them, once the panels are drawn. */
  listNotes(): Note[];
}

/** Roughly, the shares of the time that go to planning, and of a 3D panel's to its tables. */
const PLANNING_SHARE = 0.15;
const FIRST_TABLES = 0.25;
/** The most panels that a note names. */
const MOST_NAMED = 6;
/** As a share of its width, and in points. */
const PLOT_HEIGHT = { share: 0.62, least: 180 };

function checkSize(sheet: Sheet, hasPixels: boolean): void {
  const [width, height] = countPixels(sheet);
  const millimetres = Math.round(sheet.size[1] / POINTS_A_MILLIMETRE);
  if (millimetres > LIMITS.figureSide)
    throw new InputError(
      `the figure would be ${millimetres} mm high, and the limit is ${LIMITS.figureSide}; choose more`,
      "columns",
    );
  if (hasPixels && (Math.max(width, height) > LIMITS.pictureSide || width * height > LIMITS.figurePixels))
    throw new InputError(
      `the figure would have ${width}x${height} pixels, and the limits are ${LIMITS.pictureSide} a side and ${LIMITS.figurePixels / 1e6} million in all; lower it or the width`,
      "dpi",
    );
}

async function planPlot(context: Context, scene: Scene, format: FigureFormat): Promise<Figure> {
  const sweep = plottedSweep(scene);
  const width = scene.width * POINTS_A_MILLIMETRE;
  const size = [width, Math.max(PLOT_HEIGHT.least, PLOT_HEIGHT.share * width)] as const;
  const blank = { size, dpi: scene.dpi, isClear: scene.background === "transparent", panels: [], shapes: [] };
  checkSize(blank, format === "png");
  const cells = await collect(sweepCells(context, sweep, 0, 1));
  const [wide, high] = scale(size, 1 / MARK_UNIT);
  const print = { colour: TEXT_INK.colour, hasBar: scene.colourBar };
  const { shapes } = layOutSweep(
    { ...scene, background: "white" },
    sweep,
    cells,
    { width: wide, height: high },
    print,
  );
  return {
    sheet: { ...blank, shapes: moveShapes(shapes, MARK_UNIT) },
    cells: [],
    panels: [],
    listNotes: () => [],
  };
}

/** Each text once, with the letters of the panels that it is about, unless it is about all. */
function gather(
  texts: readonly (readonly string[])[],
  letters: readonly string[],
  most = Infinity,
): [letters: string, text: string][] {
  return [...new Set(texts.flat())].map((text) => {
    const own = letters.filter((_, k) => texts[k].includes(text));
    const list = own.length > most ? `${own[0]} and ${own.length - 1} other panels` : own.join(", ");
    return [own.length < letters.length ? list : "", text];
  });
}

async function planGrid(context: Context, scene: Scene): Promise<Figure> {
  const listed = listFigureCells(scene);
  const letters = listed.cells.map(({ letter }) => letter);
  const { scenes, aspect } = await frameScenes(
    partOf(context),
    listed.cells.map((cell) => cell.scene),
    variesNamed(scene, "preset"),
  );
  const letterings = listed.cells.map(({ letter, caption }, k) => ({
    caption: scene.labels && caption && (scene.vary || letters.length > 1) ? `${letter} ${caption}` : null,
    plane: scene.axes && !in3D(scenes[k]) ? findPlaneAxes(scenes[k], aspect) : null,
  }));
  const grid = layOutPanels(scene, letterings, listed.columns, aspect);
  const footnotes = gather(
    letterings.map(({ plane }) => (plane?.footnote ? [plane.footnote] : [])),
    letters,
  ).map((parts) => parts.join(" ").trim());
  checkSize(grid.sheet, true);

  const [{ width, height }] = grid.sheet.panels;
  const told = scenes.map((): Note[] => []);
  const cells = scenes.map((own, k): Cell => {
    // On clear paper every panel has opacities, and on white paper none.
    const background =
      grid.sheet.isClear || own.background === "transparent" ? scene.background : own.background;
    return {
      scene: { ...own, size: [width, height], dpi: scene.dpi, background },
      tell: (notes) => told[k].push(...notes),
    };
  });
  const panels = await planPanels(context, cells);
  const legends = [...new Set(panels.flatMap(({ legend }) => (scene.colourBar && legend) || []))];
  const sheet = addFooter(grid.sheet, legends.length === 1 ? legends[0] : null, footnotes);
  const millimetres = Math.round(sheet.size[1] / POINTS_A_MILLIMETRE);
  const texts = [
    legends.length > 1 && "the panels are coloured in different ways, so there is no colour bar",
    millimetres > 1.12 * pageHeight(scene) &&
      `the figure is ${millimetres} mm high, which is more than a page; choose more columns or a smaller width`,
  ];
  const listNotes = (): Note[] => [
    ...listed.notes,
    ...grid.notes,
    ...texts.flatMap((text) => (text ? { text } : [])),
    ...gather(
      told.map((notes) => notes.map(({ text }) => text)),
      letters,
      MOST_NAMED,
    ).map(([where, text]) => ({
      text: where ? `in ${where}, ${text}` : text,
    })),
  ];
  return { sheet, cells, panels, listNotes };
}

/** A PDF has a picture's opacities apart from its colours. */
async function* encodeForPdf(
  context: Context,
  drawing: Drawing,
  isClear: boolean,
): AsyncGenerator<PngBand[]> {
  const { bands, drawBand, size } = drawing;
  if (isClear)
    yield* inOrder(context, bands.length, async (k) =>
      context.run("splitBand", transfer(await drawBand(bands[k])), size.width),
    );
  else for await (const band of encodeBands(context, drawing, false)) yield [band];
}

/** The file carries the scene, with all of the figure's own settings. */
export async function* figureFile(
  context: Context,
  scene: Scene,
  format: FigureFormat,
): AsyncGenerator<Bytes> {
  const isPlot = modeOf(scene) === "sweep";
  const planned = isPlot ? 1 : PLANNING_SHARE;
  const planning = partOf(context, 0, planned);
  const { sheet, cells, panels, listNotes } = await (isPlot
    ? planPlot(planning, scene, format)
    : planGrid(planning, scene));
  // A panel's tables are computed while the one before is drawn, so only the first's count as progress.
  const started = planned + (cells.length > 0 && in3D(cells[0].scene) ? FIRST_TABLES / cells.length : 0);
  const prepare = (k: number) =>
    panels[k].draw({ ...partOf(context, planned, k ? planned : started), tell: cells[k].tell });
  const prepared = inOrder(partOf(context), panels.length, prepare, Math.min(2, context.threads));
  const open: OpenPanel = async (k) => {
    const [from, to] = [k, k + 1].map((edge) => started + ((1 - started) * edge) / panels.length);
    return { ...(await prepared.next()).value, context: partOf(context, from, to) };
  };
  const withBands =
    <Band>(encode: (context: Context, drawing: Drawing, isClear: boolean) => AsyncIterable<Band>) =>
    async (k: number) => {
      const { drawing, shapes, context: own } = await open(k);
      return { shapes, bands: drawing && encode(own, drawing, sheet.isClear) };
    };
  // Without its mode, a PNG would open as one that `image` wrote. Varied presets each have their own.
  const json = sceneJson({
    ...scene,
    mode: variesNamed(scene, "preset") ? figureMode(scene) : (cells[0]?.scene.mode ?? scene.mode),
  });
  if (format === "pdf") yield* pdfFile(sheet, json, withBands(encodeForPdf));
  else if (format === "svg") yield* svgFile(sheet, json, withBands(encodeBands));
  else yield* pngFile(countPixels(sheet), sheet.isClear, json, encodeSheet(context, sheet, open), sheet.dpi);
  context.onProgress(1);
  context.tell(listNotes());
}

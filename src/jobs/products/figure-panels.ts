// Plans a figure's panels so that they can be compared: with one view or camera, and one colour scale.

import { isSame } from "../../base/is-same.ts";
import {
  describeObject,
  describePainting,
  joinScales,
  type Legend,
  titleScale,
} from "../../colour/legend.ts";
import { toGradient } from "../../colour/mapping.ts";
import { type Complex, scale } from "../../math/complex.ts";
import { clamp, extent, findRange, type Range } from "../../math/range.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import { union, type View, withAspect } from "../../plane/geometry/view.ts";
import type { ViewState, WallPictures } from "../../render/camera/view-state.ts";
import { requestWalls, type WallsRequest } from "../../render/content/wall-request.ts";
import { fitLabels, listEmptyShapes, sayInPanel } from "../../render/figure/panel-shapes.ts";
import { MARK_UNIT, toPoints } from "../../render/figure/sheet.ts";
import { listAxes } from "../../render/overlays/axes.ts";
import { moveShapes, type Shape } from "../../render/overlays/shapes.ts";
import { tunedColourRange } from "../../render/shading/tuning.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { findUse, whyIgnored } from "../../scene/schema/ignored-fields.ts";
import type { Use } from "../../scene/schema/ignored-when.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { type Bounds, computeBounds } from "../../space/bounds.ts";
import { type Empty, isEmpty } from "../../space/empty.ts";
import { collect, inOrder, partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { computeContent, outlineScene } from "./content.ts";
import type { Drawing } from "./drawing.ts";
import { measurePose } from "./film.ts";
import { drawPanes } from "./picture.ts";
import { drawContent } from "./render.ts";
import { paintWalls } from "./walls.ts";

/** A panel's scene, at its size in pixels, and who hears its notes. */
export interface Cell {
  readonly scene: Scene;
  readonly tell: Context["tell"];
}

export interface DrawnPanel {
  readonly drawing: Drawing | null;
  /** In points from its top left. */
  readonly shapes: readonly Shape[];
}

export interface Panel {
  /** Panels on one scale have the very same. Null if its colours have no scale. */
  readonly legend: Legend | null;
  /** What its pixels need is computed only now, and is not kept. */
  draw(context: Context): Promise<DrawnPanel>;
}

/** The items with equal keys, in their order. */
function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const keys = items.map((item) => JSON.stringify(keyOf(item)));
  return [...new Set(keys)].map((key) => items.filter((_, k) => keys[k] === key));
}

const mapInOrder = <T, R>(
  context: Context,
  items: readonly T[],
  start: (item: T) => Promise<R>,
  ahead?: number,
) => collect(inOrder(context, items.length, (k) => start(items[k]), ahead));

const aspectOf = ([xmin, xmax, ymin, ymax]: View): number => (xmax - xmin) / (ymax - ymin);
const hasDisc = ({ centre, radius }: Scene): boolean => centre !== null || radius !== null;

/**
 * The panels' shape, and the scenes with a view for each 2D one. Those without one share a view of all their sets,
 * unless each is to have its `own`. A square size, as a new scene has, leaves the shape to the view.
 */
export async function frameScenes(context: Context, scenes: readonly Scene[], own: boolean) {
  const isFitted = (scene: Scene): boolean => !in3D(scene) && !scene.view && !(scene.centre && scene.radius);
  const fitted = await mapInOrder(context, scenes, async (scene) =>
    isFitted(scene) ? context.run("findLabView", scene) : null,
  );
  const found = fitted.filter((view) => view !== null);
  const views = scenes.map(({ view }, k) => (fitted[k] && !own ? found.reduce(union) : (fitted[k] ?? view)));
  const [{ size }] = scenes;
  const [first] = views;
  const isFree = size[0] === size[1];
  const follows =
    isFree && scenes.every((scene, k) => !in3D(scene) && !hasDisc(scene) && isSame(views[k], first));
  const most = found.length > 0 ? 1.5 : 3;
  const aspect = follows && first ? clamp(aspectOf(first), 1 / most, most) : size[0] / size[1];
  const framed = scenes.map((scene, k) => {
    const view = views[k];
    const isGrown = view && !hasDisc(scene) && (isFree || fitted[k]) && aspectOf(view) !== aspect;
    return { ...scene, view: isGrown ? withAspect(view, aspect) : view };
  });
  return { scenes: framed, aspect };
}

const sizeInPoints = ({ size, dpi }: Scene): Complex => scale(size, toPoints(1, dpi));

const BLANK_WORDS: Record<string, string> = {
  outside: "empty: no point of the set is in view",
  inside: "inside the set throughout",
  diverging: "empty: few or no points converge",
};

async function planFlatPanels(context: Context, cells: readonly Cell[]): Promise<Map<Cell, Panel>> {
  const planned = await mapInOrder(context, cells, async (cell) => {
    const { pane, notes } = await context.run(
      "planPanel",
      cell.scene,
      MARK_UNIT / toPoints(1, cell.scene.dpi),
    );
    cell.tell(notes);
    return { cell, pane, words: notes.flatMap(({ topic = "" }) => BLANK_WORDS[topic] ?? []) };
  });
  const panels = new Map<Cell, Panel>();
  const keyOf = ({ pane }: (typeof planned)[number]) => {
    const { background, shading } = pane.colours;
    return [
      titleScale(pane),
      pane.picture.dynamics.set === "newton",
      toGradient(pane.colours),
      background,
      shading,
    ];
  };
  for (const group of groupBy(planned, keyOf)) {
    const panes = group.map(({ pane }) => pane);
    const title = titleScale(panes[0]);
    const shared = joinScales(panes);
    const legend = title && shared ? describePainting({ ...panes[0], scale: shared }, title) : null;
    for (const { cell, pane, words } of group) {
      const { scene } = cell;
      const marks = fitLabels(moveShapes(pane.shapes, toPoints(1, scene.dpi)), sizeInPoints(scene));
      const shapes = [...marks, ...words.flatMap((text) => sayInPanel(text, scene, sizeInPoints(scene)))];
      const bare = { ...pane, scale: shared ?? pane.scale, shapes: [] };
      panels.set(cell, {
        legend,
        draw: async (own) => ({ drawing: drawPanes(own, scene, [[bare]]), shapes }),
      });
    }
  }
  return panels;
}

const OBJECT_TITLES: Partial<Record<Scene["colouring"], string>> = {
  radius: "distance from the origin",
  length: "length, x",
  height: "height, z",
  fourth: "fourth coordinate",
  escape: "escape time",
};

/** A colouring that an object lacks means radius. */
function settleColouring(scene: Scene): Scene {
  const isLacking = scene.colouring === (scene.mode === "cloud" ? "escape" : "fourth");
  return isLacking ? { ...scene, colouring: "radius" } : scene;
}

function joinBounds(all: readonly Bounds[]): Bounds | null {
  if (all.length < 2 || all.some(({ frame }) => frame)) return all[0] ?? null;
  const largest = all.reduce((a, b) => (b.radius > a.radius ? b : a));
  return { ...largest, ...computeBounds(all.flatMap(({ outline }) => [...outline])) };
}

function drawEmpty({ scene, tell }: Cell, { text }: Empty): DrawnPanel {
  tell([{ text }]);
  return { drawing: null, shapes: listEmptyShapes(scene, sizeInPoints(scene)) };
}

/** The range or, past doubles, the tuning that puts objects of one colouring on one scale. */
async function shareColours(context: Context, poses: readonly { scene: Scene; bounds: Bounds | null }[]) {
  const [{ scene }] = poses;
  const title = OBJECT_TITLES[scene.colouring];
  const isOfTimes = scene.colouring === "escape";
  const isDeep = whyIgnored(scene, "range", findUse("render", "", scene) as Use) !== null;
  const isMeasured = title && (isDeep ? poses.length > 1 : !scene.range);
  const ends = await mapInOrder(
    context,
    isMeasured ? poses : [],
    async (pose) => {
      const tuning = await measurePose({ ...partOf(context), tell: () => {} }, pose);
      const { camera } = pose.scene;
      return (
        (isDeep || !camera ? tuning.colourRange : tunedColourRange({ ...pose, camera }, undefined, tuning)) ??
        []
      );
    },
    context.threads,
  );
  const found: Range = findRange(ends.flat().map((end) => (isOfTimes && !isDeep ? Math.expm1(end) : end)));
  const fitted = extent(found) > 0 ? found : null;
  if (isDeep)
    return { legend: null, range: scene.range, tuning: fitted ? { colourRange: fitted } : undefined };
  const range = scene.range ?? fitted;
  return {
    legend: title && range ? describeObject({ ...scene, range }, range, isOfTimes, title) : null,
    range,
  };
}

async function planSpacePanels(context: Context, cells: readonly Cell[]): Promise<Map<Cell, Panel>> {
  const panels = new Map<Cell, Panel>();
  const outlined = await mapInOrder(
    partOf(context, 0, 0.4),
    cells,
    async (cell) => {
      const outline = await outlineScene(partOf(context), cell.scene);
      if (!isEmpty(outline)) return [{ cell, bounds: outline.bounds }];
      panels.set(cell, { legend: null, draw: async () => drawEmpty(cell, outline) });
      return [];
    },
    context.threads,
  );
  const posed = groupBy(outlined.flat(), ({ cell }) => [cell.scene.camera, cell.scene.region]).flatMap(
    (group) => {
      const { scene } = group[0].cell;
      const bounds = joinBounds(group.flatMap((each) => each.bounds ?? []));
      const camera = scene.camera ?? fitCamera(bounds, scene.size[0] / scene.size[1], scene);
      return group.map(({ cell }) => ({
        cell,
        bounds,
        camera,
        scene: settleColouring({ ...cell.scene, camera }),
      }));
    },
  );
  for (const group of groupBy(posed, ({ scene }) => [scene.colouring, toGradient(scene), scene.region])) {
    const { legend, range, tuning } = await shareColours(partOf(context, 0.4, 1), group);
    for (const { cell, bounds, camera } of group) {
      const scene = settleColouring({ ...cell.scene, range });
      panels.set(cell, {
        legend,
        draw: (own) => drawSpacePanel(own, cell, { scene, bounds, camera, tuning }),
      });
    }
  }
  return panels;
}

/** Without their curves and words, which a figure has as vectors. */
async function paintBareWalls(context: Context, request: WallsRequest): Promise<WallPictures> {
  const specs = request.specs.map((spec) => ({ ...spec, rays: null, equipotentials: 0 }));
  const { areInsets, walls } = await paintWalls(context, { ...request, specs });
  return { areInsets, walls: walls.map((wall) => ({ ...wall, title: { ...wall.title, width: 0 } })) };
}

async function drawSpacePanel(context: Context, cell: Cell, bare: ViewState): Promise<DrawnPanel> {
  const { scene, tuning } = bare;
  const content = await computeContent(context, scene, tuning);
  if (isEmpty(content)) return drawEmpty(cell, content);
  const request = requestWalls(bare, content, Math.min(...scene.size));
  const state = request ? { ...bare, wallPictures: await paintBareWalls(partOf(context), request) } : bare;
  const pixel = toPoints(1, scene.dpi);
  const { shapes, notes } =
    request || listAxes(state).length > 0
      ? await context.run("traceOverlays", state, content, request, MARK_UNIT / pixel)
      : { shapes: [], notes: [] };
  cell.tell(notes);
  return {
    drawing: drawContent(context, { ...state, scene: { ...scene, axes: false } }, content),
    shapes: fitLabels(moveShapes(shapes, pixel), sizeInPoints(scene)),
  };
}

export async function planPanels(context: Context, cells: readonly Cell[]): Promise<Panel[]> {
  const [flat, spatial] = [false, true].map((wanted) => cells.filter(({ scene }) => in3D(scene) === wanted));
  const share = flat.length / cells.length;
  const panels = new Map([
    ...(await planFlatPanels(partOf(context, 0, share), flat)),
    ...(await planSpacePanels(partOf(context, share, 1), spatial)),
  ]);
  return cells.map((cell) => panels.get(cell) as Panel);
}

// Paints the walls of a 3D picture.

import { isSame } from "../../base/is-same.ts";
import { extent, type Range } from "../../math/range.ts";
import { splitRows } from "../../plane/geometry/grid.ts";
import type { ViewState, WallPicture, WallPictures } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import { requestWalls, type WallSpec, type WallsRequest } from "../../render/content/wall-request.ts";
import { TITLE_SCALE } from "../../render/overlays/walls.ts";
import { inOrder, partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { share } from "./drawing.ts";

async function paintWall(context: Context, spec: WallSpec, letter: number): Promise<WallPicture> {
  const { width, height } = spec;
  const { labels, notes, ...plan } = await context.run("planWall", spec, letter);
  // Bands are small enough to cancel promptly.
  const bands = splitRows(height, Math.max(16, Math.min(2 ** 16, 1e8 / plan.iterations) / width));
  const inks = new Uint16Array(width * height);
  let at = 0;
  for await (const band of inOrder(context, bands.length, (k) =>
    context.run("paintWallRows", spec, plan, bands[k]),
  )) {
    inks.set(band, at);
    at += band.length;
  }
  return { texels: { width, height, inks: context.threads > 1 ? share(inks) : inks }, labels, notes };
}

/** Whether two walls are the same to a tenth of a texel, as they are for a complex c in the slice j = 0. */
function areTwins({ window: a, ...first }: WallSpec, { window: b, ...second }: WallSpec): boolean {
  const isNear = (one: Range, other: Range, texels: number): boolean =>
    one.every((end, k) => Math.abs(end - other[k]) < (0.1 * extent(one)) / texels);
  return (
    isSame([first, a.turn], [second, b.turn]) &&
    isNear(a.along, b.along, first.height) &&
    isNear(a.across, b.across, first.width)
  );
}

export async function paintWalls(context: Context, request: WallsRequest): Promise<WallPictures> {
  const { areInsets, specs, titles, letter } = request;
  const paint = (spec: WallSpec) => paintWall(partOf(context), spec, letter);
  const titleLetter = Math.ceil(TITLE_SCALE[+areInsets] * letter);
  const first = paint(specs[0]);
  const sets = [first, areTwins(specs[0], specs[1]) ? first : paint(specs[1])];
  const walls = sets.map(async (set, k) => {
    const [picture, title] = await Promise.all([set, context.run("paintLabel", titles[k], titleLetter)]);
    return { ...picture, title };
  });
  return { areInsets, walls: await Promise.all(walls) };
}

/** A picture with its walls, if it has any. A film gives a way to `paint` that remembers the last ones. */
export async function withWalls(
  context: Context,
  state: ViewState,
  content: Content,
  paint = (request: WallsRequest) => paintWalls(context, request),
): Promise<ViewState> {
  const request = requestWalls(state, content, Math.min(...state.scene.size));
  return request ? { ...state, wallPictures: await paint(request) } : state;
}

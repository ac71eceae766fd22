import type { Scratch } from "../../base/scratch.ts";
import { throughLens } from "../camera/lens.ts";
import { jitterOf, pixelsPerUnit, type Tile, widenTile } from "../camera/tile.ts";
import type { ViewState } from "../camera/view-state.ts";
import { type Content, countPoints } from "../content/content.ts";
import { placeGround } from "../shading/ground.ts";
import { eyeDomeMargin } from "../shading/lighting.ts";
import { choosePointWidth } from "../shading/point-size.ts";
import { drawAxes } from "./draw-axes.ts";
import { drawCloud } from "./draw-cloud.ts";
import { drawGround } from "./draw-ground.ts";
import { drawSolid } from "./draw-solid.ts";
import { drawWalls } from "./draw-walls.ts";
import { takesPasses } from "./passes.ts";
import { Samples } from "./samples.ts";
import { Sensor } from "./sensor.ts";

/** The pixels round a tile that must be drawn with it. */
function findMargin(state: ViewState, { cloud }: Content, tile: Tile): number {
  return cloud
    ? eyeDomeMargin(choosePointWidth(state, cloud, countPoints(cloud.chunks)), pixelsPerUnit(tile))
    : 0;
}

/** A picture's content. Its solid is left out if the worker is likely to have kept it, under that number. */
export interface SentContent extends Content {
  readonly solidNumber: number | null;
}

let kept: SentContent | null = null;

/** Null if the solid is left out, and this worker does not have it. */
export function drawSentTile(
  state: ViewState,
  sent: SentContent,
  tile: Tile,
  scratch: Scratch,
): Uint8ClampedArray | null {
  if (sent.solidNumber === null) return drawTile(state, sent, tile, scratch);
  if (kept?.solidNumber !== sent.solidNumber) {
    if (!sent.solid) return null;
    kept = { ...sent, cloud: null };
  }
  return drawTile(state, { cloud: sent.cloud, solid: kept.solid }, tile, scratch);
}

/** One tile of a 3D picture, four bytes a pixel. */
function drawTile(state: ViewState, content: Content, tile: Tile, scratch: Scratch): Uint8ClampedArray {
  const margin = findMargin(state, content, tile);
  const passes = takesPasses(state.scene, content.cloud !== null, tile.side) ? tile.side ** 2 : 1;
  const drawn = { ...widenTile(tile, margin), side: passes > 1 ? 1 : tile.side };
  const ground = placeGround(state, content);
  const sensor = new Sensor(tile, state.scene.background, passes);
  for (let pass = 0; pass < passes; pass++) {
    const seen = throughLens(state, pass, passes);
    const samples = new Samples(drawn, scratch.reset(), passes > 1 ? jitterOf(tile, pass) : undefined);
    if (content.solid) drawSolid(seen, content.solid, samples);
    drawCloud(seen, content, samples, margin * drawn.side, scratch);
    drawWalls(seen, tile.whole, samples);
    if (ground) drawGround(seen, ground, samples);
    drawAxes(seen, samples);
    sensor.add(samples, margin);
  }
  return new Uint8ClampedArray(sensor.pixels.buffer);
}

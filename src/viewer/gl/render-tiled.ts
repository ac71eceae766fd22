import { pause } from "../../base/pause.ts";
import { choosesSamples, sampleSide } from "../../plan/specs.ts";
import { type Bands, pixelsPerUnit, type Tile, wholeTile, widenTile } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import { eyeDomeMargin } from "../../render/shading/lighting.ts";
import { choosePointWidth, WIDEST_POINT } from "../../render/shading/point-size.ts";
import { AccumulationBuffer } from "./accumulation-buffer.ts";
import { FrameBudget } from "./frame-budget.ts";
import type { RenderContext } from "./render-context.ts";

const TILE = 1024;
const STEP = { points: 3e5, pixels: 2e5 };

/** Copies a tile, which WebGL gives bottom up and premultiplied, into its band. */
function paste(
  pixels: Uint8Array,
  tile: Tile,
  margin: number,
  band: Uint8ClampedArray,
  hasAlpha: boolean,
): void {
  const [width, height] = [tile.width - 2 * margin, tile.height - 2 * margin];
  for (let row = 0; row < height; row++) {
    const line = pixels.subarray(4 * (height - 1 - row) * width, 4 * (height - row) * width);
    const at = 4 * (row * tile.whole.width + tile.left + margin);
    band.set(line, at);
    for (let i = 0; hasAlpha && i < line.length; i += 4) {
      const alpha = line[i + 3];
      if (alpha > 0 && alpha < 255)
        for (let k = 0; k < 3; k++) band[at + i + k] = (255 * line[i + k]) / alpha;
    }
  }
}

/** The 3D view at the scene's size, in tiles. The shorter side shows what the screen's shorter side does. */
export async function* renderTiled(context: RenderContext, state: ViewState, signal: AbortSignal): Bands {
  const { renderer, gl, cloud } = context;
  const { scene } = state;
  const budget = new FrameBudget(gl);
  const rest = async (): Promise<void> => {
    budget.submitted(false);
    do await pause(4);
    while (budget.isBusy());
    signal.throwIfAborted();
    if (gl.isContextLost()) throw new Error("the graphics context was lost; try again");
  };
  await rest();

  const whole = { width: scene.size[0], height: scene.size[1] };
  // Points and their lighting reach across a tile's edge.
  const unit = pixelsPerUnit(wholeTile(whole));
  const margin = cloud.content
    ? eyeDomeMargin(choosePointWidth(state, cloud.content), unit) + Math.ceil((WIDEST_POINT * unit) / 2)
    : 0;
  const tileSize = Math.min(TILE, context.largestTexture - 2 * margin);
  // A huge picture's pixels are too small to need smoothing.
  const side = whole.width * whole.height > 5e7 && !choosesSamples(scene) ? 1 : sampleSide(scene);
  const buffer = new AccumulationBuffer(context);
  try {
    for (let top = 0; top < whole.height; top += tileSize) {
      const rows = Math.min(tileSize, whole.height - top);
      const band = new Uint8ClampedArray(4 * whole.width * rows);
      for (let left = 0; left < whole.width; left += tileSize) {
        const columns = Math.min(tileSize, whole.width - left);
        const tile = widenTile({ left, top, width: columns, height: rows, whole, side }, margin);
        buffer.reset(state, tile, cloud.count);
        for (const _step of buffer.render(side ** 2, budget.scale(STEP))) await rest();
        const pixels = new Uint8Array(4 * columns * rows);
        renderer.readRenderTargetPixels(buffer.picture, margin, margin, columns, rows, pixels);
        paste(pixels, tile, margin, band, scene.background === "transparent");
      }
      yield band;
    }
  } finally {
    buffer.dispose();
  }
}

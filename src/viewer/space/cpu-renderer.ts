import { pause } from "../../base/pause.ts";
import { collectPixels, planSpaceDrawing, streamBands } from "../../jobs/products/drawing.ts";
import { LatestJob } from "../../jobs/runtime/latest-job.ts";
import type { Context } from "../../jobs/tasks/tasks.ts";
import { clamp } from "../../math/range.ts";
import { choosesSamples, sampleSide } from "../../plan/specs.ts";
import type { Size } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { useContent } from "../state/content.ts";
import { markFirstPicture } from "../state/start-up.ts";
import { createPool } from "../state/workers.ts";
import { context2d } from "../ui/context-2d.ts";

/** A draft should take about this long, and has at least this many pixels. */
const DRAFT_MILLISECONDS = 40;
const FEWEST_PIXELS = 20_000;
const REST_MILLISECONDS = 140;

/** The samples along a pixel's side in each picture that is drawn at rest. Where many are asked for, fewer come first. */
function listSides(scene: Scene, { width, height }: Size): number[] {
  // A dense screen's pixels are too small to need smoothing.
  const usual = width * height > 2e6 ? 1 : 2;
  if (!choosesSamples(scene)) return [usual];
  const last = sampleSide(scene);
  return [...[usual, 4].filter((side) => 2 * side <= last), last];
}

/** Draws the 3D view on workers of its own: a draft while anything moves, and at rest the antialiased picture. */
export class CpuRenderer {
  readonly pool = createPool();
  private readonly latest = new LatestJob();
  private readonly canvas: HTMLCanvasElement;
  private draftPixels = 90_000;
  private state: ViewState | null = null;
  private movedAt = 0;
  /** `refinedWith` is the cloud, or null for none, once the canvas holds the finished picture. */
  private draft: { source: unknown[]; image: ImageData; refinedWith?: Content["cloud"] } | null = null;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  draw(state: ViewState, content: Content, size: Size, isFinal: boolean): void {
    if (state !== this.state) this.movedAt = performance.now();
    this.state = state;
    useContent.setState({ drawn: 0 });
    this.latest.request(async (signal, shown) => {
      const context = this.pool.context({ signal });
      try {
        // More points of the same cloud leave the draft as it is.
        const source = [state, content.solid, content.cloud?.chunks[0], size.width, size.height];
        const isDrafted = this.draft?.source.every((part, k) => part === source[k]);
        if (!this.draft || !isDrafted)
          this.draft = { source, image: await this.drawDraft(context, state, content, size) };
        const { draft } = this;
        shown();
        if (draft.refinedWith === content.cloud) return useContent.setState({ drawn: 1 });
        if (!isFinal) return;
        await pause(this.movedAt + REST_MILLISECONDS - performance.now());
        const stretched = await createImageBitmap(draft.image);
        signal.throwIfAborted();
        const canvas = this.resize(size);
        canvas.drawImage(stretched, 0, 0, size.width, size.height);
        stretched.close();
        const sides = listSides(state.scene, size);
        const work = sides.reduce((sum, side) => sum + side * side * size.height, 0);
        let done = 0;
        for (const side of sides) {
          // Too few points of the lens would show as copies.
          const isRough = side < 4 && side !== sides.at(-1);
          const seen = isRough ? { ...state, scene: { ...state.scene, aperture: 0 } } : state;
          let top = 0;
          for await (const band of streamBands(
            context,
            planSpaceDrawing(context, seen, content, size, side),
          )) {
            const image = new ImageData(band as Uint8ClampedArray<ArrayBuffer>, size.width);
            canvas.putImageData(image, 0, top);
            top += image.height;
            done += side * side * image.height;
            useContent.setState({ drawn: done / work });
          }
        }
        draft.refinedWith = content.cloud;
      } catch (error) {
        if (!signal.aborted) useContent.setState({ problem: error });
      }
    });
  }

  private resize({ width, height }: Size): CanvasRenderingContext2D {
    return context2d(Object.assign(this.canvas, { width, height }));
  }

  private async drawDraft(
    context: Context,
    state: ViewState,
    { cloud, solid }: Content,
    full: Size,
  ): Promise<ImageData> {
    const started = performance.now();
    const scale = Math.min(1, Math.sqrt(this.draftPixels / (full.width * full.height)));
    const size = { width: Math.ceil(scale * full.width), height: Math.ceil(scale * full.height) };
    const few = { solid, cloud: cloud && { ...cloud, chunks: cloud.chunks.slice(0, 1) } };
    const image = new ImageData(
      await collectPixels(context, planSpaceDrawing(context, state, few, size, 1, 1)),
      size.width,
    );
    this.resize(size).putImageData(image, 0, 0);
    markFirstPicture();
    const speed = clamp(DRAFT_MILLISECONDS / (performance.now() - started), 0.8, 1.2);
    this.draftPixels = clamp(speed * this.draftPixels, FEWEST_PIXELS, full.width * full.height);
    return image;
  }

  stop(): void {
    this.latest.cancel();
  }

  dispose(): void {
    this.stop();
    this.pool.close();
  }
}

import { choosesSamples, sampleSide } from "../../plan/specs.ts";
import { type Size, wholeTile } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import { AccumulationBuffer, type Step } from "./accumulation-buffer.ts";
import { FrameBudget } from "./frame-budget.ts";
import type { RenderContext } from "./render-context.ts";

// What one step draws at effort 1.
const DRAFT_POINTS = 40_000;
const DRAFT_CLOUD_PIXELS = 220_000;
const DRAFT_SOLID_PIXELS = 45_000;
const FINE_STEP = { points: 130_000, pixels: 90_000 };
/** How long the view must rest before it is refined. */
const REST_MILLISECONDS = 140;

export interface RendererEvents {
  /** Told the share of the picture that is drawn at full quality. */
  onProgress(done: number): void;
  onFirstPicture(): void;
}

/** Draws a cheap draft while the view changes, refines it in small steps at rest, and then draws nothing. */
export class ProgressiveRenderer {
  readonly budget: FrameBudget;
  readonly context: RenderContext;
  state: ViewState | null = null;
  size: Size = { width: 1, height: 1 };
  private readonly draft: AccumulationBuffer;
  private readonly fine: AccumulationBuffer;
  private readonly events: RendererEvents;
  private refining: Generator<Step> | null = null;
  private needsDraft = false;
  private firstPicture: "none" | "submitted" | "shown" = "none";
  private changedAt = 0;

  constructor(context: RenderContext, events: RendererEvents) {
    this.context = context;
    this.budget = new FrameBudget(context.gl);
    this.draft = new AccumulationBuffer(context);
    this.fine = new AccumulationBuffer(context);
    this.events = events;
  }

  restart(): void {
    this.needsDraft = true;
    this.changedAt = performance.now();
    this.events.onProgress(0);
  }

  /** Call on an animation frame. Returns whether it wants another. */
  frame(): boolean {
    const { state, budget } = this;
    if (!state || this.context.gl.isContextLost()) return false;
    if (budget.isBusy()) return true;
    if (this.firstPicture === "submitted") {
      this.firstPicture = "shown";
      this.events.onFirstPicture();
    }
    if (this.needsDraft) {
      this.needsDraft = false;
      this.drawDraft(state);
      this.refining = this.refine(state);
      budget.submitted(true);
      return true;
    }
    if (!this.refining) return false;
    if (performance.now() - this.changedAt < REST_MILLISECONDS) return true;
    const { done, value } = this.refining.next();
    if (!done && value.isWaiting) return false;
    if (!done && value.isComposed) this.fine.present();
    if (done) this.refining = null;
    this.events.onProgress(done ? 1 : Math.min(0.99, value.done));
    budget.submitted(false);
    return !done;
  }

  private drawDraft(state: ViewState): void {
    const { draft, size, context } = this;
    const { effort } = this.budget;
    const pixels = effort * (context.solid.content ? DRAFT_SOLID_PIXELS : DRAFT_CLOUD_PIXELS);
    // A few fixed scales, so that the targets are seldom made anew.
    const scale = Math.min(1, 2 ** (Math.round(2 * Math.log2(pixels / (size.width * size.height))) / 4));
    const tile = wholeTile({ width: Math.ceil(scale * size.width), height: Math.ceil(scale * size.height) });
    const points = Math.min(context.cloud.count, Math.round(effort * DRAFT_POINTS));
    draft.reset(state, tile, points);
    // All in one step.
    Array.from(draft.render(1, { points, pixels: Infinity }));
    draft.present();
    if (this.firstPicture === "none" && (points > 0 || context.solid.content))
      this.firstPicture = "submitted";
  }

  private *refine(state: ViewState): Generator<Step> {
    const { fine, size, budget } = this;
    const { cloud, solid } = this.context;
    const total = cloud.content?.spec.points ?? 0;
    // Until a fair share of the points is there, the draft's larger ones look more complete.
    const previewEvery = solid.content ? Infinity : Math.min(total / 4, 1e6);
    const side = choosesSamples(state.scene) ? sampleSide(state.scene) : budget.sideFor(total);
    fine.reset(state, wholeTile(size, side), cloud.content ? Infinity : 0);
    yield* fine.render(side ** 2, budget.scale(FINE_STEP), previewEvery);
  }

  dispose(): void {
    this.draft.dispose();
    this.fine.dispose();
  }
}

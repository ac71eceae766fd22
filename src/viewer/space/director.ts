import { firstPictureShown } from "../state/start-up.ts";
import type { Size } from "../use-size.ts";
import { Film, type Studio } from "./film.ts";
import { Pace } from "./pace.ts";
import { type Shot, wholeTile } from "./shot.ts";

// What one step draws at effort 1.
const DRAFT_POINTS = 40_000;
const DRAFT_CLOUD_PIXELS = 220_000;
const DRAFT_SOLID_PIXELS = 45_000;
const FINE_POINTS = 130_000;
const FINE_PIXELS = 90_000;
/** How long the view must rest before it is refined. */
const REST_MILLISECONDS = 140;

/** A step's outcome: how much of the picture is done, or that it must wait for more points. */
type Step = number | "waiting";

/** Draws a cheap draft while the view changes, refines it in small steps at rest, and then draws nothing. */
export class Director {
  readonly pace: Pace;
  readonly studio: Studio;
  shot: Shot | null = null;
  size: Size = { width: 1, height: 1 };
  private readonly draft: Film;
  private readonly fine: Film;
  private readonly onProgress: (done: number) => void;
  private refining: Generator<Step> | null = null;
  private needsDraft = false;
  private hasDrawn = false;
  private changedAt = 0;

  constructor(studio: Studio, onProgress: (done: number) => void) {
    this.studio = studio;
    this.pace = new Pace(studio.renderer.getContext() as WebGL2RenderingContext);
    this.draft = new Film(studio);
    this.fine = new Film(studio);
    this.onProgress = onProgress;
  }

  restart(): void {
    this.needsDraft = true;
    this.changedAt = performance.now();
    this.onProgress(0);
  }

  /** Call on an animation frame. Returns whether it wants another. */
  frame(): boolean {
    const { shot, pace } = this;
    if (!shot || this.studio.renderer.getContext().isContextLost()) return false;
    if (pace.isBusy()) return true;
    if (this.hasDrawn) firstPictureShown();
    if (this.needsDraft) {
      this.needsDraft = false;
      this.drawDraft(shot);
      this.refining = this.refine(shot);
      pace.submitted(true);
      return true;
    }
    if (!this.refining) return false;
    if (performance.now() - this.changedAt < REST_MILLISECONDS) return true;
    const { done, value } = this.refining.next();
    if (value === "waiting") return false;
    if (done) this.refining = null;
    this.onProgress(done ? 1 : Math.min(0.99, value));
    pace.submitted(false);
    return !done;
  }

  private drawDraft(shot: Shot): void {
    const { draft, size, studio } = this;
    const { effort } = this.pace;
    const pixels = effort * (studio.solid.content ? DRAFT_SOLID_PIXELS : DRAFT_CLOUD_PIXELS);
    // A few fixed scales, so that the targets are seldom made anew.
    const scale = Math.min(1, 2 ** (Math.round(2 * Math.log2(pixels / (size.width * size.height))) / 4));
    const tile = wholeTile({ width: Math.ceil(scale * size.width), height: Math.ceil(scale * size.height) });
    const points = Math.min(studio.cloud.count, Math.round(effort * DRAFT_POINTS));
    draft.load(shot, tile, points);
    if (points) draft.drawPoints(0, points);
    if (studio.solid.content) draft.drawSolid(0, tile.height);
    draft.compose(effort < 4 ? 1 : 3);
    draft.present();
    this.hasDrawn ||= points > 0 || studio.solid.content !== null;
  }

  private *refine(shot: Shot): Generator<Step> {
    const { fine, size, pace } = this;
    const { cloud, solid } = this.studio;
    const total = cloud.content?.spec.points ?? 0;
    const passes = pace.passesFor(total);
    const cloudShare = solid.content ? 0.5 * Math.sign(total) : 1;
    const show = (): void => {
      fine.compose(3);
      fine.present();
    };
    fine.load(shot, wholeTile(size), total);

    for (let pass = 0; pass < passes; fine.beginPass(++pass)) {
      // Until a fair share of the points is there, the draft's larger ones look more complete.
      const fairShare = pass === 0 && !solid.content ? Math.min(total / 4, 1e6) : Infinity;
      for (let drawn = 0, shownAt = 0; drawn < total; ) {
        while (drawn === cloud.count) yield "waiting";
        const upTo = Math.min(cloud.count, drawn + Math.round(pace.effort * FINE_POINTS));
        fine.drawPoints(drawn, upTo);
        drawn = upTo;
        if (drawn - shownAt >= fairShare && drawn < total) {
          show();
          shownAt = drawn;
        }
        yield (pass + (cloudShare * drawn) / total) / passes;
      }
      for (let row = 0; solid.content && row < size.height; ) {
        const upTo = Math.min(size.height, row + Math.ceil((pace.effort * FINE_PIXELS) / size.width));
        fine.drawSolid(row, upTo);
        row = upTo;
        yield (pass + cloudShare + ((1 - cloudShare) * row) / size.height) / passes;
      }
      show();
      yield (pass + 1) / passes;
    }
  }

  dispose(): void {
    this.draft.dispose();
    this.fine.dispose();
  }
}

// Ray-marches a solid on the processor: which rays a tile needs, and how far each can skip.

import { UNSET } from "../../base/unset.ts";
import { length, vector3 } from "../../math/vector.ts";
import { tanHalfFov } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import { type SolidContent, toNestedSolid } from "../content/content.ts";
import { type LatticeView, toLatticeView } from "../shading/lattice-view.ts";
import { ClearSpans, NO_SPANS } from "./clear-spans.ts";
import { Field } from "./field.ts";
import type { Samples } from "./samples.ts";
import { SolidShader } from "./solid-shader.ts";
import { Tracer } from "./tracer.ts";

/** Cones are marched for squares of this many pixels, then for their quarters, down to the second size. */
const [LARGEST_BLOCK, SMALLEST_BLOCK] = [32, 4];

/** A worker draws many tiles of one solid. */
const unpacked = new WeakMap<SolidContent, Field[]>();

/** The solid's field, and then each shell's. */
function unpackFields(content: SolidContent): Field[] {
  const fields =
    unpacked.get(content) ??
    [undefined, ...content.shells.keys()].map(
      (shell) => new Field(content.nesting, toNestedSolid(content, shell).levels),
    );
  unpacked.set(content, fields);
  return fields;
}

class SolidPainter {
  private readonly samples: Samples;
  private readonly view: LatticeView;
  private readonly tracer: Tracer;
  private readonly shader: SolidShader;
  private readonly pixelAngle: number;
  /** No ray meets anything beyond this. */
  private readonly farthest: number;
  /** How far every ray of the block in hand meets nothing. */
  private clearDistance = UNSET;
  /** What the middle ray of the smallest block, and the first ray of a pixel, have found clear for the others. */
  private readonly blockSpans = new ClearSpans(0.85 * SMALLEST_BLOCK);
  private readonly pixelSpans: ClearSpans;
  private readonly isVoxels: boolean;

  constructor(state: ViewState, content: SolidContent, samples: Samples) {
    const [field, ...shells] = unpackFields(content);
    const { low, high } = content.nesting;
    const view = toLatticeView(state, content);
    this.samples = samples;
    this.view = view;
    this.pixelAngle = (tanHalfFov(state.scene) * samples.side) / samples.perUnit;
    this.tracer = new Tracer(field, content, view, this.pixelAngle);
    this.shader = new SolidShader(state, content, view, this.tracer, shells);
    this.farthest = length(vector3((k) => Math.max(view.eye[k] - low[k], high[k] - view.eye[k])));
    this.isVoxels = content.request.isVoxels;
    this.pixelSpans = new ClearSpans(samples.side > 1 ? 1.7 * (1 - 1 / samples.side) + 0.12 : Infinity);
  }

  /** Marches one cone for a square of pixels, and then its quarters or its pixels. */
  drawBlock(left: number, top: number, size: number): void {
    const { samples, tracer } = this;
    const { side, width, height } = samples;
    if (left * side >= width || top * side >= height) return;
    const { perspective, cellLength } = this.view;
    const before = this.clearDistance;
    const angle = 0.75 * size * this.pixelAngle;
    tracer.x = (side * (left + size / 2) - samples.originX) / samples.perUnit;
    tracer.y = (samples.originY - side * (top + size / 2)) / samples.perUnit;
    tracer.aim();
    tracer.from = size === LARGEST_BLOCK ? 0 : before;
    tracer.to = this.farthest;
    tracer.width = ((1 - perspective) * angle) / cellLength;
    tracer.widening = perspective * angle;
    tracer.traceCone(this.isVoxels ? 2 : 0.1);
    if (tracer.hit >= tracer.to && this.shader.isBare) return;
    this.clearDistance = tracer.hit;
    if (size > SMALLEST_BLOCK) {
      for (let k = 0; k < 4; k++)
        this.drawBlock(left + (k & 1) * (size >> 1), top + (k >> 1) * (size >> 1), size >> 1);
    } else {
      this.blockSpans.clear();
      if (!this.isVoxels && tracer.clip()) {
        tracer.from = Math.max(tracer.enter, this.clearDistance);
        tracer.trace(tracer.field, 1, NO_SPANS, this.blockSpans);
      }
      for (let row = top; row < top + size && row * side < height; row++)
        for (let column = left; column < left + size && column * side < width; column++)
          this.drawPixel(column, row);
    }
    this.clearDistance = before;
  }

  private drawPixel(column: number, row: number): void {
    const { tracer, shader, blockSpans, pixelSpans } = this;
    const { side, width, colours, depths, originX, originY, perUnit } = this.samples;
    shader.beginPixel();
    pixelSpans.clear();
    let isFirst = true;
    for (let y = row * side; y < (row + 1) * side; y++) {
      for (let x = column * side; x < (column + 1) * side; x++) {
        tracer.x = (x + 0.5 - originX) / perUnit;
        tracer.y = (originY - y - 0.5) / perUnit;
        tracer.aim();
        if (!tracer.clip()) continue;
        tracer.from = Math.max(tracer.enter, this.clearDistance);
        shader.shade(isFirst ? blockSpans : pixelSpans, isFirst ? pixelSpans : NO_SPANS);
        isFirst = false;
        for (let k = 0; k < 4; k++) colours[4 * (y * width + x) + k] = 255 * shader.sum[k];
        depths[y * width + x] = shader.depth;
      }
    }
  }
}

export function drawSolid(state: ViewState, content: SolidContent, samples: Samples): void {
  const painter = new SolidPainter(state, content, samples);
  for (let top = 0; top * samples.side < samples.height; top += LARGEST_BLOCK)
    for (let left = 0; left * samples.side < samples.width; left += LARGEST_BLOCK)
      painter.drawBlock(left, top, LARGEST_BLOCK);
}

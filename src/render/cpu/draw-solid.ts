// Ray-marches a solid on the processor. It follows solid.frag.

import { UNSET } from "../../base/unset.ts";
import { showsJuliaTypes } from "../../scene/schema/modes.ts";
import { CLIP, TAN_HALF_FOV } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import type { SolidContent } from "../content/content.ts";
import { JULIA_TYPES } from "../shading/julia-types.ts";
import { type LatticeView, toLatticeView } from "../shading/lattice-view.ts";
import { SHADING } from "../shading/lighting.ts";
import { Field } from "./field.ts";
import type { Samples } from "./samples.ts";
import { Shading, smoothstep, toLinear } from "./shading.ts";
import { SurfaceColouring } from "./surface-colouring.ts";
import { Tracer } from "./tracer.ts";

/** Cones are marched for squares of this many pixels, then for their quarters, down to the second size. */
const [LARGEST_BLOCK, SMALLEST_BLOCK] = [32, 4];

const SECTION = toLinear(SHADING.SECTION_COLOUR);
const TYPES = Float32Array.from(
  JULIA_TYPES.flatMap(({ colour }) => colour),
  (byte) => byte / 255,
);
const CONNECTED = toLinear(TYPES);

/** A worker draws many tiles of one solid, which arrives anew with each. */
const unpacked = { key: "", fields: [] as Field[] };

function unpackFields({ lattice, request, iterations, tables, shells }: SolidContent): Field[] {
  const key = JSON.stringify([lattice, request, iterations]);
  if (key !== unpacked.key)
    Object.assign(unpacked, { key, fields: [tables, ...shells].map((pair) => new Field(lattice, pair)) });
  return unpacked.fields;
}

class SolidPainter {
  private readonly samples: Samples;
  private readonly view: LatticeView;
  private readonly field: Field;
  private readonly shells: Field[];
  private readonly shading: Shading;
  private readonly tracer: Tracer;
  private readonly colouring: SurfaceColouring;
  private readonly counts: Float64Array;
  private readonly eye: Float64Array;
  private readonly matrix: Float64Array;
  private readonly cut: Float64Array;
  private readonly ball: Float64Array;
  private readonly isVoxels: boolean;
  private readonly showsTypes: boolean;
  private readonly showsSpace: boolean;
  /** Whether a ray that misses the solid shows nothing. */
  private readonly isBare: boolean;
  private readonly pixelAngle: number;
  private readonly sum = new Float64Array(4);
  /** The place in the picture of the next ray, in samples. */
  private x = UNSET;
  private y = UNSET;
  /** Where the ray enters what is drawn, and through what. */
  private enter = UNSET;
  private entry: "box" | "cut" | "ball" = "box";
  /** How far every ray of the block in hand meets nothing. */
  private clearDistance = UNSET;
  /** The point and the normal for which this pixel's occlusion was found. Its other samples share it if they are alike. */
  private readonly lit = new Float64Array(6);

  constructor(state: ViewState, content: SolidContent, samples: Samples) {
    const { scene } = state;
    const { counts } = content.lattice;
    this.samples = samples;
    this.view = toLatticeView(state, content);
    [this.field, ...this.shells] = unpackFields(content);
    this.shading = new Shading(this.view);
    this.tracer = new Tracer(this.field, counts, this.view, this.shading);
    this.colouring = new SurfaceColouring(state, content);
    this.counts = Float64Array.from(counts);
    this.eye = Float64Array.from(this.view.eye);
    this.matrix = Float64Array.from(this.view.cameraMatrix);
    this.cut = Float64Array.from(this.view.cut);
    this.ball = Float64Array.from(this.view.ball);
    this.isVoxels = content.request.isVoxels;
    this.showsTypes = showsJuliaTypes(scene);
    this.showsSpace = this.showsTypes && !scene.cut;
    this.isBare = !this.showsTypes && !scene.cut && this.shells.length === 0;
    this.pixelAngle = (TAN_HALF_FOV * samples.side) / samples.perUnit;
  }

  private aim(): void {
    const { samples, matrix: m, eye } = this;
    const { start, ray } = this.tracer;
    const { perspective, cellLength } = this.view;
    const x = (this.x - samples.originX) / samples.perUnit;
    const y = (samples.originY - this.y) / samples.perUnit;
    const perLength = 1 / Math.sqrt(1 + perspective * TAN_HALF_FOV ** 2 * (x * x + y * y));
    for (let k = 0; k < 3; k++) {
      const aside = m[k] * x + m[3 + k] * y;
      ray[k] = (m[6 + k] + perspective * aside) * perLength + 1e-9;
      start[k] = perspective ? eye[k] : eye[k] + aside / cellLength;
    }
  }

  /** Marches one cone for a square of pixels, and then its quarters or its pixels. */
  drawBlock(left: number, top: number, size: number): void {
    const { samples, tracer, eye, counts } = this;
    const { side, width, height } = samples;
    if (left * side >= width || top * side >= height) return;
    const { perspective, cellLength } = this.view;
    const before = this.clearDistance;
    const angle = 0.75 * size * this.pixelAngle;
    this.x = side * (left + size / 2);
    this.y = side * (top + size / 2);
    this.aim();
    tracer.from = size === LARGEST_BLOCK ? 0 : before;
    tracer.to = 2 * (counts[0] + counts[1] + counts[2]) + Math.sqrt(eye[0] ** 2 + eye[1] ** 2 + eye[2] ** 2);
    tracer.pixel = (this.isVoxels ? 2 : 0.1) + ((1 - perspective) * angle) / cellLength;
    tracer.traceCone(perspective * angle);
    if (tracer.hit >= tracer.to && this.isBare) return;
    this.clearDistance = tracer.hit;
    if (size > SMALLEST_BLOCK) {
      for (let k = 0; k < 4; k++)
        this.drawBlock(left + (k & 1) * (size >> 1), top + (k >> 1) * (size >> 1), size >> 1);
    } else {
      for (let row = top; row < top + size && row * side < height; row++)
        for (let column = left; column < left + size && column * side < width; column++)
          this.drawPixel(column, row);
    }
    this.clearDistance = before;
  }

  private drawPixel(column: number, row: number): void {
    const { sum } = this;
    const { side, width, colours } = this.samples;
    this.lit[0] = Infinity;
    for (let y = row * side; y < (row + 1) * side; y++) {
      for (let x = column * side; x < (column + 1) * side; x++) {
        this.x = x + 0.5;
        this.y = y + 0.5;
        this.aim();
        if (!this.clip()) continue;
        sum[0] = sum[1] = sum[2] = sum[3] = 0;
        this.drawSample(y * width + x);
        for (let k = 0; k < 4; k++) colours[4 * (y * width + x) + k] = 255 * sum[k];
      }
    }
  }

  /** Clips the ray to the box, the ball and the cutting plane. False if nothing is left. */
  private clip(): boolean {
    const { tracer, counts, cut, ball } = this;
    const { start, ray, normal } = tracer;
    let enter = CLIP[0] / this.view.cellLength;
    let leave = Infinity;
    let face = -1;
    for (let k = 0; k < 3; k++) {
      const perStep = 1 / ray[k];
      const near = ((perStep < 0 ? counts[k] : 0) - start[k]) * perStep;
      leave = Math.min(leave, near + counts[k] * Math.abs(perStep));
      if (near <= enter) continue;
      enter = near;
      face = k;
    }
    for (let k = 0; k < 3; k++) normal[k] = face < 0 ? -ray[k] : k === face ? -Math.sign(ray[k]) : 0;
    this.entry = "box";
    if (ball[3] > 0) {
      const closest =
        (ball[0] - start[0]) * ray[0] + (ball[1] - start[1]) * ray[1] + (ball[2] - start[2]) * ray[2];
      const away = (ball[0] - start[0]) ** 2 + (ball[1] - start[1]) ** 2 + (ball[2] - start[2]) ** 2;
      const half = Math.sqrt(Math.max(0, ball[3] ** 2 - away + closest * closest));
      leave = Math.min(leave, closest + half);
      if (closest - half > enter) {
        enter = closest - half;
        this.entry = "ball";
        for (let k = 0; k < 3; k++) normal[k] = (start[k] + enter * ray[k] - ball[k]) / ball[3];
      }
    }
    const approach = cut[0] * ray[0] + cut[1] * ray[1] + cut[2] * ray[2];
    const toCut = (cut[3] - cut[0] * start[0] - cut[1] * start[1] - cut[2] * start[2]) / approach;
    if (approach > 0) leave = Math.min(leave, toCut);
    if (approach < 0 && toCut > enter) {
      enter = toCut;
      this.entry = "cut";
      for (let k = 0; k < 3; k++) normal[k] = cut[k];
    }
    this.enter = enter;
    tracer.to = leave;
    tracer.pixel =
      this.pixelAngle * (this.view.perspective ? enter + 0.3 * (leave - enter) : 1 / this.view.cellLength);
    return enter < leave;
  }

  /** Adds the colour at `colours[at]`, in sRGB, behind what the sample has so far. */
  private addBehind(colours: Float32Array | Float64Array, at: number, opacity: number): void {
    const { sum } = this;
    const share = (1 - sum[3]) * opacity;
    for (let k = 0; k < 3; k++) sum[k] += share * colours[at + k];
    sum[3] += share;
  }

  private drawSample(index: number): void {
    const { tracer, field, enter, shading, matrix: m } = this;
    const { ray } = tracer;
    const leave = tracer.to;
    tracer.from = Math.max(enter, this.clearDistance);
    if (this.isVoxels) tracer.traceVoxels();
    else tracer.trace(field, 1);
    const hit = Math.min(tracer.hit, leave);
    if (!this.isBare) this.drawTranslucent(hit);
    if (hit >= leave) {
      if (this.showsSpace) this.addBehind(TYPES, 6, 0.35 * Math.min(1, (leave - enter) / this.counts[0]));
      return;
    }
    tracer.hit = this.isVoxels ? hit + 0.002 : hit;
    tracer.moveToHit(field);
    if (this.isVoxels) this.moveToMiddleOfCell();
    const isSection = hit === enter && this.entry !== "box";
    const colours = this.showsTypes ? CONNECTED : isSection ? SECTION : this.colouring.surfaceColours;
    const at = this.showsTypes || isSection ? 0 : this.colouring.locateSurfaceColour(field);
    if (!this.isVoxels && hit > enter) tracer.findNormal(field, 1, false);
    const seam = this.isVoxels ? this.findSeam() : 1;
    const opacity = this.ball[3] > 0 ? this.findFade() : 1;
    this.findOcclusion();
    shading.illuminate(colours, at);
    for (let k = 0; k < 3; k++) shading.result[k] *= seam;
    this.addBehind(shading.result, 0, opacity);
    this.samples.depths[index] = hit * this.view.cellLength * (ray[0] * m[6] + ray[1] * m[7] + ray[2] * m[8]);
  }

  private moveToMiddleOfCell(): void {
    const { field } = this;
    field.u = Math.floor(field.u) + 0.5;
    field.s = Math.floor(field.s) + 0.5;
    field.t = Math.floor(field.t) + 0.5;
  }

  /** The factor that darkens the edges of voxels that are large enough to see. */
  private findSeam(): number {
    const { point, normal, pixel } = this.tracer;
    let fromEdge = 1;
    for (let k = 0; k < 3; k++)
      fromEdge = Math.min(fromEdge, Math.abs(point[k] - Math.round(point[k])) + Math.abs(normal[k]));
    return 1 - 0.3 * (1 - smoothstep(0, 0.06 + 0.5 * pixel, fromEdge)) * (1 - smoothstep(0.15, 0.5, pixel));
  }

  /** A zoomed solid fades out towards the sides and the back of its ball. */
  private findFade(): number {
    const { ball, matrix: m } = this;
    const { point } = this.tracer;
    const u = point[0] - ball[0];
    const s = point[1] - ball[1];
    const t = point[2] - ball[2];
    const inFront = Math.min(0, u * m[6] + s * m[7] + t * m[8]);
    return (
      1 -
      smoothstep(
        SHADING.FADE_FROM,
        1,
        Math.sqrt(Math.max(0, u * u + s * s + t * t - inFront * inFront)) / ball[3],
      )
    );
  }

  private findOcclusion(): void {
    const { tracer, lit } = this;
    const { point, normal, pixel } = tracer;
    const away = (point[0] - lit[0]) ** 2 + (point[1] - lit[1]) ** 2 + (point[2] - lit[2]) ** 2;
    if (away < 9 * pixel * pixel && normal[0] * lit[3] + normal[1] * lit[4] + normal[2] * lit[5] > 0.7)
      return;
    const lift = this.isVoxels ? 0.8 : 0.3 * pixel + 0.2;
    for (let k = 0; k < 3; k++) {
      lit[k] = point[k];
      lit[3 + k] = normal[k];
      point[k] += lift * normal[k];
    }
    tracer.findOcclusion(0.45);
  }

  /** The cutting plane outside the solid, and the layers in front of it. */
  private drawTranslucent(hit: number): void {
    const { tracer, field, shells, enter, colouring } = this;
    if (this.entry === "cut" && hit > enter && (shells.length === 0 || this.showsTypes)) {
      tracer.hit = enter + 0.002;
      tracer.moveToHit(field);
      if (this.isVoxels) this.moveToMiddleOfCell();
      field.read(-1);
      if (this.showsTypes) this.addBehind(TYPES, field.gap < 0 ? 3 : 6, 0.72);
      else this.addBehind(colouring.escapeColours, colouring.locateSectionColour(field), colouring.opacity);
    }
    tracer.from = enter;
    tracer.to = hit;
    const { normal } = tracer;
    const [u, s, t] = [normal[0], normal[1], normal[2]];
    if (this.showsSpace) this.drawShell(field, -1, TYPES, 3, 0.18, 0.29);
    // The ball's own section would only veil a zoomed view, which lies inside every shell.
    const section = this.ball[3] > 0 && this.entry !== "cut" ? 0 : 0.38;
    for (let k = 0; k < shells.length; k++)
      this.drawShell(
        shells[k],
        1,
        colouring.shellColours,
        4 * Math.floor(256 * (0.1 + 0.28 * k)),
        0.24,
        section,
      );
    normal[0] = u;
    normal[1] = s;
    normal[2] = t;
  }

  /** A ray that starts inside meets the shell's section, of the opacity `section`. */
  private drawShell(
    field: Field,
    side: number,
    colours: Float32Array,
    at: number,
    opacity: number,
    section: number,
  ): void {
    const { tracer, shading } = this;
    const { normal, ray, key, result } = shading;
    tracer.trace(field, side);
    if (tracer.hit >= tracer.to) return;
    if (tracer.hit === tracer.from) {
      this.addBehind(colours, at, section);
      return;
    }
    tracer.moveToHit(field);
    tracer.findNormal(field, side, true);
    const rim = (1 - Math.abs(normal[0] * ray[0] + normal[1] * ray[1] + normal[2] * ray[2])) ** 2;
    const glint = shading.glint();
    const gloss = glint > 0.9 ? glint ** 60 : 0;
    const light = 0.6 + 0.5 * Math.max(0, normal[0] * key[0] + normal[1] * key[1] + normal[2] * key[2]);
    for (let k = 0; k < 3; k++) result[k] = colours[at + k] * light + 0.6 * gloss;
    this.addBehind(result, 0, Math.min(1, opacity * (0.7 + 2.4 * rim + gloss)));
  }
}

export function drawSolid(state: ViewState, content: SolidContent, samples: Samples): void {
  const painter = new SolidPainter(state, content, samples);
  for (let top = 0; top * samples.side < samples.height; top += LARGEST_BLOCK)
    for (let left = 0; left * samples.side < samples.width; left += LARGEST_BLOCK)
      painter.drawBlock(left, top, LARGEST_BLOCK);
}

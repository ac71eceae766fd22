import { UNSET } from "../../base/unset.ts";
import type { SolidContent } from "../content/content.ts";
import type { LatticeView } from "../shading/lattice-view.ts";
import { SHADING } from "../shading/lighting.ts";
import { NO_SPANS } from "./clear-spans.ts";
import type { Field } from "./field.ts";

const { SLOWEST, SURFACE_STEPS, VOXEL_STEPS } = SHADING;

/** Follows one ray at a time through a solid's field, as trace.glsl does. It knows nothing of light or colour. */
export class Tracer {
  /** The point of the picture to aim through, as an NdcPoint. */
  x = UNSET;
  y = UNSET;
  /** The ray, in cells: where it starts, its direction, and the part of it to search. */
  readonly start = new Float64Array(3);
  readonly ray = new Float64Array(3);
  from = UNSET;
  to = UNSET;
  /** Where the ray enters what is drawn, and through what. */
  enter = UNSET;
  entry: "box" | "cut" | "near" = "box";
  /** At a distance t a pixel is `width` + t·`widening` wide. */
  width = UNSET;
  widening = UNSET;
  /** Where the last search ended, which is `to` or more if it found nothing, and the width of a pixel there. */
  hit = UNSET;
  pixel = UNSET;
  readonly normal = new Float64Array(3);
  readonly point = new Float64Array(3);
  readonly field: Field;
  private readonly view: LatticeView;
  private readonly pixelAngle: number;
  private readonly eye: Float64Array;
  private readonly matrix: Float64Array;
  private readonly rowSteps: Float64Array;
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly cut: Float64Array;
  private readonly nearPlane: Float64Array;

  constructor(field: Field, { nesting }: SolidContent, view: LatticeView, pixelAngle: number) {
    this.field = field;
    this.view = view;
    this.pixelAngle = pixelAngle;
    this.eye = Float64Array.from(view.eye);
    this.matrix = Float64Array.from(view.cameraMatrix);
    this.rowSteps = Float64Array.from(view.rowSteps);
    this.low = Float64Array.from(nesting.low);
    this.high = Float64Array.from(nesting.high);
    this.cut = Float64Array.from(view.cut);
    this.nearPlane = Float64Array.from(view.nearPlane);
  }

  aim(): void {
    const { matrix: m, eye, start, ray, x, y } = this;
    const { perspective, cellLength } = this.view;
    for (let k = 0; k < 3; k++) {
      const aside = m[k] * x + m[3 + k] * y;
      ray[k] = m[6 + k] + perspective * aside;
      start[k] = perspective ? eye[k] : eye[k] + aside / cellLength;
    }
    const perLength = 1 / Math.sqrt(ray[0] * ray[0] + ray[1] * ray[1] + ray[2] * ray[2]);
    for (let k = 0; k < 3; k++) ray[k] = ray[k] * perLength + 1e-9;
  }

  /** Clips the ray to the box, the near plane and the cut. False if nothing is left. */
  clip(): boolean {
    const { start, ray, normal, low, high } = this;
    let enter = -Infinity;
    let leave = Infinity;
    let face = 0;
    for (let k = 0; k < 3; k++) {
      const perStep = 1 / ray[k];
      const near = ((perStep < 0 ? high[k] : low[k]) - start[k]) * perStep;
      leave = Math.min(leave, ((perStep < 0 ? low[k] : high[k]) - start[k]) * perStep);
      if (near <= enter) continue;
      enter = near;
      face = k;
    }
    for (let k = 0; k < 3; k++) normal[k] = k === face ? -Math.sign(ray[k]) : 0;
    this.entry = "box";
    this.enter = enter;
    this.to = leave;
    this.clipTo(this.nearPlane, "near");
    this.clipTo(this.cut, "cut");
    const { perspective, cellLength } = this.view;
    // Across one lattice a pixel's width changes little.
    const typical = this.field.isNested ? 0 : this.enter + 0.3 * (this.to - this.enter);
    this.width = this.pixelAngle * (perspective ? typical : 1 / cellLength);
    this.widening = this.field.isNested ? perspective * this.pixelAngle : 0;
    return this.enter < this.to;
  }

  private clipTo(plane: Float64Array, entry: "cut" | "near"): void {
    const { start, ray } = this;
    const approach = plane[0] * ray[0] + plane[1] * ray[1] + plane[2] * ray[2];
    const t = (plane[3] - plane[0] * start[0] - plane[1] * start[1] - plane[2] * start[2]) / approach;
    if (approach > 0 && t < this.to) this.to = t;
    if (!(approach < 0 && t > this.enter)) return;
    this.enter = t;
    this.entry = entry;
    for (let k = 0; k < 3; k++) this.normal[k] = plane[k];
  }

  /** The depth of the last hit, in units of the camera's distance. */
  findDepth(): number {
    const { ray, nearPlane: back } = this;
    return -this.hit * this.view.cellLength * (ray[0] * back[0] + ray[1] * back[1] + ray[2] * back[2]);
  }

  /** Sets `point`, and the field's place, to the last hit. */
  moveToHit(field: Field): void {
    place(field, this.start, this.ray, this.hit);
    this.point[0] = field.u;
    this.point[1] = field.s;
    this.point[2] = field.t;
    this.pixel = this.width + this.widening * this.hit;
  }

  /** The distance to what is left of the solid inside its box, into the field's `gap`. */
  readClipped(): void {
    const { field, low, high, cut, nearPlane: near } = this;
    const { u, s, t } = field;
    field.readQuickly();
    let { gap } = field;
    if (u < low[0] || s < low[1] || t < low[2] || u > high[0] || s > high[1] || t > high[2] || gap < 0)
      gap = Math.max(gap, low[0] - u, low[1] - s, low[2] - t, u - high[0], s - high[1], t - high[2]);
    const beyond = cut[0] * u + cut[1] * s + cut[2] * t - cut[3];
    if (beyond > gap) gap = beyond;
    const before = near[0] * u + near[1] * s + near[2] * t - near[3];
    if (before > gap) gap = before;
    field.gap = gap;
  }

  /** Cone marching: how far all rays within `width` + `widening`·t and `margin` cells of this one meet nothing. */
  traceCone(margin: number): void {
    const { field, start, ray, to, width, widening } = this;
    let t = this.from;
    for (let before = t; t < to; ) {
      place(field, start, ray, t);
      this.readClipped();
      // Blended levels can overstate a distance.
      if (field.gap < 0) {
        t = before;
        break;
      }
      before = t;
      const radius = width + widening * t + margin * field.cell;
      const free = 0.92 * field.gap - radius;
      if (free < 0.2 * radius) break;
      t += Math.min(field.room, free / (1 + widening));
    }
    this.hit = t;
  }

  /**
   * Sphere tracing (Hart, 1996), until the ray comes within a fraction of a pixel. It skips what a neighbouring ray
   * has `known` to be clear, and leaves what it has `found` to be so for nearer ones.
   */
  trace(field: Field, side: number, known = NO_SPANS, found = NO_SPANS): void {
    const { start, ray, to, width, widening, rowSteps } = this;
    const { ends } = known;
    const { radius } = found;
    // A ray crosses each plane at its own speed, which is less than 1.
    const perFirst = 0.92 / Math.sqrt((rowSteps[0] * ray[0]) ** 2 + ray[1] * ray[1] + SLOWEST);
    const perSecond = 0.92 / Math.sqrt((rowSteps[1] * ray[0]) ** 2 + ray[2] * ray[2] + SLOWEST);
    const steps = field.isNested ? 2 * SURFACE_STEPS : SURFACE_STEPS;
    let t = this.from;
    // Where the last step began, if it began far from the solid.
    let clearFrom = Infinity;
    for (let k = 0, span = 0; k < steps && t < to; k++) {
      // The first place is always read, since the ray may begin inside the solid.
      for (; k > 0 && t >= ends[span]; span += 2) {
        if (t >= ends[span + 1]) continue;
        if (radius < Infinity) found.add(Math.min(t, clearFrom), ends[span + 1]);
        t = ends[span + 1];
        clearFrom = Infinity;
      }
      if (t >= to) break;
      place(field, start, ray, t);
      field.read(side);
      const { gap, first, second, room } = field;
      const pixel = width + widening * t;
      if (gap < 0.12 * pixel) {
        if (k > 0) t += gap;
        break;
      }
      const lead = first * perFirst - second * perSecond;
      let step = 0.5 * (first * perFirst + second * perSecond + side * Math.abs(lead));
      if (step < 0.3 * pixel) step = 0.3 * pixel;
      if (step > room) step = room;
      if (radius < Infinity) {
        const isClear = (lead > 0 ? first : second) > radius * pixel;
        if (gap > radius * pixel && clearFrom < t) found.add(clearFrom, t);
        clearFrom = isClear ? t : Infinity;
      }
      t += step;
    }
    if (t >= to && clearFrom < t) found.add(clearFrom, t);
    this.hit = t;
  }

  /**
   * Voxel traversal (Amanatides and Woo, 1987) near the solid. `normal` becomes the face through which the ray entered,
   * and the field is left inside the voxel.
   */
  traceVoxels(): void {
    const { field, start, ray, to, normal } = this;
    const steps = field.isNested ? 2 * VOXEL_STEPS : VOXEL_STEPS;
    let t = this.from;
    for (let k = 0, nudge = 0.002; k < steps && t < to; k++) {
      place(field, start, ray, t + nudge);
      field.readCell();
      const { gap, cell } = field;
      if (gap < 0) {
        this.hit = t;
        return;
      }
      if (gap > 3 * cell) {
        t += Math.min(field.room, 0.9 * (gap - 2 * cell));
        continue;
      }
      const { shift, perCell } = field.level;
      let nearest = Infinity;
      let face = 0;
      for (let axis = 0; axis < 3; axis++) {
        const at = shift[axis] + perCell * (start[axis] + (t + nudge) * ray[axis]);
        const toWall = (Math.floor(at) + +(ray[axis] >= 0) - at) / ray[axis];
        if (!(toWall < nearest)) continue;
        nearest = toWall;
        face = axis;
      }
      for (let axis = 0; axis < 3; axis++) normal[axis] = axis === face ? -Math.sign(ray[axis]) : 0;
      t += cell * nearest + nudge;
      nudge = 0.002 * cell;
    }
    this.hit = to;
  }

  /** The field's gradient at `point`, from the corners of a tetrahedron. The field's last read must be near it. */
  findNormal(field: Field, side: number, isShell: boolean): void {
    const { point, normal, ray, pixel } = this;
    const h = isShell ? Math.max(1.2 * field.cell, pixel) : Math.max(0.55 * field.cell, 0.45 * pixel);
    let x = -4e-6 * ray[0];
    let y = -4e-6 * ray[1];
    let z = -4e-6 * ray[2];
    for (let corner = 0; corner < 4; corner++) {
      const du = 2 * (corner & 1) - 1;
      const ds = (corner & 2) - 1;
      field.u = point[0] + h * du;
      field.s = point[1] + h * ds;
      field.t = point[2] + h * du * ds;
      field.read(side);
      x += du * field.gap;
      y += ds * field.gap;
      z += du * ds * field.gap;
    }
    const perLength = 1 / Math.sqrt(x * x + y * y + z * z);
    normal[0] = x * perLength;
    normal[1] = y * perLength;
    normal[2] = z * perLength;
  }
}

/** Sets the field's place to a point of a ray. */
export function place(field: Field, start: Float64Array, ray: Float64Array, t: number): void {
  field.u = start[0] + t * ray[0];
  field.s = start[1] + t * ray[1];
  field.t = start[2] + t * ray[2];
}

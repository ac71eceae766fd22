import { UNSET } from "../../base/unset.ts";
import type { Vector3 } from "../../math/vector.ts";
import type { LatticeView } from "../shading/lattice-view.ts";
import { SHADING } from "../shading/lighting.ts";
import type { Field } from "./field.ts";
import { curveOcclusion, type Shading, smoothstep } from "./shading.ts";

/** Follows one ray at a time through a solid's field, as field.glsl and occlusion.glsl do. */
export class Tracer {
  /** The ray, in cells: where it starts, its direction, and the part of it to search. */
  readonly start = new Float64Array(3);
  readonly ray: Float64Array;
  from = UNSET;
  to = UNSET;
  /** The width of a pixel there. */
  pixel = UNSET;
  /** Where the last search ended; `to` or more if it found nothing. */
  hit = UNSET;
  readonly normal: Float64Array;
  readonly point = new Float64Array(3);
  private readonly field: Field;
  private readonly shading: Shading;
  private readonly counts: Float64Array;
  private readonly cut: Float64Array;
  private readonly ball: Float64Array;
  private readonly size: number;

  constructor(field: Field, counts: Vector3, { cut, ball }: LatticeView, shading: Shading) {
    this.field = field;
    this.shading = shading;
    this.ray = shading.ray;
    this.normal = shading.normal;
    this.counts = Float64Array.from(counts);
    this.cut = Float64Array.from(cut);
    this.ball = Float64Array.from(ball);
    this.size = Math.max(...counts);
  }

  private place(field: Field, start: Float64Array, ray: Float64Array, t: number): void {
    field.u = start[0] + t * ray[0];
    field.s = start[1] + t * ray[1];
    field.t = start[2] + t * ray[2];
  }

  /** Sets `point`, and the field's place, to the last hit. */
  moveToHit(field: Field): void {
    this.place(field, this.start, this.ray, this.hit);
    this.point[0] = field.u;
    this.point[1] = field.s;
    this.point[2] = field.t;
  }

  /** The distance to what is left of the solid inside its box, into the field's `gap`. */
  private readClipped(): void {
    const { field, counts, cut, ball } = this;
    const { u, s, t } = field;
    field.readQuickly();
    let { gap } = field;
    if (u < 0 || s < 0 || t < 0 || u > counts[0] || s > counts[1] || t > counts[2] || gap < 0)
      gap = Math.max(gap, -u, -s, -t, u - counts[0], s - counts[1], t - counts[2]);
    const beyond = cut[0] * u + cut[1] * s + cut[2] * t - cut[3];
    if (beyond > gap) gap = beyond;
    if (ball[3] > 0)
      gap = Math.max(gap, Math.sqrt((u - ball[0]) ** 2 + (s - ball[1]) ** 2 + (t - ball[2]) ** 2) - ball[3]);
    field.gap = gap;
  }

  /** Cone marching: how far all rays within `pixel` + `widening`·t of this one can go before any meets the solid. */
  traceCone(widening: number): void {
    const { field, start, ray, to, pixel } = this;
    let t = this.from;
    while (t < to) {
      this.place(field, start, ray, t);
      this.readClipped();
      const radius = pixel + widening * t;
      const free = 0.92 * field.gap - radius;
      if (free < 0.2 * radius) break;
      t += free / (1 + widening);
    }
    this.hit = t;
  }

  /** Sphere tracing (Hart, 1996), until the ray comes within a fraction of a pixel. */
  trace(field: Field, side: number): void {
    const { start, ray, to, pixel } = this;
    let t = this.from;
    for (let k = 0; k < 220 && t < to; k++) {
      this.place(field, start, ray, t);
      field.read(side);
      const { gap } = field;
      if (gap < 0.12 * pixel) {
        if (k > 0) t += gap;
        break;
      }
      t += gap > 0.326 * pixel ? 0.92 * gap : 0.3 * pixel;
    }
    this.hit = t;
  }

  /** Voxel traversal (Amanatides and Woo, 1987) near the solid. `normal` becomes the face through which the ray entered. */
  traceVoxels(): void {
    const { field, start, ray, to, normal } = this;
    let t = this.from;
    for (let k = 0; k < 600 && t < to; k++) {
      this.place(field, start, ray, t + 0.002);
      field.readCell();
      if (field.gap < 0) {
        this.hit = t;
        return;
      }
      if (field.gap > 3) {
        t += 0.9 * (field.gap - 2);
        continue;
      }
      let nearest = Infinity;
      let face = 0;
      for (let axis = 0; axis < 3; axis++) {
        const at = start[axis] + (t + 0.002) * ray[axis];
        const toWall = (Math.floor(at) + +(ray[axis] >= 0) - at) / ray[axis];
        if (!(toWall < nearest)) continue;
        nearest = toWall;
        face = axis;
      }
      for (let axis = 0; axis < 3; axis++) normal[axis] = axis === face ? -Math.sign(ray[axis]) : 0;
      t += nearest + 0.002;
    }
    this.hit = to;
  }

  /** The field's gradient at `point`, from the corners of a tetrahedron. */
  findNormal(field: Field, side: number, isShell: boolean): void {
    const { point, normal, ray } = this;
    const h = isShell ? Math.max(1.2, this.pixel) : Math.max(0.55, 0.45 * this.pixel);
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

  /** Quilez's soft shadow and Evans's ambient occlusion at `point`, into the shading. `noise` is from 0 to 1. */
  findOcclusion(noise: number): void {
    const { field, point, normal, size, shading } = this;
    const { key } = shading;
    let light = +(normal[0] * key[0] + normal[1] * key[1] + normal[2] * key[2] > 0);
    for (
      let k = 0, t = (0.004 + 0.003 * noise) * size;
      k < SHADING.SHADOW_STEPS && t < size && light > 0.02;
      k++
    ) {
      this.place(field, point, key, t);
      this.readClipped();
      const { gap } = field;
      if (9 * gap < light * t) light = (9 * gap) / t;
      t += Math.max(gap, 0.12 * t);
    }
    shading.sun = smoothstep(0, 1, light);
    let open = 0;
    for (let k = 0, height = 0.003 * size * (1 + noise); k < 6; k++, height *= 2) {
      this.place(field, point, normal, height);
      this.readClipped();
      const share = (1.25 * field.gap) / height;
      open += 0.5 * (Math.abs(share) - Math.abs(share - 1) + 1);
    }
    shading.open = curveOcclusion(open / 6);
  }
}

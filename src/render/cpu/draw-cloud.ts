// Splats a cloud on the processor, and lights the points that show. It follows points.vert and compose.frag.

import type { Scratch } from "../../base/scratch.ts";
import { UNSET } from "../../base/unset.ts";
import { objectColours } from "../../colour/object-colours.ts";
import { scaled, type Vector3 } from "../../math/vector.ts";
import { CHUNK, type CloudChunk } from "../../space/cloud/spec.ts";
import { tanHalfFov } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import { type CloudContent, type Content, countPoints } from "../content/content.ts";
import { type CloudView, toCloudView } from "../shading/cloud-view.ts";
import { eyeDomeReach, overlayColour, overlaySlack, SHADING } from "../shading/lighting.ts";
import { findEyeDomeSide } from "../shading/lights.ts";
import { choosePointWidth, WIDEST_POINT } from "../shading/point-size.ts";
import type { Samples } from "./samples.ts";
import { Shading, smoothstep, toLinear } from "./shading.ts";

/** For each sample, the depth of the nearest point, and its chunk·CHUNK + its index. */
interface Splats {
  readonly depths: Float32Array;
  readonly points: Int32Array;
}

function splatChunk(
  { positions: p }: CloudChunk,
  first: number,
  view: CloudView,
  pointWidth: number,
  samples: Samples,
  { depths, points }: Splats,
): void {
  const { width, height, perUnit, originX, originY, side } = samples;
  const [xx, yx, zx, xy, yy, zy, xz, yz, zz] = view.toView;
  const [shiftX, shiftY, shiftZ] = view.viewShift;
  const [cutX, cutY, cutZ, cutAt] = view.cut;
  const [near, far] = view.depthRange;
  const { perspective } = view;
  const widest = Math.max(side, WIDEST_POINT * perUnit) / 2;
  const usual = (pointWidth * perUnit) / 2;
  for (let at = 0, point = first; at < p.length; at += 3, point++) {
    const depth = zx * p[at] + zy * p[at + 1] + zz * p[at + 2] + shiftZ;
    const shrink = perspective ? 1 / depth : 1;
    const y = originY - (yx * p[at] + yy * p[at + 1] + yz * p[at + 2] + shiftY) * shrink * perUnit;
    if (!(y > -widest && y < height + widest && depth > near && depth < far)) continue;
    const x = originX + (xx * p[at] + xy * p[at + 1] + xz * p[at + 2] + shiftX) * shrink * perUnit;
    if (!(x > -widest && x < width + widest) || cutX * p[at] + cutY * p[at + 1] + cutZ * p[at + 2] > cutAt)
      continue;
    const half = Math.max(side / 2, Math.min(widest, usual * shrink));
    // Small points are squares, and larger ones discs.
    const limit = half > 1.45 * side ? half * half : Infinity;
    const left = Math.max(0, Math.ceil(x - half - 0.5)) | 0;
    const right = Math.min(width, Math.ceil(x + half - 0.5)) | 0;
    const bottom = Math.min(height, Math.ceil(y + half - 0.5)) | 0;
    for (let row = Math.max(0, Math.ceil(y - half - 0.5)) | 0; row < bottom; row++) {
      const room = limit - (row + 0.5 - y) ** 2;
      for (let column = left, i = row * width + left; column < right; column++, i++) {
        if (depths[i] <= depth || (column + 0.5 - x) ** 2 > room) continue;
        depths[i] = depth;
        points[i] = point;
      }
    }
  }
}

class CloudPainter {
  private readonly samples: Samples;
  private readonly splats: Splats;
  private readonly chunks: readonly CloudChunk[];
  private readonly view: CloudView;
  private readonly shading: Shading;
  private readonly colours: Float32Array;
  /** The one colour of a cloud over a solid, and how far behind its surface a point still shows. */
  private readonly overlay: Vector3 | null;
  private readonly slack: number;
  /** For each neighbour of eye-dome lighting: its offset among the samples, its weight, and the depth that hides half. */
  private readonly offsets = new Int32Array(16);
  private readonly weights = new Float64Array(16);
  private readonly steepness = new Float64Array(16);
  private readonly fillsHoles: boolean;
  private lastPoint = -1;
  private brightness = UNSET;

  constructor(
    state: ViewState,
    cloud: CloudContent,
    isOverlay: boolean,
    samples: Samples,
    splats: Splats,
    reach: number,
  ) {
    const view = toCloudView(state, cloud);
    this.samples = samples;
    this.splats = splats;
    this.chunks = cloud.chunks;
    this.view = view;
    this.shading = new Shading(view);
    this.shading.ray.set(scaled(view.towardsEye, -1));
    this.colours = toLinear(objectColours(state.scene, cloud.colourRange, cloud.spec), 255);
    this.overlay = isOverlay ? overlayColour(state.scene.palette) : null;
    this.slack = overlaySlack(state);
    this.fillsHoles = cloud.whole.filled && !isOverlay;
    const [right, up] = findEyeDomeSide(state.scene);
    for (let k = 0; k < 16; k++) {
      const angle = (Math.PI / 4) * (k < 8 ? k : k + 0.5);
      const radius = k < 8 ? reach : SHADING.EYE_DOME_SPREAD * reach;
      const [x, y] = [Math.cos(angle), Math.sin(angle)];
      this.offsets[k] =
        Math.round(x * radius * samples.perUnit) - samples.width * Math.round(y * radius * samples.perUnit);
      this.weights[k] = (1 + 0.7 * (right * x + up * y)) / 16;
      // On a face, the near ring would only bring out the grain of the points.
      this.steepness[k] =
        2.5 * tanHalfFov(state.scene) * (this.fillsHoles ? SHADING.EYE_DOME_SPREAD * reach : radius);
    }
  }

  private lightPoint(point: number): void {
    const { shading } = this;
    const { normal, ray } = shading;
    const { normals, ambientOcclusion, colourIndices } = this.chunks[point >> 16];
    const index = point & (CHUNK - 1);
    let facing = 0;
    for (let k = 0; k < 3; k++) {
      normal[k] = normals ? normals[3 * index + k] / 127 : 0;
      facing -= normal[k] * ray[k];
    }
    const sign = facing < 0 ? -1 : 1;
    for (let k = 0; k < 3; k++) normal[k] = sign * normal[k] - SHADING.NORMAL_LEAN * ray[k];
    const perLength = 1 / Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    for (let k = 0; k < 3; k++) normal[k] *= perLength;
    shading.open = ambientOcclusion ? 0.3 + (0.7 * ambientOcclusion[index]) / 255 : 0.8;
    shading.sun = shading.open;
    shading.illuminate(this.colours, 4 * colourIndices[index]);
    this.lastPoint = point;
  }

  /** The sample to show at `i`: its own, or where the far side shows through a hole in a face, a neighbour's. */
  private fillHole(i: number): number {
    const { offsets } = this;
    const { depths } = this.splats;
    const front =
      depths[i] - SHADING.HOLE_DEPTH * this.steepness[8] * (this.view.perspective ? depths[i] : 1);
    for (let k = 8, open = 0; k < 16; k++) if (depths[i + offsets[k]] > front && ++open > 1) return i;
    let k = 0;
    while (depths[i + offsets[k]] > front) k++;
    return i + offsets[k];
  }

  /** Eye-dome lighting (Boucheny, 2009): a point is darker the more of its neighbours stand in front of it. */
  private findBrightness(i: number, source: number): void {
    const { offsets, weights, steepness } = this;
    const { depths } = this.splats;
    const own = depths[source];
    const scale = this.view.perspective ? own : 1;
    let hidden = 0;
    for (let k = 0; k < 16; k++) {
      const rise = own - depths[i + offsets[k]];
      if (rise > 0) hidden += (weights[k] * rise) / (rise + steepness[k] * scale);
    }
    const dimming = 1 + 0.5 * SHADING.EYE_DOME_STRENGTH * hidden;
    this.brightness = 1 / (dimming * dimming);
  }

  drawRow(from: number, to: number): void {
    const { colours, depths: solidDepths } = this.samples;
    const { depths, points } = this.splats;
    const { overlay, slack } = this;
    const { result } = this.shading;
    const [hazeDepth, hazeShare] = this.view.haze;
    for (let i = from; i < to; i++) {
      if (!(depths[i] < solidDepths[i] + slack)) continue;
      const source = this.fillsHoles ? this.fillHole(i) : i;
      // Neighbouring samples of one point are lit alike.
      if (points[source] !== this.lastPoint || points[i] !== points[i - 1]) this.findBrightness(i, source);
      if (points[source] !== this.lastPoint) this.lightPoint(points[source]);
      const opacity = 1 - hazeShare * smoothstep(-0.2, 1, (depths[source] - 1) / hazeDepth);
      // Only translucent layers lie in front of a point.
      const kept = +(solidDepths[i] === Infinity);
      const share = (255 - kept * colours[4 * i + 3]) * (overlay ? 1 : opacity);
      for (let k = 0; k < 3; k++)
        colours[4 * i + k] =
          kept * colours[4 * i + k] +
          share * (overlay ? overlay[k] * (0.3 + 0.7 * this.brightness) : result[k] * this.brightness);
      colours[4 * i + 3] = kept * colours[4 * i + 3] + share;
      solidDepths[i] = depths[source];
    }
  }
}

/** `margin` samples on each side are splatted only for their neighbours' sake. */
export function drawCloud(
  state: ViewState,
  { cloud, solid }: Content,
  samples: Samples,
  margin: number,
  scratch: Scratch,
): void {
  if (!cloud) return;
  const { width, height } = samples;
  const view = toCloudView(state, cloud);
  const pointWidth = choosePointWidth(state, cloud, countPoints(cloud.chunks));
  const splats = {
    depths: scratch.floats(width * height).fill(Infinity),
    points: scratch.integers(width * height),
  };
  for (const [k, chunk] of cloud.chunks.entries())
    splatChunk(chunk, k * CHUNK, view, pointWidth, samples, splats);
  const reach = eyeDomeReach(pointWidth, samples.perUnit / samples.side);
  const painter = new CloudPainter(state, cloud, solid !== null, samples, splats, reach);
  for (let row = margin; row < height - margin; row++)
    painter.drawRow(row * width + margin, (row + 1) * width - margin);
}

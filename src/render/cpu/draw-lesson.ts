// The picture of inverse iteration after some steps: each plane's points on its wall, and the cloud between them.

import type { Scratch } from "../../base/scratch.ts";
import { backgroundColour, isDark } from "../../colour/backgrounds.ts";
import { type Rgb, toPixel } from "../../colour/css-colour.ts";
import { ONE, ZERO } from "../../math/complex.ts";
import { clamp } from "../../math/range.ts";
import { addScaled, dot, type Vector3 } from "../../math/vector.ts";
import { VISITS } from "../../plane/inverse/miim-cloud.ts";
import { countAfter, type Recording } from "../../plane/inverse/recording.ts";
import type { Lesson, Method } from "../../space/cloud/lesson.ts";
import { cameraBasis, type LocalViewpoint, tanHalfFov } from "../camera/camera.ts";
import { pixelsPerUnit, type Size, wholeTile } from "../camera/tile.ts";
import { toShares, type Wall, type Walls } from "../overlays/walls.ts";

/** The cloud's colours at its front and at its back, and that of a cell with very many visits. */
const INKS = {
  dark: { front: [244, 236, 255], back: [92, 70, 168], crowded: [255, 255, 240] },
  light: { front: [58, 34, 128], back: [196, 186, 232], crowded: [30, 10, 20] },
};
const SHADES = 64;
const FAINT = 22;

const listShades = (from: Rgb, to: Rgb): Int32Array =>
  Int32Array.from({ length: SHADES }, (_, k) =>
    toPixel(addScaled(from, addScaled(to, from, -1), k / (SHADES - 1))),
  );

/** Draws discs with soft edges, each over what was there. */
class Canvas {
  readonly pixels: Int32Array;
  /** Pixels to half the picture's shorter side. */
  readonly unit: number;
  /** Where `locate` found its last point, in pixels, and at what depth. */
  readonly place = new Float64Array(3);
  private readonly size: Size;
  private readonly rows: Float64Array;

  constructor({ scene, camera }: LocalViewpoint, size: Size) {
    this.size = size;
    this.pixels = new Int32Array(size.width * size.height);
    this.unit = pixelsPerUnit(wholeTile(size));
    const { right, up, back } = cameraBasis(camera);
    const zoom = this.unit / tanHalfFov(scene);
    const toRow = (axis: Vector3, scale: number): number[] =>
      [...axis, -dot(axis, camera.target)].map((part) => (scale * part) / camera.distance);
    this.rows = Float64Array.of(...toRow(right, zoom), ...toRow(up, -zoom), ...toRow(back, -1));
  }

  locate(x: number, y: number, z: number): void {
    const { rows: m, place, size } = this;
    place[2] = 1 + m[8] * x + m[9] * y + m[10] * z + m[11];
    place[0] = size.width / 2 + (m[0] * x + m[1] * y + m[2] * z + m[3]) / place[2];
    place[1] = size.height / 2 + (m[4] * x + m[5] * y + m[6] * z + m[7]) / place[2];
  }

  disc(x: number, y: number, radius: number, colour: number): void {
    const { pixels } = this;
    const { width, height } = this.size;
    const right = Math.min(width - 1, x + radius) | 0;
    const bottom = Math.min(height - 1, y + radius) | 0;
    for (let row = Math.max(0, y - radius) | 0; row <= bottom; row++) {
      for (let column = Math.max(0, x - radius) | 0; column <= right; column++) {
        const cover = radius + 0.5 - Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2);
        if (cover <= 0) continue;
        const at = row * width + column;
        pixels[at] = cover >= 1 ? colour : over(colour, cover, pixels[at]);
      }
    }
  }
}

function over(colour: number, opacity: number, under: number): number {
  const alpha = opacity + ((under >>> 24) / 255) * (1 - opacity);
  const own = ((256 * opacity) / alpha) | 0;
  const redAndBlue = ((colour & 0xff00ff) * own + (under & 0xff00ff) * (256 - own)) >>> 8;
  const green = ((colour & 0xff00) * own + (under & 0xff00) * (256 - own)) >>> 8;
  return (redAndBlue & 0xff00ff) | (green & 0xff00) | ((255 * alpha) << 24);
}

/** Dots shrink as they grow many, in halves of the picture's shorter side. */
const radiusAmong = (count: number, unit: number): number =>
  Math.max(0.6, unit * clamp(0.045 / count ** 0.3, 0.002, 0.011));

/** Calls `draw` for each of a recording's first points that is on its wall, once the canvas has located it. */
function visitWall(
  canvas: Canvas,
  wall: Wall,
  points: Float64Array,
  count: number,
  draw: (i: number) => void,
): void {
  const [origin, byReal, byImaginary] = [ZERO, ONE, [0, 1] as const].map((z) => toShares(wall.window, z));
  const {
    corner,
    edges: [along, across],
  } = wall;
  for (let i = 0; i < count; i++) {
    const x = points[2 * i];
    const y = points[2 * i + 1];
    const a = origin[0] + x * (byReal[0] - origin[0]) + y * (byImaginary[0] - origin[0]);
    const b = origin[1] + x * (byReal[1] - origin[1]) + y * (byImaginary[1] - origin[1]);
    if (a < 0 || a > 1 || b < 0 || b > 1) continue;
    canvas.locate(
      corner[0] + a * along[0] + b * across[0],
      corner[1] + a * along[1] + b * across[1],
      corner[2] + a * along[2] + b * across[2],
    );
    draw(i);
  }
}

/** A cell's dot is larger and paler for each doubling of its visits, and is drawn over those with fewer. */
function drawVisits(
  canvas: Canvas,
  wall: Wall,
  recording: Recording,
  step: number,
  shades: Int32Array,
): void {
  const { points, visits } = recording;
  const { place, unit } = canvas;
  const count = countAfter(recording, step);
  const radius = radiusAmong(4 * count, unit);
  visitWall(
    canvas,
    wall,
    points,
    count,
    (i) => visits[i] <= VISITS && canvas.disc(place[0], place[1], radius, shades[0]),
  );
  for (let doublings = 1; visits.includes(VISITS << doublings); doublings++) {
    const [wider, shade] = [radius + 0.0025 * unit * doublings, shades[Math.min(SHADES - 1, 14 * doublings)]];
    visitWall(
      canvas,
      wall,
      points,
      count,
      (i) => visits[i] === VISITS << doublings && canvas.disc(place[0], place[1], wider, shade),
    );
  }
}

/** From the back to the front, by a counting sort of the shades, which go by depth. */
function drawCloud(
  canvas: Canvas,
  parts: Float64Array[],
  reach: number,
  shades: Int32Array,
  scratch: Scratch,
): void {
  const count = parts.reduce((sum, { length }) => sum + length / 3, 0);
  const [places, depths, order] = [
    scratch.floats(2 * count),
    scratch.integers(count),
    scratch.integers(count),
  ];
  const starts = new Int32Array(SHADES + 1);
  let i = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at += 3, i++) {
      canvas.locate(part[at], part[at + 1], part[at + 2]);
      places[2 * i] = canvas.place[0];
      places[2 * i + 1] = canvas.place[1];
      depths[i] = clamp((SHADES / 2) * (1 + (1 - canvas.place[2]) / reach), 0, SHADES - 1);
      starts[depths[i] + 1]++;
    }
  }
  for (let k = 0; k < SHADES; k++) starts[k + 1] += starts[k];
  for (i = 0; i < count; i++) order[starts[depths[i]]++] = i;
  const radius = radiusAmong(count, canvas.unit);
  for (const k of order) canvas.disc(places[2 * k], places[2 * k + 1], radius, shades[depths[k]]);
}

/** It is clear where there is no point. The camera has perspective. */
export function drawLesson(
  { bounds, runOf }: Lesson,
  method: Method,
  step: number,
  { view, size, walls }: { view: LocalViewpoint; size: Size; walls: Walls },
  scratch: Scratch,
): Uint8ClampedArray<ArrayBuffer> {
  const { recordings, stages } = runOf(method);
  const canvas = new Canvas(view, size);
  const { front, back, crowded } = INKS[isDark(view.scene.background) ? "dark" : "light"];
  for (const wall of walls.walls.filter(({ opacity }) => opacity > 0)) {
    // The whole planar set, faintly: what the points are heading for, and what IIM misses.
    const { points } = runOf("miim").recordings[wall.plane];
    const faint = listShades(backgroundColour(view.scene.background), wall.colour)[FAINT];
    visitWall(canvas, wall, points, points.length / 2, () =>
      canvas.disc(canvas.place[0], canvas.place[1], 0.002 * canvas.unit, faint),
    );
    drawVisits(canvas, wall, recordings[wall.plane], step, listShades(wall.colour, crowded));
  }
  const parts = stages.filter((stage) => stage.step <= step).map(({ positions }) => positions);
  drawCloud(canvas, parts, (0.7 * bounds.radius) / view.camera.distance, listShades(back, front), scratch);
  return new Uint8ClampedArray(canvas.pixels.buffer as ArrayBuffer);
}

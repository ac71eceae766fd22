import { MOST_STOPS } from "../../colour/stops.ts";
import { FORMULA_LIMITS } from "../../formula/tokens.ts";
import { SMALLEST_RADIUS } from "../../math/frame.ts";
import { HIGHEST_CAP } from "../../system/system.ts";

/** Every stated limit. docs/formats.md has the same table, and a test compares the two. */
export const LIMITS = {
  points: 100_000_000,
  viewerPoints: 20_000_000,
  resolution: 4096,
  meshResolution: 2048,
  pictureSide: 16_384,
  degree: 64,
  iterations: HIGHEST_CAP,
  /** The decimal places of a number. */
  digits: 5000,
  smallestRadius: SMALLEST_RADIUS,
  /** On a camera's target and distance. A set can be far larger than its constants. */
  cameraReach: 1e15,
  ...FORMULA_LIMITS,
  sceneBytes: 1_000_000,
  paletteColours: MOST_STOPS,
  repeat: 10_000,
  period: 12,
  rays: 64,
  /** Of an angle. Times a degree it is still a whole double. */
  denominator: 1e12,
  equipotentials: 64,
  sweepCells: 1_000_000,
  viewerSweepCells: 4096,
  listValues: 100,
  figurePanels: 100,
  figurePixels: 100_000_000,
  /** In millimetres. */
  figureSide: 2000,
  narrowestFigure: 40,
  threads: 256,
  frames: 100_000,
  filmSide: 4096,
  keyframes: 100,
  /** On each part of c, a, m and b, on offsets and on views. Its reciprocal bounds |a| and |b| from below. */
  magnitude: 1_000_000,
  smallestWeight: 1e-12,
  smallestTolerance: 1e-15,
  smallestThickness: 1e-7,
} as const;

import type { PointList } from "../../base/point-list.ts";
import { UNSET } from "../../base/unset.ts";
import { wholeSystem } from "../../dynamics/deep/depth.ts";
import { abs, mul } from "../../math/complex.ts";
import { extent, middle } from "../../math/range.ts";
import type { System } from "../../system/system.ts";
import { finestStep } from "../geometry/view.ts";
import type { PlaneWindow } from "../geometry/window.ts";
import { type Branch, createBranch } from "./branch.ts";
import { type Cusps, findCusps, type Jump } from "./cusps.ts";
import type { PointPyramid } from "./point-pyramid.ts";

/** A tile is split once its image is bent by this share of its radius, or is this share of the whole set. */
const MOST_BEND = 0.2;
const LARGEST_IMAGE = 1 / 8;
/** Up to this bend, a quadratic undoes the steps within about 10⁻⁴ of the tile. */
const SKIP_BEND = 0.004;
export const MOST_STEPS = 20_000;
/** A cover that may give up does so once this many tiles have run out of steps. */
const MOST_STALLS = 16;
const LEAST_JUDGED = 1e-13;
/** The largest hole of an unzoomed cloud, as a share of the set. */
const LARGEST_HOLE = 1 / 100;

/**
 * Inverse iteration aimed at a window. The window is cut into square tiles, and each is iterated forward. A tile
 * whose image misses the Julia set is dropped, and one that bends, as near a critical point, is split in four. On
 * the others Qᵏ is one to one, so known points of the set in their images can be pulled back into them.
 */
export class TileCover {
  readonly branch: Branch;
  /** Set where the tile in hand is ready because its image holds only thin cusps, which then have its points. */
  thinCusps: Cusps | null = null;
  private readonly cusps: Cusps[];
  private readonly spacing: number;
  private readonly isDeep: boolean;
  private readonly pyramid: PointPyramid;
  private readonly window: PlaneWindow;
  private stallsLeft = Infinity;
  /** The tile in hand: its middle and half side in the window's coordinates, and its radius in the plane. */
  private along = UNSET;
  private across = UNSET;
  private half = UNSET;
  private radius = UNSET;

  /** Given the `spacing` of the points that are wanted, it also goes into the cusps at parabolic points. */
  constructor(system: System, pyramid: PointPyramid, window: PlaneWindow, spacing = 0) {
    this.cusps = spacing > 0 ? findCusps(wholeSystem(system)) : [];
    this.spacing = spacing;
    this.isDeep = system.frame !== undefined;
    this.branch = createBranch(system, MOST_STEPS, 2);
    this.pyramid = pyramid;
    this.window = window;
  }

  /** For a caller that has another way where tiles are slow. Past doubles that way is no quicker. */
  allowGivingUp(): void {
    if (!this.isDeep) this.stallsLeft = MOST_STALLS;
  }

  get hasGivenUp(): boolean {
    return this.stallsLeft <= 0;
  }

  /** The radius of a disc about the branch's end that holds the image of the tile in hand. */
  get imageRadius(): number {
    return this.radius * this.branch.magnification * (1 + 1.5 * this.radius * this.branch.curvature);
  }

  /** Calls `visit` on each tile, once `isReady` says that it has gone far enough. None is split below `smallest`. */
  traverse(smallest: number, isReady: () => boolean, visit: () => void): void {
    const { along, across, turn } = this.window;
    const least = Math.max(smallest, finestStep(abs(mul(turn, [middle(along), middle(across)]))));
    const descend = (a: number, b: number, half: number): void => {
      if (a + half <= along[0] || a - half >= along[1] || b + half <= across[0] || b - half >= across[1])
        return;
      if (this.hasGivenUp) return;
      this.along = a;
      this.across = b;
      this.half = half;
      this.radius = half * Math.SQRT2 * abs(turn);
      this.branch.startAt(a * turn[0] - b * turn[1], a * turn[1] + b * turn[0]);
      const outcome = this.advance(isReady);
      if (outcome === "ready") visit();
      if (outcome !== "split" || this.radius < least) return;
      for (let k = 0; k < 4; k++) descend(a + ((k & 1) - 0.5) * half, b + ((k >> 1) - 0.5) * half, half / 2);
    };
    descend(middle(along), middle(across), Math.max(extent(along), extent(across)) / 2);
  }

  private advance(isReady: () => boolean): "ready" | "split" | "empty" {
    const { branch, radius, cusps } = this;
    this.thinCusps = null;
    for (let moves = 0, bent = MOST_BEND / 8; ; moves++) {
      const bend = radius * branch.curvature;
      if (!(bend <= MOST_BEND)) return "split";
      if (bend < SKIP_BEND) branch.skipSoFar();
      const isLarge = this.imageRadius > LARGEST_IMAGE * this.pyramid.span;
      const isDue = isLarge || moves % 16 === 0 || bend > bent;
      bent = Math.max(bent, bend);
      if (isDue && this.missesSet()) return "empty";
      if (isLarge) return "split";
      if (isReady()) return "ready";
      let jump: Jump | undefined;
      // A deep tile is too small at first for a cusp to tell where in it it lies.
      const mayJudge = !this.isDeep || this.imageRadius > LEAST_JUDGED;
      for (let k = 0; mayJudge && k < cusps.length && !jump; k++) {
        const verdict = cusps[k].judge(
          branch.x,
          branch.y,
          this.imageRadius,
          this.spacing * branch.magnification,
        );
        if (verdict === "thin") this.thinCusps = cusps[k];
        if (typeof verdict === "string") return verdict === "thin" ? "ready" : verdict;
        jump = verdict ?? undefined;
      }
      if (branch.step(jump)) continue;
      if (this.missesSet()) return "empty";
      if (branch.steps < MOST_STEPS) return "split";
      this.stallsLeft--;
      return "empty";
    }
  }

  private missesSet(): boolean {
    const { pyramid, branch } = this;
    const reach = this.imageRadius + LARGEST_HOLE * pyramid.span;
    // A coarse cell keeps one of its points, which may lie up to its diagonal from the others.
    return pyramid.within(branch.x, branch.y, 1.4 * reach, reach / 4, 1) === 0;
  }

  /** Pulls back a list's points from a place on, and keeps those that land in the tile in hand and in the window. */
  pullBack(list: PointList, from: number): void {
    const { half } = this;
    const { turn, along, across } = this.window;
    const size = turn[0] * turn[0] + turn[1] * turn[1];
    const points = list.buffer.subarray(from, list.end);
    this.branch.pullBackAll(points);
    list.end = from;
    for (let at = 0; at < points.length; at += 2) {
      const a = (points[at] * turn[0] + points[at + 1] * turn[1]) / size;
      const b = (points[at + 1] * turn[0] - points[at] * turn[1]) / size;
      const isInTile =
        a >= this.along - half && a < this.along + half && b >= this.across - half && b < this.across + half;
      if (isInTile && a >= along[0] && a <= along[1] && b >= across[0] && b <= across[1])
        list.push(points[at], points[at + 1]);
    }
  }
}

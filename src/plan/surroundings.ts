// The coarser lattices round a zoomed solid, which show the rest of what the camera sees.

import { resolveCap, USUAL_CAP } from "../plane/forward/iteration-cap.ts";
import { refuseEmpty } from "../space/empty.ts";
import { regionAbout, type TrueRegion, trueCentre } from "../space/region.ts";
import { type Lattice, listSampled } from "../space/solid/lattice.ts";
import { type Nesting, nest } from "../space/solid/nesting.ts";
import { fitCube } from "../space/solid/visible-lattice.ts";
import { findLattice, type SolidPlan, toBoxedSpec } from "./solid-plan.ts";

export type LevelPlan = Pick<SolidPlan, "systems" | "lattice" | "iterations">;

/** Each level's side and its resolution, as multiples of the innermost's. Haze hides that the far ones are coarser. */
const LEVELS = [
  { factor: 2.75, fineness: 0.75 },
  { factor: 7, fineness: 0.625 },
  { factor: 16, fineness: 0.5 },
  { factor: 36, fineness: 0.5 },
  { factor: 80, fineness: 0.5 },
  { factor: 180, fineness: 0.5 },
];

/** With the innermost and the whole solid. */
export const MOST_LEVELS = LEVELS.length + 2;

/** These keep all the tables within one texture of 4096 by 4096. */
const [FINEST, FINEST_WITH_SHELLS] = [1024, 512];
/** Voxels are few, so their levels can have more of them, and grow less from one level to the next. */
const MORE_VOXELS = 4;

/** From the inside out. The last is the whole solid, or the whole of the scene's region. */
export function planSurroundings(
  plan: SolidPlan,
  cube: TrueRegion,
  resolution: number,
): { levels: LevelPlan[]; nesting: Nesting } {
  const { request, lattice: inner } = plan;
  const finest = plan.shellLevels.length > 0 ? FINEST_WITH_SHELLS : FINEST;
  const whole = refuseEmpty(findLattice(request, { resolution: Math.min(finest, resolution) }));
  const usual = Math.min(finest, request.isVoxels ? MORE_VOXELS * resolution : resolution);
  const wholeCell = whole.wholeSide / Math.min(finest, resolution);
  const between = LEVELS.map(({ factor, fineness }) => ({
    factor,
    half: factor * cube[3],
    resolution: 2 * Math.ceil((fineness * usual) / 2),
  })).filter(({ half, resolution }) => 2 * half < Math.min(whole.wholeSide, wholeCell * resolution));

  const fitted = between.map(({ half, resolution }) => {
    const spec = toBoxedSpec(request, resolution);
    const { systems, lattice } = fitCube(spec, regionAbout(trueCentre(cube), half), inner.frame);
    // Filaments that began at a level's edge would show that edge.
    return { systems, lattice: { ...lattice, dropsFilaments: inner.dropsFilaments } };
  });
  // What escapes late lies within a coarse cell of the set. A layer's cap is what it shows, though.
  const chooseCap = (systems: LevelPlan["systems"], lattice: Lattice): number =>
    request.layers || plan.iterations <= USUAL_CAP
      ? plan.iterations
      : Math.min(
          plan.iterations,
          resolveCap(null, listSampled({ ...request.spec, systems }, lattice)).iterations,
        );
  const levels = [...fitted, whole].map(({ systems, lattice }) => ({
    systems,
    lattice,
    iterations: chooseCap(systems, lattice),
  }));
  const lattices = [inner, ...levels.map(({ lattice }) => lattice)];
  return { levels, nesting: nest(cube, lattices, [1, ...between.map(({ factor }) => factor)]) };
}

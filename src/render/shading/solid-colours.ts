import type { Gradient } from "../../colour/mapping.ts";
import { objectColours } from "../../colour/object-colours.ts";
import { fixSpan, type SpanUnits } from "../../colour/span.ts";
import { clamp, extent, type Range } from "../../math/range.ts";
import { addScaled, scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { type Colouring, colourValueAt } from "../../space/colouring.ts";
import { worldToLattice } from "../../space/slice.ts";
import { cellsToWorld, describeSolid } from "../../space/solid/solid.ts";
import { LARGEST_ZOOMED_SOLID } from "../../space/solid/spec.ts";
import type { SolidContent, SolidLevel } from "../content/content.ts";

/** A surface point's place on the colour map, as a function of its cells from the lattice's middle. */
export interface SolidColours {
  /** The place at the middle, then its change by distance from the origin and by log escape time. */
  readonly colourScale: Vector3;
  /** Its change along u, s and t. */
  readonly colourGradient: Vector3;
  /** The middle, in cells from the slice's origin. */
  readonly fromOrigin: Vector3;
  /** The factor and the shift that take a log escape time to 0 … 1, for a cross-section. */
  readonly escapeScale: readonly [number, number];
}

/** A zoomed solid can fill the picture with what is nearest, so its colours stop short of the glaring end of the map. */
export function findColourRange(content: SolidContent, colouring: Colouring): Range | undefined {
  const range = describeSolid(content, colouring)?.colourRange;
  return range && content.bounds === null ? [range[0], range[1] + 0.25 * extent(range)] : range;
}

/** Near the target the colours span what is there. Farther off, a zoomed solid keeps the colours that it has as a whole. */
export function fitSolidColours(
  content: SolidContent,
  colouring: Colouring,
  gradient: Gradient,
  tuned?: Range,
): { near: SolidColours; far: SolidColours; farShare: number; table: Uint8Array } {
  const unitsOf = ({ lattice }: SolidLevel): SpanUnits => ({
    frame: lattice.frame,
    isOfTimes: colouring === "escape",
  });
  const span = fixSpan(gradient, unitsOf(content)) ?? tuned ?? findColourRange(content, colouring);
  const near = fitLevel(content, colouring, span);
  const whole = content.surroundings.at(-1);
  // They come in over the first few doublings, so that nothing jumps when a solid gains its surroundings.
  const zoom = content.focus ? (LARGEST_ZOOMED_SOLID * content.wholeSide) / content.focus[3] : 1;
  return {
    near,
    farShare: clamp(Math.log2(zoom) / 1.5, 0, 1),
    far: whole
      ? fitLevel(
          whole,
          colouring,
          fixSpan(gradient, unitsOf(whole)) ?? describeSolid(whole, colouring)?.colourRange,
        )
      : near,
    table: objectColours(gradient, span, { ...unitsOf(content), colouring }),
  };
}

function fitLevel(
  { lattice, tables }: SolidLevel,
  colouring: Colouring,
  range: Range = [0, 1],
): SolidColours {
  const perUnit = 1 / (extent(range) || 1);
  const middle = cellsToWorld(lattice, scaled(lattice.counts, 0.5));
  const axis = vector3((k) => +(colouring === ["length", "", "height"][k]));
  const byEscape = colouring === "escape";
  const byRadius = !byEscape && !axis.includes(1);
  const lowest = Math.min(...tables.map(({ logTimeRange }) => logTimeRange[0]));
  const perLogTime = 1 / (Math.max(...tables.map(({ logTimeRange }) => logTimeRange[1])) - lowest || 1);
  return {
    colourScale: [
      ((byEscape ? 0 : colourValueAt(colouring, lattice.geometry, ...middle)) - range[0]) * perUnit,
      +byRadius * lattice.cell * perUnit,
      +byEscape * perUnit,
    ],
    colourGradient: scaled(worldToLattice(lattice.geometry, axis), lattice.cell * perUnit),
    fromOrigin: scaled(
      worldToLattice(lattice.geometry, addScaled(middle, lattice.geometry.fromOrigin, 1)),
      1 / lattice.cell,
    ),
    escapeScale: [perLogTime, -lowest * perLogTime],
  };
}

// What a 3D picture is drawn from.

import type { Note } from "../../base/note.ts";
import type { Range } from "../../math/range.ts";
import type { SolidPlan } from "../../plan/solid-plan.ts";
import type { Bounds } from "../../space/bounds.ts";
import type { Placement } from "../../space/cloud/draw.ts";
import type { CloudChunk } from "../../space/cloud/spec.ts";
import type { VisibleCloud } from "../../space/cloud/visible-cloud.ts";
import type { Nesting } from "../../space/solid/nesting.ts";
import type { NestedSolid } from "../../space/solid/ray.ts";
import type { Solid } from "../../space/solid/solid.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import type { Grain } from "./grain.ts";

export interface CloudContent extends VisibleCloud {
  readonly notes: readonly Note[];
  readonly colourRange: Range;
  readonly placement: Placement;
  readonly grain: Grain;
  /** Grows as workers deliver. A zoomed cloud ends with the points round its region. */
  readonly chunks: readonly CloudChunk[];
  readonly isComplete: boolean;
}

export const countPoints = (chunks: readonly CloudChunk[]): number =>
  chunks.reduce((sum, { colourIndices }) => sum + colourIndices.length, 0);

/** The tables of one lattice. */
export interface SolidLevel extends Solid<TableTexture> {
  /** The tables of each translucent layer, from the outermost. */
  readonly shells: readonly (readonly TableTexture[])[];
}

export interface SolidContent extends SolidLevel, SolidPlan {
  /** Of the whole solid. Null where the lattice covers only the part in view. */
  readonly bounds: Bounds | null;
  /** The coarser levels round a zoomed lattice, from the inside out, and where they all lie. */
  readonly surroundings: readonly SolidLevel[];
  readonly nesting: Nesting;
}

export const listLevels = (solid: SolidContent): SolidLevel[] => [solid, ...solid.surroundings];

/** Every level of a solid, or of one of its shells. */
export const toNestedSolid = (solid: SolidContent, shell?: number): NestedSolid => ({
  nesting: solid.nesting,
  levels: listLevels(solid).map(({ lattice, tables, shells }) => ({
    lattice,
    tables: shell === undefined ? tables : shells[shell],
  })),
});

export interface Content {
  readonly cloud: CloudContent | null;
  readonly solid: SolidContent | null;
}

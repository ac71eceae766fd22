// What a 3D picture is drawn from.

import type { Note } from "../../base/note.ts";
import type { Range } from "../../math/range.ts";
import type { SolidPlan } from "../../plan/solid-plan.ts";
import type { Bounds } from "../../space/bounds.ts";
import type { Placement } from "../../space/cloud/draw.ts";
import type { CloudChunk } from "../../space/cloud/spec.ts";
import type { VisibleCloud } from "../../space/cloud/visible-cloud.ts";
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

export interface SolidContent extends Solid<TableTexture>, SolidPlan {
  /** Of the whole solid. Null where the lattice covers only the part in view. */
  readonly bounds: Bounds | null;
  /** The tables of each translucent layer, from the outermost. */
  readonly shells: readonly (readonly TableTexture[])[];
}

export interface Content {
  readonly cloud: CloudContent | null;
  readonly solid: SolidContent | null;
}

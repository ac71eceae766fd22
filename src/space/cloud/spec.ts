import type { System } from "../../dynamics/system.ts";
import type { Colouring } from "../colouring.ts";
import type { Slice } from "../slice.ts";

/** Everything that decides a cloud's numbers. */
export interface CloudSpec {
  readonly systems: readonly [System, System];
  readonly slice: Slice;
  readonly project: boolean;
  readonly thickness: number;
  readonly part: "boundary" | "core";
  readonly method: "iim" | "miim";
  readonly points: number;
  readonly seed: number;
  readonly colouring: Colouring;
}

/** A cloud is made in chunks of this many points. Each depends on its number alone, and is a fair sample. */
export const CHUNK = 1 << 16;

export const chunkCount = (spec: CloudSpec): number => Math.ceil(spec.points / CHUNK);

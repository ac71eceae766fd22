// What is decided about a cloud that is written whole, as a file or as arrays.

import type { Note } from "../base/note.ts";
import type { Scratch } from "../base/scratch.ts";
import { checkReading } from "../dynamics/analysis/check-system.ts";
import type { Range } from "../math/range.ts";
import { cloudOutline } from "../space/cloud/cloud.ts";
import { needsDoubles } from "../space/cloud/precision.ts";
import { checkRepeats } from "../space/cloud/repeats.ts";
import type { CloudSpec } from "../space/cloud/spec.ts";
import { type Empty, orEmpty } from "../space/empty.ts";
import { type FileTransform, toFileTransform } from "../space/mesh/placed-mesh.ts";

export interface CloudFilePlan {
  /** Whether floats would merge its points. */
  readonly doubles: boolean;
  /** Past doubles, the way back to true coordinates. */
  readonly transform?: FileTransform;
  readonly colourRange: Range;
  readonly notes: readonly Note[];
}

export const planCloudFile = (spec: CloudSpec, scratch: Scratch): CloudFilePlan | Empty =>
  orEmpty(() => {
    const { colourRange, notes } = cloudOutline(spec);
    const doubles = needsDoubles(spec, scratch);
    const repeats = doubles ? checkRepeats(spec, scratch.reset()) : [];
    return {
      doubles,
      colourRange,
      transform: spec.frame && toFileTransform(spec.frame),
      notes: [...checkReading(spec.systems[0]), ...repeats, ...notes],
    };
  });

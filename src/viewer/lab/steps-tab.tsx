import type { ReactElement } from "react";
import { MAX_INVERTED_DEGREE } from "../../dynamics/preimages/can-invert.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasInverse, stepDegree } from "../../scene/schema/modes.ts";
import { change } from "../state/store.ts";
import { counted } from "../ui/format.ts";

interface Props {
  readonly scene: Scene;
  readonly level: number | null;
  readonly deepest: number;
}

export function StepsTab({ scene, level, deepest }: Props): ReactElement {
  if (!hasInverse(scene))
    return (
      <p>
        Inverse iteration needs a Julia set whose step is a polynomial, of degree up to {MAX_INVERTED_DEGREE}{" "}
        unless the scheme is Picard. Use escape time, distance or the boundary scan here.
      </p>
    );
  const story =
    level === null
      ? "Inverse iteration starts at the repelling fixed point, and each level takes every preimage of the one before."
      : level === 0
        ? "Level 0 is the repelling fixed point, which lies on the Julia set."
        : `Level ${level} has ${counted(stepDegree(scene) ** level, "point")}. The blue ones are new; the others were there at level ${level - 1}.`;
  return (
    <div className="words wide">
      <p>{story}</p>
      <button type="button" disabled={!level} onClick={() => change({ treeLevel: (level ?? 1) - 1 })}>
        Previous level
      </button>
      <button
        type="button"
        disabled={level === deepest}
        onClick={() => change({ treeLevel: (level ?? -1) + 1 })}
      >
        {level === null ? "Start" : "Next level"}
      </button>
      <button type="button" disabled={level === null} onClick={() => change({ treeLevel: null })}>
        Stop
      </button>
    </div>
  );
}

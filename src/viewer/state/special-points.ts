import type { SpecialPoint } from "../../dynamics/rays/special-point.ts";
import { toSystems } from "../../plan/specs.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { useComputed } from "./workers.ts";

/** The centre or the Misiurewicz point that each component of a Julia set's c is. Empty until that is known. */
export function useSpecialPoints(scene: Scene, isWanted = true): readonly (SpecialPoint | null)[] {
  const key = isWanted && scene.set === "julia" ? [scene.c, toSystems(scene)[0]] : null;
  const { value, isCurrent } = useComputed(key, (context) => context.run("identifyConstant", scene));
  return (isCurrent && value) || [];
}

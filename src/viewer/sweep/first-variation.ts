import { planarC } from "../../plan/specs.ts";
import { evaluateConstants } from "../../scene/parse/formula-kinds.ts";
import { isNamed, type Variation } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasEffect } from "../../scene/schema/has-effect.ts";
import { planar } from "../../scene/schema/modes.ts";

export function firstVariation(scene: Scene): Variation {
  const own = Object.entries(evaluateConstants(scene.let)).find(([name]) => hasEffect(scene, name));
  if (own) return { name: `${own[0]}.re`, from: own[1][0] / 2, to: 2 * own[1][0] || 1, steps: 16 };
  if (hasEffect(scene, "alpha")) return { name: "alpha", from: 0.1, to: 1, steps: 19 };
  if (hasEffect(scene, "c")) {
    // A line of constant Im c that is far from the real axis would meet hardly any set with an area.
    const [, im] = planarC(planar(scene));
    return Math.abs(im) > 0.5
      ? { name: "c.im", from: Math.min(0, Math.sign(im)), to: Math.max(0, Math.sign(im)), steps: 41 }
      : { name: "c.re", from: -1.5, to: 0.5, steps: 41 };
  }
  return hasEffect(scene, "degree")
    ? { name: "degree", from: 2, to: 12, steps: 11 }
    : { name: "iterations", from: 10, to: 100, steps: 10 };
}

export const variesToEffect = (scene: Scene): boolean =>
  scene.vary?.every((one) => isNamed(one) || hasEffect(scene, one.name)) ?? false;

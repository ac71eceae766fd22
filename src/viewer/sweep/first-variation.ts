import { planarC } from "../../plan/specs.ts";
import { evaluateConstants } from "../../scene/parse/formula-kinds.ts";
import { type Interval, isNamed, type Variation } from "../../scene/parse/vary.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasEffect } from "../../scene/schema/has-effect.ts";
import { planar } from "../../scene/schema/modes.ts";

export function usualRange(name: string, { let: constants }: Scene): Omit<Interval, "name"> {
  const [own, part] = name.split(".");
  if (constants && Object.hasOwn(constants, own)) {
    const value = evaluateConstants(constants)[own][+(part === "im")];
    return { from: value / 2, to: 2 * value || 1, steps: 16 };
  }
  if (name === "degree") return { from: 2, to: 10, steps: 9 };
  if (name === "tolerance") return { from: 0.001, to: 0.01, steps: 10 };
  if (name === "iterations") return { from: 10, to: 100, steps: 10 };
  if (name === "a" || name === "b" || name === "a.re" || name === "b.re")
    return { from: 0.5, to: 3, steps: 11 };
  return /^[camb](\.|$)/.test(name) ? { from: -1, to: 1, steps: 21 } : { from: 0.1, to: 1, steps: 19 };
}

export function firstVariation(scene: Scene): Variation {
  const constants = Object.keys(scene.let ?? {});
  const name = [...constants, "alpha", "c", "degree"].find((each) => hasEffect(scene, each)) ?? "iterations";
  if (name === "c") {
    // A line of constant Im c that is far from the real axis would meet hardly any set with an area.
    const [, im] = planarC(planar(scene));
    return Math.abs(im) > 0.5
      ? { name: "c.im", from: Math.min(0, Math.sign(im)), to: Math.max(0, Math.sign(im)), steps: 41 }
      : { name: "c.re", from: -1.5, to: 0.5, steps: 41 };
  }
  return { name: constants.includes(name) ? `${name}.re` : name, ...usualRange(name, scene) };
}

export const variesToEffect = (scene: Scene): boolean =>
  scene.vary?.every((one) => isNamed(one) || hasEffect(scene, one.name)) ?? false;

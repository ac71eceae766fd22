import { InputError } from "../base/input-error.ts";
import { bicomplexInfo, type Info, newtonInfo, planarInfo } from "../dynamics/analysis/info.ts";
import type { SpecialPoint } from "../dynamics/rays/special-point.ts";
import { isComplex, type Parts } from "../math/bicomplex.ts";
import { isTricomplex, listExactComponents, pickComponent } from "../math/tricomplex.ts";
import { USUAL_CAP } from "../plane/forward/iteration-cap.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { planarC, planarDynamics, toSystem, toSystems } from "./specs.ts";

/** The dynamics at the scene's c, whichever set it shows. `identify` is passed in, so that pictures need not load it. */
export function sceneInfo(
  scene: Scene,
  identify?: (scene: Scene) => (SpecialPoint | null)[],
): Info | Info<Parts> {
  const method = scene.set === "newton" ? planarDynamics(scene) : null;
  if (method?.set === "newton") return newtonInfo(method);
  const iterations = scene.iterations ?? USUAL_CAP;
  const julia: Scene = { ...scene, set: "julia" };
  const constants = listExactComponents(scene.c).map((c, k) => ({
    isRounded: c.some((part) => typeof part === "string"),
    identify: () => identify?.(scene)[k] ?? null,
  }));
  const own = pickComponent(constants, (scene.component ?? 1) - 1);
  if (isComplex(scene.c) || scene.component)
    return planarInfo(toSystem(julia, planarC(julia)), scene.period, iterations, own);
  if (isTricomplex(scene.c))
    throw new InputError(
      "a tricomplex c is described one plane at a time; choose one from 1 to 4",
      "component",
    );
  const [first, second] = toSystems(julia);
  return bicomplexInfo([first, second], scene.period, iterations, constants);
}

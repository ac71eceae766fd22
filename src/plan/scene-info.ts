import { InputError } from "../base/input-error.ts";
import { bicomplexInfo, type Info, newtonInfo, planarInfo } from "../dynamics/analysis/info.ts";
import { isComplex, type Parts } from "../math/bicomplex.ts";
import { isTricomplex } from "../math/tricomplex.ts";
import { USUAL_CAP } from "../plane/forward/iteration-cap.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { planarC, planarDynamics, toSystem, toSystems } from "./specs.ts";

/** The dynamics at the scene's c, whichever set it shows. */
export function sceneInfo(scene: Scene): Info | Info<Parts> {
  const method = scene.set === "newton" ? planarDynamics(scene) : null;
  if (method?.set === "newton") return newtonInfo(method);
  const iterations = scene.iterations ?? USUAL_CAP;
  const julia: Scene = { ...scene, set: "julia" };
  if (isComplex(scene.c) || scene.component)
    return planarInfo(toSystem(julia, planarC(julia)), scene.period, iterations);
  if (isTricomplex(scene.c))
    throw new InputError(
      "a tricomplex c is described one plane at a time; choose one from 1 to 4",
      "component",
    );
  const [first, second] = toSystems(julia);
  return bicomplexInfo([first, second], scene.period, iterations);
}

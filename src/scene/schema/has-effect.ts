import { isField } from "../parse/vary.ts";
import type { FieldName, Scene } from "./fields.ts";
import { listUsedNames } from "./formulas.ts";
import { whyIgnored } from "./ignored-fields.ts";
import { listNamedScenes } from "./varied.ts";

export function affects(scene: Scene, name: string): boolean {
  const [field] = name.split(".");
  const isChoice = (field === "scheme" || field === "finder") && !Object.hasOwn(scene.let ?? {}, field);
  if (!isChoice && !isField(field, scene.let)) return listUsedNames(scene).includes(field);
  return !whyIgnored(scene, field as FieldName, { groups: ["set"] });
}

/** Whether a parameter changes the scene's pictures at all, or in a sweep those of any of its names. */
export const hasEffect = (scene: Scene, name: string): boolean =>
  (scene.mode === "sweep" ? listNamedScenes(scene) : [scene]).some((each) => affects(each, name));

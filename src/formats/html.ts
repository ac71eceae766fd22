// The scene in the viewer as one HTML file, which scripts/page.mjs builds blank.

import type { Scene } from "../scene/schema/fields.ts";
import { sceneJson } from "../scene/schema/scene.ts";

export const SCENE_TAG = '<script type="application/json" id="bicomplex-scene">';

/** With no `<` in it, the scene cannot end its element. */
export const htmlFile = (blank: string, scene: Scene): string =>
  blank.replace(SCENE_TAG, () => SCENE_TAG + sceneJson(scene).replaceAll("<", "\\u003c"));

/** Empty if it has none. */
export const jsonInHtml = (html: string): string => html.split(SCENE_TAG, 2)[1]?.split("<", 1)[0] ?? "";

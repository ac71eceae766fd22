import { paneDynamics } from "../../plan/specs.ts";
import { holdTurned } from "../../plane/geometry/orientation.ts";
import { withAspect } from "../../plane/geometry/view.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import type { Content } from "../../render/content/content.ts";
import { commandLine } from "../../scene/links/command-line.ts";
import { FIELD_NAMES, FIELDS, type Scene, textOf } from "../../scene/schema/fields.ts";
import { in3D, modeOf, panesOf, planar, sceneOfPane } from "../../scene/schema/modes.ts";
import type { ExportedScene } from "../../scene/schema/scene.ts";
import type { TrueRegion } from "../../space/region.ts";
import { useContent } from "../state/content.ts";
import { currentScene } from "../state/store.ts";
import { pool } from "../state/workers.ts";

export const copiedCommand = (scene: Scene, command: string, output: string): string =>
  commandLine(scene, command, output, navigator.userAgent.includes("Windows") ? "windows" : "posix");

/** The page shows the first plane of a bicomplex c until one is chosen, but the commands must be told. */
export const withPlane = (scene: Scene): Scene => (in3D(scene) ? scene : planar(scene));

/** The others only shape a file, so what was chosen for them may as well be kept. */
const ON_SCREEN = FIELD_NAMES.filter(
  (name) => name !== "normals" && FIELDS[name].groups.some((group) => group !== "mesh" && group !== "figure"),
);

/** A file must give the commands its own size, pane or level, and give the viewer back the scene that it showed. */
export function withShown(exported: Scene, scene: Scene): ExportedScene {
  const names = ON_SCREEN.filter((name) => textOf(exported, name) !== textOf(scene, name));
  const shown = Object.fromEntries(names.map((name) => [name, textOf(scene, name)]));
  return names.length > 0 ? { ...exported, shown } : exported;
}

/** Twice the size of what is on the screen, so that the framing is the same. */
export function screenSize(): string {
  const area =
    document.querySelector(".pane:only-child .pane-picture") ??
    document.querySelector(".view:not([inert]) .view-area");
  return area ? `${2 * area.clientWidth}x${2 * area.clientHeight}` : "1920x1080";
}

/** The cube that the camera has zoomed in on, or null if the whole set, or the scene's own region, is in view. */
export function findPartInView(scene: Scene, { solid, cloud }: Content): TrueRegion | null {
  if (scene.region) return null;
  if (modeOf(scene) !== "cloud") return solid?.region ?? null;
  return cloud?.isZoomed && scene.camera ? visibleRegion(scene.camera, scene) : null;
}

/** Whether the lab shows only what the command `image` draws. */
export const isPlainPane = (scene: Scene): boolean =>
  panesOf(scene).length === 1 && !scene.marks && !scene.probe && scene.treeLevel === null;

/** The scene of the view's data: for layers shown one at a time, that level; when zoomed in, if asked, that part. */
export function dataScene(scene: Scene, pane: number, onlyVisible: boolean): Scene {
  const mode = modeOf(scene);
  if (mode === "lab") return sceneOfPane(planar({ ...scene, panes: panesOf(scene) }), panesOf(scene)[pane]);
  if (mode === "sweep") return planar(scene);
  const region = (onlyVisible && findPartInView(scene, useContent.getState())) || scene.region;
  if (mode === "cloud")
    return {
      ...scene,
      region,
      method: scene.method === "miim" || scene.method === "iim" ? scene.method : null,
    };
  // In a region, the level follows the view.
  const level = (region && useContent.getState().solid?.iterations) || scene.level;
  const iterations = mode === "layers" && scene.peel === "single" ? level : scene.iterations;
  return { ...scene, iterations, region };
}

/** A 2D picture keeps square pixels, and shows at least what the pane does. */
export async function framed(scene: Scene, isOnePane: boolean): Promise<Scene> {
  if (modeOf(scene) !== "lab") return scene;
  const view =
    scene.view ??
    holdTurned(
      await pool.context().run("fittedView", paneDynamics(planar(currentScene())), scene.iterations),
      scene,
    );
  return {
    ...scene,
    view:
      isOnePane && !scene.centre && !scene.radius ? withAspect(view, scene.size[0] / scene.size[1]) : view,
  };
}

// Which view shows a scene, and what is in it.

import { canInvert } from "../../dynamics/preimages/can-invert.ts";
import { isComplex } from "../../math/bicomplex.ts";
import { listComponents } from "../../math/tricomplex.ts";
import { isInverse } from "../../plane/picture/picture.ts";
import { computeGrowth, describeMap } from "../../system/map.ts";
import type { WholeSystem } from "../../system/system.ts";
import type { Mode, Pane, Scene } from "./fields.ts";
import { buildSystem, schemeTitle } from "./formulas.ts";
import { unitsOf } from "./tricomplex.ts";

const planesOf = (scene: Scene): WholeSystem[] => listComponents(scene.c).map((c) => buildSystem(scene, c));

export const hasInverse = (scene: Scene): boolean =>
  scene.set === "julia" && planesOf(scene).every(canInvert);

/** The degree of one step of a Julia set. Infinity if it is no polynomial. */
export const stepDegree = (scene: Scene): number =>
  Math.max(...planesOf(scene).map((system) => computeGrowth(system).degree));

/** Inverse iteration is the first choice only under Picard's scheme, where it is quick. */
const favoursInverse = (scene: Scene): boolean =>
  hasInverse(scene) && describeMap(planesOf(scene)[0]).scheme === "picard";

/** The 3D view that suits a scene: a cloud where inverse iteration applies and is not declined. */
export const spatialMode = (scene: Scene): Mode =>
  favoursInverse(scene) && isInverse(scene.method ?? "iim") && (scene.project || !unitsOf(scene))
    ? "cloud"
    : "surface";

export const modeOf = (scene: Scene): Mode =>
  scene.mode ?? (scene.set === "newton" ? "lab" : spatialMode(scene));

export const isSolid = (mode: Mode): boolean => mode === "voxels" || mode === "surface" || mode === "layers";
export const isSpatial = (mode: Mode): boolean => mode === "cloud" || isSolid(mode);

export const in3D = (scene: Scene): boolean => isSpatial(modeOf(scene));
/** A tricomplex cloud is only ever a projection, which would not lie on a solid. */
export const canOverlay = (scene: Scene): boolean => !unitsOf(scene) && hasInverse(scene);

export const showsCloud = (scene: Scene): boolean =>
  modeOf(scene) === "cloud" || (isSolid(modeOf(scene)) && scene.overlay && canOverlay(scene));

export const showsJuliaTypes = (scene: Scene): boolean =>
  scene.juliaTypes && scene.set === "mandelbrot" && isSolid(modeOf(scene)) && !unitsOf(scene);

/** The 2D views show c₁ of a bicomplex c until the user chooses. */
export const planar = (scene: Scene): Scene =>
  isComplex(scene.c) ? scene : { ...scene, component: scene.component ?? 1 };

export function panesOf(scene: Scene): readonly Pane[] {
  const methods = scene.method
    ? [scene.method]
    : favoursInverse(scene)
      ? (["iim", "miim", "escape"] as const)
      : (["escape"] as const);
  return scene.panes ?? methods.map((method) => ({ method, scheme: null }));
}

export const sceneOfPane = (scene: Scene, { method, scheme }: Pane): Scene => ({
  ...scene,
  method,
  ...(scheme && { scheme, steps: null }),
});

const schemeOfPane = (scene: Scene, pane: Pane): string => schemeTitle(sceneOfPane(scene, pane));

/** The set that the lab's inspector, marks and status line are about: the scene's own, unless no pane shows that. */
export function inspectedScene(scene: Scene): Scene {
  const panes = panesOf(scene);
  const isShown = panes.some((pane) => schemeOfPane(scene, pane) === schemeTitle(scene));
  return isShown ? scene : { ...sceneOfPane(scene, panes[0]), method: scene.method };
}

export const isInspected = (scene: Scene, pane: Pane): boolean =>
  schemeOfPane(scene, pane) === schemeTitle(inspectedScene(scene));

/** What `image` paints: one bare pane. */
export const toBarePane = (scene: Scene): Scene => ({
  ...scene,
  panes: [{ method: scene.method ?? "escape", scheme: null }],
  marks: false,
  probe: null,
  treeLevel: null,
  samples: scene.samples ?? 1,
});

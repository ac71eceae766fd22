// Which view shows a scene, and what is in it.

import { isComplex } from "../math/bicomplex.ts";
import { isInverse } from "../plane/picture.ts";
import type { Mode, Pane, Scene } from "./fields.ts";

export const hasInverse = ({ set, scheme }: Scene): boolean => set === "julia" && scheme === "picard";

/** The 3D view that suits a scene: a cloud where inverse iteration applies and is not declined. */
export const spatialMode = (scene: Scene): Mode =>
  hasInverse(scene) && isInverse(scene.method ?? "iim") ? "cloud" : "surface";

export const modeOf = (scene: Scene): Mode =>
  scene.mode ?? (scene.set === "newton" ? "lab" : spatialMode(scene));

export const isSolid = (mode: Mode): boolean => mode === "voxels" || mode === "surface" || mode === "layers";
export const isSpatial = (mode: Mode): boolean => mode === "cloud" || isSolid(mode);

export const in3D = (scene: Scene): boolean => isSpatial(modeOf(scene));
export const showsCloud = (scene: Scene): boolean =>
  modeOf(scene) === "cloud" || (isSolid(modeOf(scene)) && scene.overlay && hasInverse(scene));

export const showsJuliaTypes = (scene: Scene): boolean =>
  scene.juliaTypes && scene.set === "mandelbrot" && isSolid(modeOf(scene));

/** The 2D views show c₁ of a bicomplex c until the user chooses. */
export const planar = (scene: Scene): Scene =>
  isComplex(scene.c) ? scene : { ...scene, component: scene.component ?? 1 };

export function panesOf(scene: Scene): readonly Pane[] {
  const methods = scene.method
    ? [scene.method]
    : hasInverse(scene)
      ? (["iim", "miim", "escape"] as const)
      : (["escape"] as const);
  return scene.panes ?? methods.map((method) => ({ method, scheme: null }));
}

export const sceneOfPane = (scene: Scene, { method, scheme }: Pane): Scene => ({
  ...scene,
  method,
  scheme: scheme ?? scene.scheme,
});

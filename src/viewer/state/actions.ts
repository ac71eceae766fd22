import { hasInverse } from "../../dynamics/preimages.ts";
import { isComplex } from "../../math/bicomplex.ts";
import type { Mode } from "../../scene/fields.ts";
import { INITIAL_SCENE, type Scene } from "../../scene/scene.ts";
import { modeOf, panesOf } from "../../scene/specs.ts";
import { hasEffect } from "../../scene/sweep.ts";
import type { Variation } from "../../scene/vary.ts";
import { change, currentScene, useStore } from "./store.ts";

export const MODE_TITLES: Record<Mode, string> = {
  cloud: "Cloud",
  voxels: "Voxels",
  surface: "Surface",
  layers: "Layers",
  lab: "2D lab",
  sweep: "Sweep",
};

export const isSolid = (mode: Mode): boolean => mode === "voxels" || mode === "surface" || mode === "layers";
export const isSpatial = (mode: Mode): boolean => mode === "cloud" || isSolid(mode);

export const in3D = (scene: Scene): boolean => isSpatial(modeOf(scene));
export const showsCloud = (scene: Scene): boolean =>
  modeOf(scene) === "cloud" || (isSolid(modeOf(scene)) && scene.overlay && hasInverse(scene));

/** The 2D views show c₁ of a bicomplex c until the user chooses. */
export const planar = (scene: Scene): Scene =>
  isComplex(scene.c) ? scene : { ...scene, component: scene.component ?? 1 };

function firstVariation(scene: Scene): Variation {
  if (hasEffect(scene, "alpha")) return { name: "alpha", from: 0.1, to: 1, steps: 19 };
  return scene.set === "julia"
    ? { name: "c.re", from: -1.5, to: 0.5, steps: 41 }
    : { name: "degree", from: 2, to: 12, steps: 11 };
}

export function showMode(mode: Mode): void {
  const scene = currentScene();
  const vary = scene.vary?.every(({ name }) => hasEffect(scene, name)) ? scene.vary : [firstVariation(scene)];
  const size = scene.size.join() === INITIAL_SCENE.size.join() ? ([320, 320] as const) : scene.size;
  // A cloud's method would otherwise narrow the lab to one pane.
  const panes =
    scene.panes ??
    (modeOf(scene) === "cloud" && scene.mode !== "lab" && scene.method === "miim"
      ? panesOf({ ...scene, method: null })
      : null);
  useStore.setState({ playing: false });
  change({ mode, ...(mode === "lab" && { panes }), ...(mode === "sweep" && { vary, size }) });
}

export function fitToView(): void {
  change(in3D(currentScene()) ? { camera: null } : { view: null });
}

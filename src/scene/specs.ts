// What a scene asks of each part of the core.
import { hasInverse, requireInverse } from "../dynamics/preimages.ts";
import type { Subject, System } from "../dynamics/system.ts";
import { InputError } from "../input-error.ts";
import { isComplex, toComponents } from "../math/bicomplex.ts";
import { type Complex, ZERO } from "../math/complex.ts";
import { withAspect } from "../plane/grid.ts";
import { fittedView, isInverse, type Picture } from "../plane/picture.ts";
import type { CloudSpec } from "../space/cloud/spec.ts";
import type { SolidSpec } from "../space/solid/lattice.ts";
import type { Mode, Pane, Scene } from "./fields.ts";
import { NOT_COMPLEX } from "./numbers.ts";

export function systemOf(scene: Scene, c: Complex): System {
  const { set, scheme, degree, a, m, b, alpha, beta, gamma, start } = scene;
  if (set === "newton") throw new InputError("newton is drawn in 2D only; choose julia or mandelbrot", "set");
  return { set, scheme, degree, a, m, b, c: set === "julia" ? c : ZERO, alpha, beta, gamma, start };
}

export function systemsOf(scene: Scene): [System, System] {
  const { c1, c2 } = toComponents(scene.c);
  return [systemOf(scene, c1), systemOf(scene, c2)];
}

/** The complex constant of a scene's 2D pictures. */
export function planarC(scene: Scene): Complex {
  if (scene.set === "julia" && scene.component === null && !isComplex(scene.c)) {
    throw new InputError(`a 2D picture needs a complex number: ${NOT_COMPLEX}, or choose a component`, "c");
  }
  return toComponents(scene.c)[scene.component === 2 ? "c2" : "c1"];
}

export function subjectOf(scene: Scene): Subject {
  return scene.set === "newton" ? { set: "newton", degree: scene.degree } : systemOf(scene, planarC(scene));
}

/** Refuses at once what `pictureOf` would, without the work of fitting a view. */
export function checkPicture(scene: Scene): void {
  const method = scene.method ?? "escape";
  subjectOf(scene);
  if (scene.set === "newton" && method !== "escape")
    throw new InputError("newton is drawn by the method escape only", "method");
  if (isInverse(method)) requireInverse(scene, "the method escape, distance or boundary");
}

export function pictureOf(scene: Scene): Picture {
  checkPicture(scene);
  const subject = subjectOf(scene);
  const { iterations, points, seed } = scene;
  const [width, height] = scene.size;
  const view = scene.view ?? withAspect(fittedView(subject, iterations), width / height);
  return { subject, method: scene.method ?? "escape", iterations, points, seed, view, width, height };
}

/** A method that only 2D pictures have leaves a cloud its default. */
export function cloudOf(scene: Scene): CloudSpec {
  requireInverse(
    scene,
    scene.set === "newton" ? "a 2D image" : "a mesh or surface, which works by escape time",
  );
  const { slice, project, thickness, part, points, seed, colouring } = scene;
  const method = scene.method === "miim" ? "miim" : "iim";
  return { systems: systemsOf(scene), slice, project, thickness, part, method, points, seed, colouring };
}

export function solidOf(scene: Scene): SolidSpec {
  const { slice, iterations, resolution, thicken, region } = scene;
  return { systems: systemsOf(scene), slice, iterations, resolution, thicken, region };
}

/** The 3D view that suits a scene: a cloud where inverse iteration applies and is not declined. */
export const spatialMode = (scene: Scene): Mode =>
  hasInverse(scene) && isInverse(scene.method ?? "iim") ? "cloud" : "surface";

export const modeOf = (scene: Scene): Mode =>
  scene.mode ?? (scene.set === "newton" ? "lab" : spatialMode(scene));

export function panesOf(scene: Scene): readonly Pane[] {
  const methods = scene.method
    ? [scene.method]
    : hasInverse(scene)
      ? (["iim", "miim", "escape"] as const)
      : (["escape"] as const);
  return scene.panes ?? methods.map((method) => ({ method, scheme: null }));
}

/** What each pane of the lab shows. */
export const paneSubjects = (scene: Scene): Subject[] =>
  panesOf(scene).map(({ scheme }) => subjectOf({ ...scene, scheme: scheme ?? scene.scheme }));

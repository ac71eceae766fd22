// What a scene asks of each part of the core.

import { InputError } from "../base/input-error.ts";
import type { ColourOptions } from "../colour/look.ts";
import { toGradient } from "../colour/mapping.ts";
import { fixSpan } from "../colour/span.ts";
import { canGoDeep } from "../dynamics/deep/depth.ts";
import { MAX_INVERTED_DEGREE } from "../dynamics/preimages/can-invert.ts";
import { MAX_WHOLE_POWER } from "../formula/terms.ts";
import { isComplex } from "../math/bicomplex.ts";
import { type Complex, ZERO } from "../math/complex.ts";
import { isTricomplex, listComponents, pickComponent } from "../math/tricomplex.ts";
import { orientationOf } from "../plane/geometry/orientation.ts";
import { isInverse, type PictureSpec } from "../plane/picture/picture.ts";
import { NOT_COMPLEX } from "../scene/parse/numbers.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { buildSystem, findSearch, listUsedNames } from "../scene/schema/formulas.ts";
import { hasInverse, in3D, panesOf, sceneOfPane, stepDegree } from "../scene/schema/modes.ts";
import { sliceOf, unitsOf } from "../scene/schema/tricomplex.ts";
import type { CloudSpec } from "../space/cloud/spec.ts";
import { focusOn, type RegionSpec } from "../space/deep-region.ts";
import type { SolidSpec } from "../space/solid/spec.ts";
import { FINDERS, USUAL_TOLERANCE } from "../system/finders.ts";
import { describeMap } from "../system/map.ts";
import { SCHEMES } from "../system/schemes.ts";
import type { WholeDynamics, WholeSystem } from "../system/system.ts";

export function toSystem(scene: Scene, c: Complex): WholeSystem {
  if (scene.set === "newton")
    throw new InputError("newton is drawn in 2D only; choose julia or mandelbrot", "set");
  return buildSystem(scene, c);
}

/** One for each component: two, or four in a tricomplex scene. */
export function toSystems(scene: Scene): WholeSystem[] {
  const components = listComponents(scene.c);
  return Array.from({ length: unitsOf(scene) ? 4 : 2 }, (_, k) =>
    toSystem(scene, pickComponent(components, k)),
  );
}

/** The complex constant of a scene's 2D pictures. */
export function planarC(scene: Scene): Complex {
  if (scene.set === "julia" && scene.component === null && !isComplex(scene.c)) {
    const remedy = isTricomplex(scene.c)
      ? "choose a component, from 1 to 4"
      : `${NOT_COMPLEX}, or choose a component`;
    throw new InputError(`a 2D picture needs a complex number: ${remedy}`, "c");
  }
  return pickComponent(listComponents(scene.c), (scene.component ?? 1) - 1);
}

export function planarDynamics(scene: Scene): WholeDynamics {
  if (scene.set !== "newton") return toSystem(scene, planarC(scene));
  const usesC = listUsedNames(scene).includes("c");
  const search = findSearch(scene);
  const isPlain = search?.finder === FINDERS.newton.step && search.steps === SCHEMES.picard.steps;
  return {
    set: "newton",
    f: buildSystem(scene, usesC ? planarC({ ...scene, set: "julia" }) : ZERO),
    ...(search && !isPlain && { search }),
    ...(scene.tolerance !== USUAL_TOLERANCE && { tolerance: scene.tolerance }),
  };
}

/** Refuses what inverse iteration cannot draw. `instead` names what can. */
function requireInverse(scene: Scene, instead: string): void {
  if (hasInverse(scene)) return;
  if (scene.set !== "julia")
    throw new InputError(`inverse iteration draws Julia sets only; use ${instead}`, "set");
  const degree = stepDegree(scene);
  const isPicard = describeMap(toSystems(scene)[0]).scheme === "picard";
  if (degree === Infinity || isPicard) {
    const field = hasInverse({ ...scene, scheme: "picard", steps: null }) ? "steps" : "formula";
    throw new InputError(
      `this step has no inverse iteration, which needs a polynomial of degree 2 to ${MAX_WHOLE_POWER}; use ${instead}`,
      field,
    );
  }
  throw new InputError(
    `${scene.steps === null ? scene.scheme : "this scheme"} has no inverse iteration here, since its step has degree ${degree} and not 2 to ${MAX_INVERTED_DEGREE}; use the scheme picard, or ${instead}`,
    scene.steps === null ? "scheme" : "steps",
  );
}

/** Refuses at once what `placePicture` would, without the work of fitting a view. */
export function toPictureSpec(scene: Scene): PictureSpec & { dynamics: WholeDynamics } {
  const { iterations, points, seed } = scene;
  const method = scene.method ?? "escape";
  // A Julia set does not depend on the escape radius.
  const dynamics = planarDynamics(isInverse(method) ? { ...scene, bailout: null } : scene);
  if (scene.set === "newton" && method !== "escape")
    throw new InputError("newton is drawn by the method escape only", "method");
  if (isInverse(method)) requireInverse(scene, "the method escape, distance or boundary");
  return { dynamics, method, iterations, points, seed, orientation: orientationOf(scene) };
}

const toRegionSpec = (scene: Scene): RegionSpec => ({
  systems: toSystems(scene),
  c: scene.set === "julia" ? scene.c : [0, 0, 0, 0],
  slice: sliceOf(scene),
  region: null,
});

/** A method that only 2D pictures have leaves a cloud its default. */
export function toCloudSpec(scene: Scene): CloudSpec {
  requireInverse(
    scene,
    scene.set === "newton" ? "a 2D image" : "a mesh or surface, which works by escape time",
  );
  const { project, thickness, part, points, seed, colouring, normals } = scene;
  if (unitsOf(scene) && !project) {
    throw new InputError(
      "a tricomplex slice leaves out five dimensions, so inverse iteration all but never lands in it; turn project on, or use a mesh or surface",
      "project",
    );
  }
  const method = scene.method === "miim" ? "miim" : "iim";
  const spec: CloudSpec = {
    ...toRegionSpec(scene),
    project,
    thickness,
    part,
    method,
    points,
    seed,
    colouring,
    normals,
    fixedRange: fixSpan(scene, { colouring }),
  };
  // A projection has points from all over the fourth dimension, which no window of a plane holds.
  return focusOn(spec, project ? null : scene.region);
}

export function toSolidSpec(scene: Scene): SolidSpec {
  const { iterations, resolution, thicken, region } = scene;
  return focusOn({ ...toRegionSpec(scene), iterations, resolution, thicken }, region);
}

/** What each pane of the lab shows. */
export const paneDynamics = (scene: Scene): WholeDynamics[] =>
  panesOf(scene).map((pane) => planarDynamics(sceneOfPane(scene, pane)));

export function toColourOptions(options: ColourOptions): ColourOptions {
  const { background, shading, density, misses, basins } = options;
  const { exterior, interior, relief, outline, light } = options;
  return {
    ...toGradient(options),
    background,
    shading,
    density,
    misses,
    basins,
    exterior,
    interior,
    relief,
    outline,
    light,
  };
}

/** The samples along a pixel's side. Each looks through its own point of a lens, and a few would show as copies. */
export const sampleSide = (scene: Scene): number =>
  Math.sqrt(scene.samples ?? (scene.aperture > 0 && in3D(scene) ? 36 : 4));

/** Whether a 3D scene needs its own number of samples, and not just as many as smooth the edges. */
export const choosesSamples = ({ samples, aperture }: Scene): boolean => samples !== null || aperture > 0;

export const hasSmallCopies = (scene: Scene): boolean =>
  scene.set === "mandelbrot" && canGoDeep(toSystem(scene, ZERO));

import { create } from "zustand";
import { isSame } from "../../base/is-same.ts";
import { filmOf } from "../../film/edit-keyframes.ts";
import { fromComplex, isComplex } from "../../math/bicomplex.ts";
import type { ExactComplex } from "../../math/decimal.ts";
import { withComponent } from "../../math/tricomplex.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import type { Disc } from "../../plan/deep-view.ts";
import { UPRIGHT } from "../../plane/geometry/orientation.ts";
import { lookAtDisc } from "../../render/camera/camera.ts";
import type { Mode, Scene } from "../../scene/schema/fields.ts";
import { in3D, inspectedScene, isSpatial, modeOf, panesOf, spatialMode } from "../../scene/schema/modes.ts";
import { INITIAL_SCENE } from "../../scene/schema/scene.ts";
import { withDrawablePanes } from "./drawable-panes.ts";
import { change, currentScene, type Notice, notify, openScene, useStore } from "./store.ts";

/** A cloud's method, which a first visit sets, would narrow the lab to one pane, so it gets those of a Julia set. */
function toLabScene(scene: Scene): Scene {
  if (scene.panes || !in3D(scene) || scene.method !== "miim") return { ...scene, mode: "lab" };
  const julia: Scene = { ...scene, set: "julia" };
  return withDrawablePanes(julia, { ...scene, mode: "lab", panes: panesOf({ ...julia, method: null }) });
}

/** A range stays only while it is of the same thing: escape times, lengths, or a sweep's measure. */
function carryRange(scene: Scene, to: Mode): Scene["range"] {
  const rangeIsOf = (mode: Mode): string =>
    !isSpatial(mode) ? mode : scene.colouring === "escape" ? "lab" : "lengths";
  return rangeIsOf(modeOf(scene)) === rangeIsOf(to) ? scene.range : null;
}

/** Set by the tab, until the sweep has checked that what it varies still matters. */
export const useSweepWasChosen = create<boolean>(() => false);

export function showMode(mode: Mode): void {
  const scene = currentScene();
  const size = scene.size.join() === INITIAL_SCENE.size.join() ? ([320, 320] as const) : scene.size;
  // Nearly every point finds a root, so the area of the others is a flat plot.
  const measure = scene.set === "newton" && scene.measure === INITIAL_SCENE.measure ? "ani" : scene.measure;
  useStore.setState({ playing: false, lessonOpen: false });
  useSweepWasChosen.setState(mode === "sweep", true);
  const fields = mode === "lab" ? toLabScene(scene) : { mode, ...(mode === "sweep" && { size, measure }) };
  change({ ...fields, range: carryRange(scene, mode) });
}

export const FITTED_VIEW = { view: null, centre: null, radius: null };

export function fitToView(): void {
  change(in3D(currentScene()) ? { camera: null } : FITTED_VIEW);
}

export const setUpright = (): void => change(UPRIGHT);

export const setBoth = (c: ExactComplex): void => change({ c: fromComplex(c) }, "c");
export const setComponent = (k: number, to: ExactComplex): void =>
  change({ c: withComponent(currentScene().c, k - 1, to) }, "c");

/** Sets the c of the plane that the lab shows. */
export function setPlanarC(to: ExactComplex): void {
  const { c, component } = currentScene();
  if (isComplex(c)) setBoth(to);
  else setComponent(component ?? 1, to);
}

/** A 2D view of a smaller radius is a place, and not a way of framing the whole set. */
const LARGEST_PLACE = 0.1;

/** A scene in 3D. Where its 2D view is zoomed in on a place, so is the camera. */
export function toSpatialScene(scene: Scene, disc?: Disc): Scene {
  const mode = spatialMode(scene);
  // A bicomplex c has two planes, and one view does not say where to look in the other.
  const isPlace = disc && disc.radius < LARGEST_PLACE && (scene.set !== "julia" || isComplex(scene.c));
  const shown = { ...scene, mode, range: carryRange(scene, mode) };
  if (!isPlace) return shown;
  return {
    ...shown,
    slice: INITIAL_SCENE.slice,
    units: null,
    origin: INITIAL_SCENE.origin,
    region: null,
    camera: lookAtDisc({ scene, camera: fitCamera(null, 1, scene) }, disc),
  };
}

/** The keyframes stay, so that a film can go from one preset to another. */
export const openPreset = (preset: Scene): void => openScene({ ...preset, ...filmOf(currentScene()) });

/** Opens a link's or a file's scene just as it is, and says so if that costs the keyframes. */
export function replaceScene(scene: Scene, notice: Notice | null = null): void {
  const film = filmOf(currentScene());
  openScene(scene);
  if (!film.keyframes || isSame(film.keyframes, filmOf(scene).keyframes)) {
    if (notice) notify(notice);
    return;
  }
  const run = (): void => openScene({ ...currentScene(), ...film });
  notify({
    text: `${notice?.text ?? ""} This scene has replaced your keyframes.`.trim(),
    action: notice?.action ?? { label: "Bring them back", run },
  });
}

export const showIn3D = (disc?: Disc): void =>
  openScene(toSpatialScene(inspectedScene(currentScene()), disc));

/** Whether Newton's degree was the page's choice, which the other sets do not inherit. */
let isDegreeRaised = false;

/** The two basins of z² − 1 are half planes, so a search for roots starts with a cubic. */
function chooseDegree({ set: from, degree, formula }: Scene, to: Scene["set"]): number {
  if (to !== "newton") return from === "newton" && isDegreeRaised && degree === 3 ? 2 : degree;
  isDegreeRaised = degree === 2 && formula === null;
  return isDegreeRaised ? 3 : degree;
}

export function chooseSet(set: Scene["set"]): void {
  const scene = currentScene();
  // No other set shows these, and a hidden finder could refuse a formula.
  const { finder, tolerance, measure } = set === "newton" ? scene : INITIAL_SCENE;
  const ofRoots = scene.set === "newton" && { finder, tolerance, measure };
  const degree = chooseDegree(scene, set);
  change(
    withDrawablePanes(scene, {
      ...scene,
      set,
      degree,
      ...ofRoots,
      ...FITTED_VIEW,
      camera: null,
      probe: null,
    }),
  );
}

import { sceneFromText } from "../../formats/scene-text.ts";
import { sceneHash } from "../../scene/links/url.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { INITIAL_SCENE, sceneJson } from "../../scene/schema/scene.ts";
import { replaceScene } from "./actions.ts";
import { oneFile } from "./one-file.ts";
import { currentScene, swapScene, tryToRead, useStore, withAutomaticCap } from "./store.ts";
import { goToStep, leaveTour, readStep, stepHash } from "./tour.ts";

const STORAGE_KEY = "bicomplex-viewer:scene";
/** Under this and an address, the tab keeps a scene that is newer than that address. */
const UNSAVED_KEY = `bicomplex-viewer:newer-than:${globalThis.location?.pathname}`;
const OFFERED_KEY = "bicomplex-viewer:tour-offered";
/** Browsers refuse to rewrite the address more than a few times a second. */
const SAVE_MILLISECONDS = 350;

/** Storage can be switched off or full; the address still holds the scene then. */
function orNull<T>(use: () => T): T | null {
  try {
    return use();
  } catch {
    return null;
  }
}

/** The plain address of a viewer in one file stands for that file's scene. */
function readLink(): Scene | null {
  const hash = readStep(location.hash) ? "" : location.hash;
  const text = hash || oneFile?.scene;
  return text ? tryToRead(hash ? "This link" : "This file's scene", () => sceneFromText(text)) : null;
}

const readKept = (text: unknown): Scene | null =>
  typeof text === "string" ? tryToRead("The last scene", () => sceneFromText(text)) : null;

/** An address that is plain or damaged holds no scene, so its entry in the tab's history does. */
const keepInHistory = (): void => history.replaceState(sceneJson(currentScene()), "");

const firstScene = (): Scene => withAutomaticCap({ ...INITIAL_SCENE, method: "miim" });

/** The address of a scene in the full viewer, or with `switches` in an embedded one. */
export function linkTo(scene: Scene, switches: readonly string[] = []): string {
  const url = new URL(sceneHash(scene), location.href);
  const kept = url.search
    .slice(1)
    .split("&")
    .filter((part) => !/^((embed|turn)(=|$)|$)/.test(part));
  url.search = [...kept, ...switches].join("&");
  return /^(https?|file):/.test(url.href) ? url.href : url.hash;
}

/** Opens the address's scene, now and whenever that changes. Nothing is stored, and nothing stored is read. */
export function followLink(): void {
  const open = (): void => {
    const scene = readLink();
    // A link that is refused has just said why.
    swapScene(scene ? { scene } : { scene: firstScene(), notice: useStore.getState().notice });
  };
  open();
  addEventListener("hashchange", open);
}

/** Not to someone who followed a link, nor where it could not be remembered. */
export const mayOfferTour = (): boolean =>
  !location.hash && orNull(() => localStorage.getItem(OFFERED_KEY) === null) === true;

export function markTourOffered(): void {
  orNull(() => localStorage.setItem(OFFERED_KEY, "yes"));
}

/** During the tour the address names the step, and its entry in the history holds the user's own scene. */
function writeAddress(): void {
  const { scene, tour } = useStore.getState();
  const [state, hash] = tour ? [sceneJson(tour.own.scene), stepHash(tour.step)] : [null, sceneHash(scene)];
  // A frame that was given its text has no address to change.
  orNull(() => history.replaceState(state, "", hash));
}

/** Opens the address's scene, or else this tab's, or else the last one of any tab, and keeps them up to date. */
export function restoreAndKeepScene(): void {
  const unsaved = orNull(() => sessionStorage.getItem(UNSAVED_KEY + location.hash));
  orNull(() => sessionStorage.removeItem(UNSAVED_KEY + location.hash));
  const firstStep = readStep(location.hash);
  const linked = unsaved ? readKept(unsaved) : firstStep && history.state ? null : readLink();
  const scene = linked ?? readKept(history.state ?? orNull(() => localStorage.getItem(STORAGE_KEY)));
  useStore.setState({ scene: scene ?? firstScene() });
  if (!linked) keepInHistory();

  // Nothing is stored until the user changes something, so a scene that failed to open is not lost.
  let timer: number | undefined;
  let knownHash = location.hash;
  const updateAddress = (): void => {
    // The address changes some time before the event that says so, and must not be overwritten unread.
    if (location.hash !== knownHash) return;
    writeAddress();
    knownHash = location.hash;
  };
  const save = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    orNull(() => localStorage.setItem(STORAGE_KEY, sceneJson(currentScene())));
    updateAddress();
  };
  useStore.subscribe((now, before) => {
    if (now.tour !== before.tour) {
      // The tour's first scene has not yet taken the place of a change that waits to be stored.
      save();
      updateAddress();
    } else if (!now.tour && now.scene !== before.scene) timer ??= window.setTimeout(save, SAVE_MILLISECONDS);
  });
  if (unsaved) timer = window.setTimeout(save);
  if (firstStep) goToStep(firstStep);
  // By now a reload has already chosen the address it will load.
  addEventListener("pagehide", () => {
    if (timer !== undefined)
      orNull(() => sessionStorage.setItem(UNSAVED_KEY + location.hash, sceneJson(currentScene())));
    save();
  });
  addEventListener("hashchange", () => {
    save();
    const step = readStep(location.hash);
    if (!step) leaveTour();
    knownHash = location.hash;
    if (step) return goToStep(step);
    const next = readLink() ?? (location.hash ? null : readKept(history.state));
    if (next) replaceScene(next);
    else keepInHistory();
  });
}

import { create } from "zustand";
import { describeError } from "../../base/input-error.ts";
import { holdKeyframes } from "../../film/edit-keyframes.ts";
import { type FieldName, type Mode, type Scene, textOf } from "../../scene/schema/fields.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { INITIAL_SCENE, withFields } from "../../scene/schema/scene.ts";

export interface Notice {
  readonly text: string;
  readonly isError?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

interface Store {
  readonly scene: Scene;
  readonly past: readonly Scene[];
  readonly future: readonly Scene[];
  /** The gesture that made the last change, and when. */
  readonly last: { readonly gesture: string; readonly time: number };
  readonly notice: Notice | null;
  readonly dialog: "gallery" | "export" | "help" | null;
  readonly playing: boolean;
  /** On a phone the controls are a sheet that opens. */
  readonly panelOpen: boolean;
  /** The keyframes, under the view. */
  readonly stripOpen: boolean;
  /** Inverse iteration, played step by step over the 3D view. It never changes the scene. */
  readonly lessonOpen: boolean;
  /** The tour's step, and what the user gets back on leaving it. */
  readonly tour: {
    readonly step: number;
    readonly own: Pick<Store, "scene" | "past" | "future" | "panelOpen" | "stripOpen" | "lessonOpen">;
  } | null;
}

const NO_GESTURE = { gesture: "", time: 0 };

export const useStore = create<Store>(() => ({
  scene: INITIAL_SCENE,
  past: [],
  future: [],
  last: NO_GESTURE,
  notice: null,
  dialog: null,
  playing: false,
  panelOpen: false,
  stripOpen: false,
  lessonOpen: false,
  tour: null,
}));

export const useScene = (): Scene => useStore((store) => store.scene);
export const useMode = (): Mode => useStore((store) => modeOf(store.scene));
export const currentScene = (): Scene => useStore.getState().scene;
export const notify = (notice: Notice | null): void => useStore.setState({ notice });
export const openDialog = (dialog: Store["dialog"]): void => useStore.setState({ dialog });
export const showLesson = (lessonOpen: boolean): void => useStore.setState({ lessonOpen });

const MOST_STEPS = 200;
/** A press, a key or a turn of the wheel that comes this soon after a change goes on with its gesture. */
const GESTURE_MILLISECONDS = 800;

// Only the hand ends a gesture, never time alone: a drag may pause, and a zoom may wait long for detail.
for (const input of ["pointerdown", "keydown", "wheel"])
  globalThis.addEventListener?.(
    input,
    () => {
      const { last } = useStore.getState();
      if (last !== NO_GESTURE && performance.now() - last.time > GESTURE_MILLISECONDS)
        useStore.setState({ last: NO_GESTURE });
    },
    { capture: true, passive: true },
  );

/** Why a link with these fields would not open again, if it would not. */
function findRefusal(scene: Scene, fields: Partial<Scene>): string | null {
  try {
    withFields(
      scene,
      Object.fromEntries((Object.keys(fields) as FieldName[]).map((name) => [name, textOf(scene, name)])),
    );
    return null;
  } catch (error) {
    return describeError(error);
  }
}

/** Changes some fields. A run of changes under one `gesture` name undoes as one. */
export function change(fields: Partial<Scene>, gesture = ""): void {
  const { scene, past, last } = useStore.getState();
  const next = holdKeyframes(scene, { ...scene, ...fields });
  if (JSON.stringify(next) === JSON.stringify(scene)) return;
  const refusal = findRefusal(next, fields);
  if (refusal) {
    notify({ text: `That is past a limit: ${refusal}.`, isError: true });
    return;
  }
  const continues = gesture !== "" && gesture === last.gesture;
  useStore.setState({
    scene: next,
    last: { gesture, time: performance.now() },
    past: continues ? past : [...past.slice(-MOST_STEPS), scene],
    future: [],
  });
}

/** Makes one step to undo of all that `act` changes. */
export function inOneStep(act: () => void): void {
  const { scene, past } = useStore.getState();
  act();
  if (currentScene() !== scene) useStore.setState({ past: [...past.slice(-MOST_STEPS), scene] });
}

/** Shows a scene with a history of its own, in which no gesture is under way. */
export const swapScene = (next: Pick<Store, "scene"> & Partial<Store>): void =>
  useStore.setState({ past: [], future: [], last: NO_GESTURE, notice: null, playing: false, ...next });

/** For what a visitor did not ask for by its numbers: the first screen, and a showpiece that has no cap of its own. */
export const withAutomaticCap = (scene: Scene): Scene =>
  scene.iterations === INITIAL_SCENE.iterations ? { ...scene, iterations: null } : scene;

export function openScene(scene: Scene): void {
  useStore.setState({ playing: false, dialog: null, notice: null });
  change(scene);
}

/** A notice's way back to a scene, whatever is done in between. Keyframes made meanwhile come along. */
export const backTo = (scene: Scene): Notice["action"] => ({
  label: "Back",
  run: () => openScene({ ...scene, keyframes: currentScene().keyframes }),
});

export function undo(): void {
  const { scene, past, future } = useStore.getState();
  if (past.length === 0) return;
  useStore.setState({
    last: NO_GESTURE,
    scene: past[past.length - 1],
    past: past.slice(0, -1),
    future: [scene, ...future],
    playing: false,
    notice: null,
  });
}

export function redo(): void {
  const { scene, past, future } = useStore.getState();
  if (future.length === 0) return;
  useStore.setState({
    last: NO_GESTURE,
    scene: future[0],
    past: [...past, scene],
    future: future.slice(1),
    playing: false,
  });
}

export function tryToRead(what: string, read: () => Scene): Scene | null {
  try {
    return read();
  } catch (error) {
    notify({ text: `${what} could not be opened: ${describeError(error)}`, isError: true });
    return null;
  }
}

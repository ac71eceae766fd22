import { MODES } from "../../scene/schema/fields.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { fitToView, setUpright, showMode } from "../state/actions.ts";
import { nudgeSlice, togglePlay } from "../state/play.ts";
import { currentScene, openDialog, redo, showLesson, undo, useStore } from "../state/store.ts";

interface Shortcut {
  readonly keys: readonly string[];
  /** As the help sheet writes them. */
  readonly shown: string;
  readonly does: string;
  run(key: string): void;
}

export const SHORTCUTS: Shortcut[] = [
  {
    keys: MODES.map((_, k) => String(k + 1)),
    shown: "1 … 6",
    does: "Switch view",
    run: (key) => showMode(MODES[Number(key) - 1]),
  },
  {
    keys: [" "],
    shown: "Space",
    does: "Play or pause the slice",
    run: () => in3D(currentScene()) && togglePlay(),
  },
  {
    keys: ["[", "]"],
    shown: "[ ]",
    does: "Move the slice",
    run: (key) => in3D(currentScene()) && nudgeSlice(key === "]" ? 1 : -1),
  },
  { keys: ["f"], shown: "F", does: "Fit to view", run: fitToView },
  {
    keys: ["u"],
    shown: "U",
    does: "Set a 2D picture upright",
    run: () => !in3D(currentScene()) && setUpright(),
  },
  {
    keys: ["i"],
    shown: "I",
    does: "Play inverse iteration in 3D",
    run: () => in3D(currentScene()) && showLesson(true),
  },
  { keys: ["g"], shown: "G", does: "Gallery", run: () => openDialog("gallery") },
  { keys: ["e"], shown: "E", does: "Export, share or open", run: () => openDialog("export") },
  { keys: ["ctrl+z"], shown: "Ctrl Z", does: "Undo", run: undo },
  { keys: ["ctrl+shift+z", "ctrl+y"], shown: "Ctrl Shift Z", does: "Redo", run: redo },
  { keys: ["?"], shown: "?", does: "This help", run: () => openDialog("help") },
];

export function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  // AltGr, which some keyboards need for brackets, comes as Control and Alt together.
  const isChord = (event.ctrlKey && !event.altKey) || event.metaKey;
  const key = `${isChord ? `ctrl+${event.shiftKey ? "shift+" : ""}` : ""}${event.key?.toLowerCase()}`;
  const isTyping = target.matches("input[type=text], textarea") || (!isChord && target.matches("select"));
  if (useStore.getState().dialog || isTyping || (key === " " && target.matches("button, summary, input")))
    return;
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run(key);
}

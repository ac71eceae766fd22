// The notes on flags that are no fields of a scene.

import { quote } from "../base/input-error.ts";
import type { Note } from "../base/note.ts";
import { isLink } from "../formats/scene-text.ts";
import { checkTyped } from "../plan/typed-notes.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { findUse } from "../scene/schema/ignored-fields.ts";
import type { Flags } from "./flags.ts";
import { isFileAddress } from "./input.ts";

function checkAddress({ scene: source }: Flags): string[] {
  if (source === undefined || !isLink(source) || isFileAddress(source) || /#.*=/.test(source)) return [];
  return [
    `--scene: ${quote(source)} holds no scene, so the default one is used; a link has its scene after a #, and is never fetched`,
  ];
}

const ONE_THREAD = ["find", "info", "page", "scene"];

const checkThreads = (command: string, { threads }: Flags): string[] =>
  threads !== undefined && ONE_THREAD.includes(command)
    ? ["--threads has no effect: this command runs on one"]
    : [];

export const checkFlags = (command: string, flags: Flags, scene: Scene): Note[] => [
  ...[...checkAddress(flags), ...checkThreads(command, flags)].map((text) => ({ text })),
  ...checkTyped(
    flags,
    scene,
    findUse(command, flags.format === undefined ? flags.output : `.${flags.format}`, scene),
  ),
];

import { deflatePortably } from "../formats/deflate.ts";
import { type ContextOf, withScratch } from "../jobs/runtime/context.ts";
import { cloudVertices, createTasks } from "../jobs/tasks/tasks.ts";
import { checkTyped } from "../plan/typed-notes.ts";
import { gatherMesh } from "./shapes.ts";

export const LIBRARY_TASKS = {
  ...createTasks(deflatePortably),
  cloudVertices: withScratch(cloudVertices),
  gatherMesh,
  checkTyped,
  /** Shows that a worker can start. */
  answer: (): void => {},
};

export type LibraryContext = ContextOf<typeof LIBRARY_TASKS>;

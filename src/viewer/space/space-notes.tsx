import type { ReactElement } from "react";
import { checkStage } from "../../render/shading/stage-notes.ts";
import { isComputed, useContent, viewpointOf } from "../state/content.ts";
import { useScene } from "../state/store.ts";
import { Notes } from "../ui/notes.tsx";

/** The notes on the content, and at rest those on the floor, the walls and the lens, which a drag would make flicker. */
export function SpaceNotes(): ReactElement {
  const scene = useScene();
  const content = useContent();
  const { solid, cloud, bounds, wallPictures, drawn } = content;
  const isAtRest = isComputed(content) && drawn > 0;
  const ofStage = isAtRest ? checkStage({ ...viewpointOf(scene), bounds, wallPictures }, content) : [];
  return <Notes notes={[...((solid ?? cloud)?.notes ?? []), ...ofStage]} />;
}

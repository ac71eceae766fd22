import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Note } from "../../base/note.ts";
import { radiusInView } from "../../navigation/focus.ts";
import { checkView } from "../../navigation/picking.ts";
import { findZoomLimit } from "../../navigation/zoom.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { withFields } from "../../scene/schema/scene.ts";
import { type ContentState, currentCamera, isComputed, useContent } from "../state/content.ts";
import { change, useScene } from "../state/store.ts";
import { sentence } from "../ui/format.ts";
import { Message } from "../ui/message.tsx";

const REST_MILLISECONDS = 350;
const TOO_CLOSE: Note = {
  text: "a projection gains no detail under zoom, so next to none of it is in view",
  remedy: { label: "Show the whole set", fields: { camera: null } },
};

const TOO_THICK: Note = {
  text: "the solid is thickened by more than the view is wide, and has swallowed it",
  remedy: { label: "Thicken less", fields: { thicken: null } },
};

function findNote(scene: Scene, content: ContentState): Note | undefined {
  const { solid, cloud, aspect } = content;
  const view = { scene, camera: currentCamera(scene) };
  if (!solid && cloud?.spec.project && view.camera.distance < findZoomLimit(content).nearest / 4)
    return TOO_CLOSE;
  // Layers are not thickened, so they would count as seen from inside it.
  const isThick = solid && (scene.thicken ?? 0) > radiusInView(scene);
  if (isThick && checkView(view, { cloud, solid: { ...solid, shells: [] } }, aspect).length) return TOO_THICK;
  return checkView(view, content, aspect)[0];
}

/** Says so if the camera has lost the set, and offers the last one that saw it. */
export function EmptyView(): ReactElement | null {
  const scene = useScene();
  const isReady = useContent((content) => isComputed(content) && content.problem === null);
  const lastSeen = useRef<{ camera: Camera | null; object: string }>(null);
  const [found, setFound] = useState<{ scene: Scene; note?: Note }>();
  const object = JSON.stringify({ ...scene, camera: null });

  useEffect(() => {
    if (!isReady) return;
    const timer = setTimeout(() => {
      const note = findNote(scene, useContent.getState());
      setFound({ scene, note });
      if (!note) lastSeen.current = { camera: scene.camera, object };
    }, REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [scene, object, isReady]);

  if (!isReady) return null;
  if (found?.scene !== scene) return <span hidden data-checking />;
  if (!found.note) return null;
  const goBack = () =>
    change({ camera: lastSeen.current?.object === object ? lastSeen.current.camera : null });
  const { text, remedy } = found.note;
  const action = remedy
    ? { label: remedy.label, run: () => change(withFields(scene, remedy.fields)) }
    : { label: "Back to the set", run: goBack };
  return <Message text={sentence(text)} action={action} />;
}

import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Note } from "../../base/note.ts";
import { checkView } from "../../navigation/picking.ts";
import { findZoomLimit } from "../../navigation/zoom.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { withFields } from "../../scene/schema/scene.ts";
import { currentCamera, isComputed, useContent } from "../state/content.ts";
import { change, useScene } from "../state/store.ts";
import { sentence } from "../ui/format.ts";
import { Message } from "../ui/message.tsx";

const REST_MILLISECONDS = 400;
const TOO_CLOSE: Note = {
  text: "a projection gains no detail under zoom, so next to none of it is in view",
  remedy: { label: "Show the whole set", fields: { camera: null } },
};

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
      const content = useContent.getState();
      const camera = currentCamera(scene);
      const isTooClose =
        !content.solid && content.cloud?.spec.project && camera.distance < findZoomLimit(content).nearest / 4;
      const [note] = isTooClose ? [TOO_CLOSE] : checkView({ scene, camera }, content, content.aspect);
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

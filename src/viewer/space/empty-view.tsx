import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Note } from "../../base/note.ts";
import { vector3 } from "../../math/vector.ts";
import { radiusInView } from "../../navigation/focus.ts";
import { checkView } from "../../navigation/picking.ts";
import { findZoomLimit } from "../../navigation/zoom.ts";
import { project, toLocalView, type Viewpoint } from "../../render/camera/camera.ts";
import type { CloudContent } from "../../render/content/content.ts";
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

const CROWDED_OUT: Note = {
  text: "the random walk's points crowd on tips that lie outside this view",
  remedy: { label: "Use MIIM", fields: { method: "miim" } },
};
/** Of the points that are looked at, the fewest that make a picture. */
const [LOOKED_AT, FEWEST_SEEN] = [2000, 40];

function isCrowdedOut(
  view: Viewpoint,
  { spec, isZoomed, chunks, placement }: CloudContent,
  aspect: number,
): boolean {
  const { positions } = chunks[0];
  if (spec.method !== "iim" || !isZoomed || positions.length < 3 * LOOKED_AT) return false;
  const local = toLocalView(spec.frame, view);
  const stride = 3 * Math.floor(positions.length / 3 / LOOKED_AT);
  const seen = Array.from({ length: LOOKED_AT }).filter((_, i) => {
    const [x, y] = project(
      local,
      vector3((k) => placement.origin[k] + placement.unit * positions[stride * i + k]),
    );
    return Math.abs(x) < Math.max(1, aspect) && Math.abs(y) < Math.max(1, 1 / aspect);
  });
  return seen.length < FEWEST_SEEN;
}

function findNote(scene: Scene, content: ContentState): Note | undefined {
  const { solid, cloud, aspect } = content;
  const view = { scene, camera: currentCamera(scene) };
  if (!solid && cloud?.spec.project && view.camera.distance < findZoomLimit(content, scene).nearest / 4)
    return TOO_CLOSE;
  // Layers are not thickened, so they would count as seen from inside it.
  const isThick = solid && (scene.thicken ?? 0) > radiusInView(scene);
  if (isThick && checkView(view, { cloud, solid: { ...solid, shells: [] } }, aspect).length) return TOO_THICK;
  const [note] = checkView(view, content, aspect);
  return note ?? (!solid && cloud && isCrowdedOut(view, cloud, aspect) ? CROWDED_OUT : undefined);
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

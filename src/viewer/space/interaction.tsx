import { type ReactElement, type RefObject, useEffect, useMemo, useState } from "react";
import type { Size } from "../../render/camera/tile.ts";
import { Zoom } from "../state/zoom.ts";
import { useGestures } from "../ui/gestures.ts";
import { Overlays } from "./overlays.tsx";
import { spaceGestures } from "./space-gestures.ts";

interface Props {
  readonly area: RefObject<HTMLElement | null>;
  readonly size: Size;
  readonly isVisible: boolean;
}

/** The 3D view's gestures and the controls that lie over it, which its first picture does not wait for. */
export function Interaction({ area, size, isVisible }: Props): ReactElement | null {
  const [zoom] = useState(() => new Zoom());
  useEffect(() => zoom.follow(), [zoom]);
  useGestures(
    area,
    useMemo(() => spaceGestures(() => area.current as HTMLElement, zoom), [area, zoom]),
  );
  // These lie over the picture and have no use for the wheel.
  useEffect(() => {
    const view = area.current?.parentElement;
    const passOn = (event: WheelEvent): void => {
      const isOver = (event.target as Element).closest(".gizmo, .cut-handle");
      if (isOver && !area.current?.dispatchEvent(new WheelEvent("wheel", event))) event.preventDefault();
    };
    view?.addEventListener("wheel", passOn, { passive: false });
    return () => view?.removeEventListener("wheel", passOn);
  }, [area]);
  return isVisible ? <Overlays stage={area} size={size} /> : null;
}

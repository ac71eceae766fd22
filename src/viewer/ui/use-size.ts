import { type RefObject, useLayoutEffect, useState } from "react";
import type { Size } from "../../render/camera/tile.ts";

/** An element's size in CSS pixels; 0 by 0 until it has one. */
export function useSize(target: RefObject<Element | null>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = target.current;
    if (!element) return;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    // At once, too: an observer first reports a frame later.
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [target]);
  return size;
}

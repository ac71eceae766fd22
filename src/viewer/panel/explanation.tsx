import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import { clamp } from "../../math/range.ts";

const GAP = 4;

const findTerm = ({ target }: Event): HTMLElement | null =>
  target instanceof Element ? target.closest<HTMLElement>("[data-term][title]") : null;

/**
 * Shows the title of an element with `data-term` to those who cannot hover:
 * when Tab reaches it, and when its label is tapped or clicked.
 */
export function Explanation(): ReactElement | null {
  const [term, setTerm] = useState<HTMLElement | null>(null);
  const tip = useRef<HTMLParagraphElement>(null);

  useEffect(() => {
    const controller = new AbortController();
    const options = { signal: controller.signal, capture: true };
    let isTouch = false;
    const onPress = ({ pointerType }: PointerEvent): void => {
      isTouch = pointerType !== "mouse";
      setTerm(null);
    };
    const onClick = (event: MouseEvent): void => {
      const found = findTerm(event);
      if (!found || !(event.target as Element).closest("label, abbr")) return;
      // A finger that asks what a box means should not tick it, or call up the keyboard.
      if (isTouch) event.preventDefault();
      setTerm(found);
    };
    addEventListener("pointerdown", onPress, options);
    addEventListener("click", onClick, options);
    addEventListener("keyup", (event) => event.key === "Tab" && setTerm(findTerm(event)), options);
    for (const name of ["keydown", "wheel", "resize"]) addEventListener(name, () => setTerm(null), options);
    return () => controller.abort();
  }, []);

  useLayoutEffect(() => {
    if (!term || !tip.current) return;
    const { style } = tip.current;
    const { left, top, bottom } = term.getBoundingClientRect();
    const { width, height } = tip.current.getBoundingClientRect();
    style.left = `${clamp(left, GAP, innerWidth - width - GAP)}px`;
    style.top = `${top > height + 2 * GAP ? top - height - GAP : bottom + GAP}px`;
  }, [term]);

  return (
    term && (
      <p ref={tip} className="explanation card" role="tooltip">
        {term.title}
      </p>
    )
  );
}

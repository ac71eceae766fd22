import { type KeyboardEvent, type ReactElement, useEffect, useLayoutEffect, useRef } from "react";
import { INITIAL_SCENE, withFields } from "../../scene/schema/scene.ts";
import { openPreset } from "../state/actions.ts";
import { isTouchScreen } from "../state/device.ts";
import { currentScene, notify, swapScene, useStore } from "../state/store.ts";
import { goToStep, leaveTour, stepHash } from "../state/tour.ts";
import { STEPS } from "./tour-steps.ts";
import "../styles/tour.css";

const KEY_MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** What the user has made in the tour is one click away. */
function leave(): void {
  const scene = currentScene();
  const isChanged = useStore.getState().past.length > 0;
  leaveTour();
  if (isChanged)
    notify({
      text: "Your own scene is back.",
      action: { label: "Keep the tour's", run: () => openPreset(scene) },
    });
}

function leaveOnEscape(event: globalThis.KeyboardEvent): void {
  const isTaken = useStore.getState().dialog || (event.target as Element).closest("input, textarea, select");
  if (event.key === "Escape" && !isTaken && !event.defaultPrevented) leave();
}

/** A bar over the view, which opens each step's scene and says what to see in it. */
export function Tour({ step }: { step: number }): ReactElement {
  const number = Math.min(step, STEPS.length);
  const { title, text, toTry, toTryByTouch, fields, hasLesson = false } = STEPS[number - 1];
  const next = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    swapScene({
      scene: withFields(INITIAL_SCENE, fields),
      panelOpen: false,
      stripOpen: false,
      lessonOpen: hasLesson,
    });
  }, [fields, hasLesson]);
  useEffect(() => {
    next.current?.focus();
    addEventListener("keydown", leaveOnEscape);
    return () => removeEventListener("keydown", leaveOnEscape);
  }, []);

  const move = (by: number): void => {
    if (!STEPS[number - 1 + by]) return;
    goToStep(number + by);
    // Back is about to be disabled, and would take the focus with it.
    if (number + by === 1) next.current?.focus();
  };
  const onKeyDown = ({ key, altKey, metaKey }: KeyboardEvent): void => {
    if (key in KEY_MOVES && !altKey && !metaKey) move(KEY_MOVES[key]);
  };
  const isLast = number === STEPS.length;
  return (
    <section className="tour" aria-label="Tour" onKeyDown={onKeyDown}>
      <h2>
        <a href={stepHash(number)} title="The link to this step">
          {number} of {STEPS.length}
        </a>{" "}
        {title}
      </h2>
      <div aria-live="polite">
        <p>{text}</p>
        <p>
          <b>Try:</b> {(isTouchScreen() && toTryByTouch) || toTry}
        </p>
      </div>
      <nav aria-label="Steps">
        <button type="button" aria-label="Previous step" disabled={number === 1} onClick={() => move(-1)}>
          ←
        </button>
        <button ref={next} type="button" onClick={isLast ? leave : () => move(1)}>
          {isLast ? "Finish" : "Next"}
        </button>
        <button
          type="button"
          className="quiet"
          aria-label="Leave the tour"
          title="Leave the tour (Esc)"
          onClick={leave}
        >
          ×
        </button>
      </nav>
    </section>
  );
}

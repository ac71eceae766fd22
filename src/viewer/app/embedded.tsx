import { type ReactElement, useEffect, useState } from "react";
import { isSame } from "../../base/is-same.ts";
import { ignore } from "../../jobs/runtime/context.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { isTouchScreen, prefersStillness } from "../state/device.ts";
import { useIsEngaged } from "../state/embedding.ts";
import { followContent } from "../state/follow-content.ts";
import { linkTo } from "../state/persistence.ts";
import { currentScene, openScene, useScene, useStore } from "../state/store.ts";
import { pool } from "../state/workers.ts";
import { NoticeView } from "../ui/notice.tsx";
import { startTurning } from "./turning.ts";
import { Views } from "./views.tsx";
import "../styles/embedded.css";

/** Out of sight for this long, a view gives up its workers and its WebGL context, of which a page gets few. */
const REST_MILLISECONDS = 1500;

const setEngaged = (isEngaged: boolean): void => useIsEngaged.setState(isEngaged, true);

/** Whether any of the frame is on screen, and whether it has been lately. */
function useSight(): { isSeen: boolean; isAwake: boolean } {
  const [isSeen, setSeen] = useState(false);
  const [isAwake, setAwake] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setSeen(Boolean(entries.at(-1)?.isIntersecting)));
    observer.observe(document.body);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (isSeen) return setAwake(true);
    setEngaged(false);
    const timer = setTimeout(setAwake, REST_MILLISECONDS, false);
    return () => clearTimeout(timer);
  }, [isSeen]);
  useEffect(() => {
    if (isAwake) return followContent();
    // By then the cancelled tasks have ended.
    const timer = setTimeout(() => pool.endIdle(), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isAwake]);
  return { isSeen, isAwake };
}

/** The scene that the address gave, which has no past. */
function useLinkedScene(): Scene {
  const opened = useStore(({ past, scene }) => (past.length === 0 ? scene : null));
  const [linked, setLinked] = useState(currentScene);
  if (opened && opened !== linked) setLinked(opened);
  return linked;
}

/** The picture and its gestures alone, for a frame in another page. */
export function Embedded(): ReactElement {
  const scene = useScene();
  const linked = useLinkedScene();
  const isEngaged = useIsEngaged();
  const { isSeen, isAwake } = useSight();
  const canTurn = new URLSearchParams(location.search).has("turn") && in3D(scene);
  const [isTurning, setTurning] = useState(() => !prefersStillness());
  const [isHandled, setHandled] = useState(false);

  const staysFitted = !isHandled && linked.camera === null;
  const turns = canTurn && isTurning && isSeen;
  useEffect(() => (turns ? startTurning(staysFitted) : undefined), [turns, staysFitted]);
  useEffect(() => {
    const leave = (): void => setEngaged(false);
    addEventListener("blur", leave);
    return () => removeEventListener("blur", leave);
  }, []);

  const engage = (): void => {
    setEngaged(true);
    setTurning(false);
    setHandled(true);
  };
  const reset = (): void => {
    openScene(linked);
    setHandled(false);
  };
  return (
    <div className="embedded" data-engaged={isEngaged}>
      {/* A touch that turns out to scroll the page ends in no click. */}
      <main
        onPointerDown={({ pointerType }) => pointerType === "mouse" && engage()}
        onClick={engage}
        onKeyDown={({ key }) => key !== "Tab" && key !== "Shift" && engage()}
      >
        {isAwake && <Views onPictureSource={ignore} />}
        <NoticeView />
      </main>
      {!isEngaged && <p className="card">{isTouchScreen() ? "Tap to explore" : "Click to explore"}</p>}
      <nav>
        {isHandled && !isSame(scene, linked) && (
          <button type="button" onClick={reset}>
            Reset
          </button>
        )}
        {canTurn && (
          <button type="button" onClick={() => setTurning(!isTurning)}>
            {isTurning ? "Pause" : "Turn"}
          </button>
        )}
        <a
          className="button"
          href={linkTo(scene)}
          target="_blank"
          rel="noopener"
          aria-label="Open in the full viewer"
        >
          <span>Full viewer </span>↗
        </a>
      </nav>
    </div>
  );
}

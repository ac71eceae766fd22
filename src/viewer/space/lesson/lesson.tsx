import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from "react";
import type { Orbit } from "../../../jobs/tasks/lesson-task.ts";
import { clamp } from "../../../math/range.ts";
import type { Method } from "../../../space/cloud/lesson.ts";
import { pixelDensity } from "../../state/device.ts";
import { showLesson, useScene, useStore } from "../../state/store.ts";
import { explainError } from "../../ui/format.ts";
import { DEGREES_PER_PIXEL, useGestures } from "../../ui/gestures.ts";
import { Message } from "../../ui/message.tsx";
import { useSize } from "../../ui/use-size.ts";
import { LessonPaneView } from "./lesson-pane.tsx";
import { findObstacle, listCaveats, tellStory } from "./lesson-words.ts";
import { useLessonFrame } from "./use-lesson-frame.ts";
import "../../styles/marks.css";
import "../../styles/lesson.css";

const CHOICES: Record<string, readonly Method[]> = { IIM: ["iim"], MIIM: ["miim"], Compare: ["iim", "miim"] };
/** Steps a second. At 0 the pace grows with the steps taken. */
const PACES = [0, 1, 10, 100, 1000, 10_000];
const FASTEST_MARKED = 4;
const FITTED: Orbit = { across: 0, up: 0, distance: 1.04 };
const MOST_PIXELS = 1.6e6;
const NOTCHES = 1000;

const paceAt = (pace: number, step: number): number => pace || Math.max(0.7, 0.5 * (step - 3));
const close = (): void => showLesson(false);

/** The step, which goes on by itself while it plays. */
function usePlayback(steps: number, isReady: boolean) {
  const [step, setStep] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  const [pace, setPace] = useState(PACES[0]);
  const shown = Math.min(Math.floor(step), steps);
  if (isPlaying && shown === steps) setPlaying(false);
  useEffect(() => {
    if (!isPlaying || !isReady) return;
    const timer = setInterval(() => setStep((now) => now + 0.033 * paceAt(pace, now)), 33);
    return () => clearInterval(timer);
  }, [isPlaying, isReady, pace]);
  return {
    step: shown,
    isPlaying,
    pace,
    setPace,
    goTo(to: number): void {
      setPlaying(false);
      setStep(clamp(to, 0, steps));
    },
    toggle(): void {
      if (!isPlaying) setStep((shown + 1) % (steps + 1));
      setPlaying(!isPlaying);
    },
  };
}

/** Inverse iteration, played over the 3D view. It has a camera of its own, and only reads the scene. */
export function Lesson(): ReactElement {
  const scene = useScene();
  const area = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(area);
  const [choice, setChoice] = useState("IIM");
  const [orbit, setOrbit] = useState(FITTED);
  const [steps, setSteps] = useState(0);
  const obstacle = findObstacle(scene);
  const { step, isPlaying, pace, setPace, goTo, toggle } = usePlayback(steps, !obstacle);

  const isWide = width > 0.6 * height;
  const sizeAmong = (panes: number) => ({
    width: width / (isWide ? panes : 1),
    height: height / (isWide ? 1 : panes),
  });
  const density = Math.min(Math.max(1.5, pixelDensity()), Math.sqrt(MOST_PIXELS / (width * height)));
  const methods = CHOICES[choice];
  const pane = sizeAmong(methods.length);
  const size = { width: Math.ceil(density * pane.width), height: Math.ceil(density * pane.height) };
  const drawn = useLessonFrame(obstacle || !(width * height) ? null : { scene, methods, step, orbit, size });
  const { error } = drawn;
  const frame = obstacle ? undefined : drawn.frame;
  if (frame && frame.steps !== steps) setSteps(frame.steps);
  const problem = obstacle ?? (error ? explainError(error) : null);
  const showsStep = step < steps && !(isPlaying && paceAt(pace, step) > FASTEST_MARKED);

  useGestures(area, {
    drag: (dx, dy) =>
      setOrbit((now) => ({
        ...now,
        across: now.across - DEGREES_PER_PIXEL * dx,
        up: clamp(now.up + DEGREES_PER_PIXEL * dy, -90, 90),
      })),
    zoom: (factor) => setOrbit((now) => ({ ...now, distance: clamp(factor * now.distance, 0.5, 1.5) })),
  });
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => {
    useStore.setState({ playing: false, panelOpen: false });
    // The tour's keys go on working, and Tab leads here.
    if (!useStore.getState().tour) area.current?.focus();
    return () => opener?.focus();
  }, [opener]);

  const [next, back] = [() => goTo(step + 1), () => goTo(step - 1)];
  // A presenter's remote control sends Page Down and Page Up.
  const keys: Record<string, () => void> = {
    " ": toggle,
    ".": next,
    ",": back,
    PageDown: next,
    PageUp: back,
    Home: () => goTo(0),
    End: () => goTo(steps),
    f: () => setOrbit(FITTED),
    Escape: close,
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isOwn = event.key === " " && (event.target as Element).matches("button, select");
    if (!keys[event.key] || isOwn || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    keys[event.key]();
  };

  return (
    <section
      className="lesson"
      aria-label="Inverse iteration, step by step"
      aria-busy={!drawn.isCurrent}
      onKeyDown={onKeyDown}
    >
      <div
        ref={area}
        className="lesson-panes"
        data-wide={isWide}
        data-slow={!isPlaying || paceAt(pace, step) <= 1}
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
        tabIndex={0}
        aria-label="Space plays, full stop and comma step, arrow keys orbit, and Escape closes."
      >
        {frame?.panes.map((each) => (
          <LessonPaneView
            key={each.method}
            frame={frame}
            pane={each}
            size={sizeAmong(frame.panes.length)}
            showsStep={showsStep}
          />
        ))}
      </div>
      {problem && <Message text={problem} action={{ label: "Close", run: close }} />}
      <button
        type="button"
        className="close"
        aria-label="Close the lesson"
        title="Close (Esc)"
        onClick={close}
      >
        ×
      </button>
      <footer hidden={problem !== null}>
        <h2>Inverse iteration</h2>
        <p aria-live={isPlaying ? "off" : "polite"}>
          {frame ? tellStory(frame, showsStep) : "Finding preimages…"}
        </p>
        <small>
          {listCaveats(scene, frame).map((text) => (
            <span key={text}>{text} </span>
          ))}
        </small>
        <fieldset disabled={!frame}>
          <div className="tabs">
            {Object.keys(CHOICES).map((name) => (
              <button key={name} type="button" aria-pressed={name === choice} onClick={() => setChoice(name)}>
                {name}
              </button>
            ))}
          </div>
          <button type="button" title="The step before (,)" onClick={back}>
            Back
          </button>
          <button type="button" title="The next step (.)" onClick={next}>
            Step
          </button>
          <button type="button" className="play" title="Space" onClick={toggle}>
            {isPlaying ? "Pause" : step && step === steps ? "Again" : "Play"}
          </button>
          <select aria-label="Pace" value={pace} onChange={({ target }) => setPace(+target.value)}>
            {PACES.map((each) => (
              <option key={each} value={each}>
                {each ? `${each.toLocaleString("en")} a second` : "ever faster"}
              </option>
            ))}
          </select>
          <label>
            <input
              type="range"
              aria-label="Steps taken"
              aria-valuetext={String(step)}
              max={NOTCHES}
              value={steps && (NOTCHES * Math.log1p(step)) / Math.log1p(steps)}
              onChange={({ target }) =>
                goTo(Math.round(Math.expm1((+target.value / NOTCHES) * Math.log1p(steps))))
              }
              onKeyDown={(event) => {
                // Its notches are finer than the first steps, so a key would not move it.
                const move = { ArrowRight: next, ArrowUp: next, ArrowLeft: back, ArrowDown: back }[event.key];
                if (move) event.preventDefault();
                move?.();
              }}
            />
            <output>step {step.toLocaleString("en")}</output>
          </label>
        </fieldset>
      </footer>
    </section>
  );
}

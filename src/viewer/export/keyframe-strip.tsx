import { type ReactElement, useEffect, useRef, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import {
  addKeyframe,
  recolourKeyframes,
  removeKeyframe,
  retimeKeyframe,
  swapKeyframes,
} from "../../film/edit-keyframes.ts";
import { collectPixels } from "../../jobs/products/drawing.ts";
import { findKeyframePath } from "../../jobs/products/film.ts";
import { planDrawing } from "../../jobs/products/render.ts";
import { withAspect } from "../../plane/geometry/view.ts";
import type { Keyframe } from "../../scene/parse/keyframes.ts";
import { real } from "../../scene/parse/kinds.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import { FIELD_NAMES, type Scene, textOf } from "../../scene/schema/fields.ts";
import { in3D, panesOf, planar } from "../../scene/schema/modes.ts";
import { sceneAtKeyframe } from "../../scene/schema/scene.ts";
import { CHUNK } from "../../space/cloud/spec.ts";
import { currentCamera } from "../state/content.ts";
import { change, currentScene, notify, openDialog, useScene, useStore } from "../state/store.ts";
import { useComputed, useJob } from "../state/workers.ts";
import { context2d } from "../ui/context-2d.ts";
import "../styles/strip.css";

const THUMBNAIL = {
  size: [128, 72],
  points: CHUNK,
  detail: 160,
  axes: false,
  marks: false,
  keyframes: null,
} as const;

/** The fields that a keyframe decides. */
function listKeyedFields(scene: Scene, shown: Scene): Partial<Scene> {
  return Object.fromEntries(
    FIELD_NAMES.filter((name) => textOf(scene, name) !== textOf(shown, name)).map((name) => [
      name,
      shown[name],
    ]),
  );
}

function Thumbnail({ scene }: { scene: Scene }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = THUMBNAIL.size;
  const small: Scene = {
    ...scene,
    ...THUMBNAIL,
    view: scene.view && withAspect(scene.view, width / height),
    resolution: Math.min(160, scene.resolution),
    panes: panesOf(scene).slice(-1),
    frames: 1,
  };
  useJob(
    small,
    async (context) => {
      const pixels = await collectPixels(
        context,
        await planDrawing(context, in3D(small) ? small : planar(small)),
      );
      if (canvas.current) context2d(canvas.current).putImageData(new ImageData(pixels, width), 0, 0);
    },
    // The view says why when the keyframe is opened.
    () => canvas.current && context2d(canvas.current).clearRect(0, 0, width, height),
  );
  return <canvas ref={canvas} width={width} height={height} />;
}

function Card({
  scene,
  keyframes,
  index,
}: {
  scene: Scene;
  keyframes: readonly Keyframe[];
  index: number;
}): ReactElement {
  const shown = sceneAtKeyframe(scene, keyframes[index]);
  const name = `keyframe ${index + 1}`;
  const retime = (input: HTMLInputElement): void => {
    try {
      change(retimeKeyframe(scene, index, real(0, 3600).parse(input.value)));
    } catch (error) {
      notify({ text: `The time of ${name} was not changed: ${describeError(error)}.`, isError: true });
      input.value = input.defaultValue;
    }
  };
  return (
    <li>
      <button
        type="button"
        className="picture"
        aria-label={`Show ${name}`}
        onClick={() => change(listKeyedFields(scene, shown))}
      >
        <Thumbnail scene={shown} />
      </button>
      <input
        type="text"
        aria-label={`Seconds to ${name}`}
        title="Its time, in seconds"
        defaultValue={keyframes[index].time}
        onBlur={({ target }) => retime(target)}
        onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
      />
      <button
        type="button"
        className="quiet"
        aria-label={`Move ${name} earlier`}
        disabled={index === 0}
        onClick={() => change(swapKeyframes(scene, index - 1))}
      >
        ‹
      </button>
      <button
        type="button"
        className="quiet"
        aria-label={`Move ${name} later`}
        disabled={index === keyframes.length - 1}
        onClick={() => change(swapKeyframes(scene, index))}
      >
        ›
      </button>
      <button
        type="button"
        className="quiet"
        aria-label={`Remove ${name}`}
        onClick={() => change(removeKeyframe(scene, index))}
      >
        ×
      </button>
    </li>
  );
}

export function KeyframeStrip(): ReactElement {
  const scene = useScene();
  const keyframes = scene.keyframes ?? [];
  const [share, setShare] = useState(0);
  const [isPreviewing, setPreviewing] = useState(false);
  const { value: path, isCurrent } = useComputed(
    keyframes.length > 1 ? keyframes.map((keyframe) => sceneAtKeyframe(scene, keyframe)) : null,
    (context) => findKeyframePath(context, in3D(scene) ? scene : planar(scene)),
  );
  const canMove = path !== undefined && keyframes.length > 1;
  const seconds = scene.frames / scene.fps;
  const recoloured = isPreviewing ? null : recolourKeyframes(scene);

  const scrub = (to: number): void => {
    setShare(to);
    if (path && isCurrent) change(listKeyedFields(currentScene(), path(to).scene), "scrub");
  };
  useEffect(() => {
    if (!isPreviewing) return;
    const timer = setTimeout(
      () => (share < 1 ? scrub(Math.min(1, share + 0.033 / seconds)) : setPreviewing(false)),
      33,
    );
    return () => clearTimeout(timer);
  });

  return (
    <section className="strip" aria-label="Keyframes">
      <header>
        <button
          type="button"
          disabled={keyframes.length >= LIMITS.keyframes}
          onClick={() =>
            change(addKeyframe(in3D(scene) ? { ...scene, camera: currentCamera(scene) } : scene))
          }
        >
          Add keyframe
        </button>
        <button
          type="button"
          disabled={!canMove}
          onClick={() => {
            if (share === 1) setShare(0);
            setPreviewing(!isPreviewing);
          }}
        >
          {isPreviewing ? "Stop" : "Preview"}
        </button>
        <input
          type="range"
          aria-label="Time in the film"
          disabled={!canMove}
          min={0}
          max={1}
          step={0.002}
          value={share}
          onChange={({ target }) => scrub(Number(target.value))}
        />
        <button type="button" disabled={!canMove} onClick={() => openDialog("export")}>
          Film…
        </button>
        <button
          type="button"
          className="quiet"
          aria-label="Close the keyframes"
          onClick={() => useStore.setState({ stripOpen: false })}
        >
          ×
        </button>
      </header>
      <ol>
        {keyframes.map(({ time }, index) => (
          <Card key={time} {...{ scene, keyframes, index }} />
        ))}
        {recoloured && (
          <li className="advice">
            <button type="button" onClick={() => change(recoloured)}>
              Use these colours in all
            </button>
          </li>
        )}
        {keyframes.length < 2 && (
          <li className="advice">
            Add this view, then move the camera or change any number, and add the next.
          </li>
        )}
      </ol>
    </section>
  );
}

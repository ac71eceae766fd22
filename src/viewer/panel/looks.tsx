import type { ReactElement } from "react";
import { isSame } from "../../base/is-same.ts";
import { placePicture } from "../../plan/place-picture.ts";
import { toColourOptions } from "../../plan/specs.ts";
import { LOOKS, STAGE_LOOKS } from "../../scene/presets/looks.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { INITIAL_SCENE, withFields } from "../../scene/schema/scene.ts";
import { publicUrl } from "../state/one-file.ts";
import { change, useStore } from "../state/store.ts";
import { useComputed, type ViewerContext } from "../state/workers.ts";
import { createContext2d } from "../ui/context-2d.ts";
import { hasEscapePane } from "./colouring-controls.ts";

const SIDE = 96;

/** One place for all thumbnails, with an inside and an outside. */
const SAMPLE = withFields(INITIAL_SCENE, {
  set: "mandelbrot",
  centre: "-0.125+0.85i",
  radius: 0.21,
  size: SIDE,
});

type Look = (typeof LOOKS)[number];

async function drawThumbnail(context: ViewerContext, { fields }: Look): Promise<string> {
  const scene = { ...SAMPLE, ...fields };
  const painting = await context.run("planPainting", placePicture(scene), toColourOptions(scene), true);
  const rgba = await context.run("drawPaneRows", { ...painting, shapes: [] }, [0, SIDE], 2);
  const drawing = createContext2d(SIDE, SIDE);
  drawing.putImageData(new ImageData(Uint8ClampedArray.from(rgba), SIDE), 0, 0);
  return drawing.canvas.toDataURL();
}

interface LookButtonProps {
  readonly look: { readonly title: string; readonly fields: Partial<Scene> };
  readonly thumbnail?: string;
}

function LookButton({ look: { title, fields }, thumbnail }: LookButtonProps): ReactElement {
  const isChosen = useStore(({ scene }) => isSame(scene, { ...scene, ...fields }));
  return (
    <button
      type="button"
      title={title}
      aria-label={`${title} look`}
      aria-pressed={isChosen}
      style={{ backgroundImage: thumbnail && `url(${thumbnail})` }}
      onClick={() => change(fields)}
    />
  );
}

function PaintedLookButton({ look }: { look: Look }): ReactElement {
  const { value } = useComputed(look.title, (context) => drawThumbnail(context, look));
  return <LookButton look={look} thumbnail={value} />;
}

export function Looks(): ReactElement | null {
  const isStaged = useStore(({ scene }) => in3D(scene));
  const isPainted = useStore(({ scene }) => hasEscapePane(scene));
  return isStaged || isPainted ? (
    <section className="looks" aria-label="Looks">
      {isStaged
        ? STAGE_LOOKS.map((look) => (
            <LookButton key={look.title} look={look} thumbnail={publicUrl(`presets/${look.name}.jpg`)} />
          ))
        : LOOKS.map((look) => <PaintedLookButton key={look.title} look={look} />)}
    </section>
  ) : null;
}

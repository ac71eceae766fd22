import { type ReactElement, useEffect, useId, useRef, useState } from "react";
import { isOne, isZero } from "../../math/complex.ts";
import { COLLECTIONS, hasStoredThumbnail, PRESETS, type Preset } from "../../scene/presets/presets.ts";
import { type FieldName, type Scene, textOf } from "../../scene/schema/fields.ts";
import { listWeights, SCHEMES } from "../../system/schemes.ts";
import { Thumbnail } from "../plane/fitted.tsx";
import { openPreset, toSpatialScene } from "../state/actions.ts";
import { publicUrl } from "../state/one-file.ts";
import { withAutomaticCap } from "../state/store.ts";
import { Dialog } from "../ui/dialog.tsx";
import { WEIGHT_LETTERS } from "../ui/labels.ts";
import { CARD_SENTENCES } from "./card-sentences.ts";

const SHORT_NAMES: Partial<Record<FieldName, string>> = {
  ...WEIGHT_LETTERS,
  degree: "n",
  iterations: "N",
  formula: "f",
};

/** The fields worth printing under a figure: those that say something, and every one that was chosen. */
function listCaptionFields({ scene, chosen }: Preset): FieldName[] {
  const { set, scheme } = scene;
  if (scene.formula !== null) return set === "julia" ? ["formula", "c"] : ["formula"];
  const telling: (FieldName | false)[] = [
    (scheme !== "picard" || set === "newton") && "degree",
    !isOne(scene.a) && "a",
    !isZero(scene.m) && "m",
    scene.finder !== null && "finder",
    Boolean(SCHEMES[scheme].jungck) && "b",
    set === "julia" && "c",
    ...listWeights(scheme),
    scene.method !== "tree" && "iterations",
  ];
  return [...new Set([...telling.filter((name) => name !== false), ...chosen])];
}

/** Drawn only once it scrolls into sight. */
function LazyThumbnail({ scene, label }: { scene: Scene; label: string }): ReactElement {
  const box = useRef<HTMLSpanElement>(null);
  const [isSeen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
    );
    observer.observe(box.current as Element);
    return () => observer.disconnect();
  }, []);
  return (
    <span ref={box} className="thumbnail">
      {isSeen && <Thumbnail scene={scene} label={label} />}
    </span>
  );
}

function Card({ preset }: { preset: Preset }): ReactElement {
  const { name, title, scene, chosen } = preset;
  const id = useId();
  const isFigure = !hasStoredThumbnail(preset);
  return (
    <li>
      <button
        type="button"
        className="preset"
        title={name}
        aria-label={`${title} (${name})`}
        aria-describedby={id}
        onClick={() => openPreset(scene.mode === "lab" ? scene : withAutomaticCap(scene))}
      >
        {isFigure ? (
          <LazyThumbnail scene={scene} label={title} />
        ) : (
          <img className="thumbnail" src={publicUrl(`presets/${name}.jpg`)} alt="" loading="lazy" />
        )}
        <span>{title}</span>
        <small id={id}>{CARD_SENTENCES[name]}</small>
      </button>
      {isFigure && scene.set !== "newton" && (
        <button
          type="button"
          className="to-3d"
          aria-label={`${name} in 3D`}
          onClick={() =>
            openPreset(
              toSpatialScene(
                scene,
                scene.centre && scene.radius ? { centre: scene.centre, radius: scene.radius } : undefined,
              ),
            )
          }
        >
          3D
        </button>
      )}
      {isFigure && (
        <p>
          {listCaptionFields(preset).map((field) => (
            <span key={field} className={chosen.includes(field) ? "chosen" : ""}>
              {field === "view"
                ? "view"
                : `${SHORT_NAMES[field] ?? field} = ${textOf(scene, field).replace(/(?<!e)-/g, "−")}`}
              {chosen.includes(field) && "*"}
            </span>
          ))}
        </p>
      )}
    </li>
  );
}

export function Gallery(): ReactElement {
  return (
    <Dialog title="Gallery" isWide>
      {Object.entries(COLLECTIONS).map(([key, { title, citation }]) => {
        const presets = PRESETS.filter(({ collection }) => collection === key);
        return (
          <section key={key} className="collection">
            <h3>{title}</h3>
            <p>
              {citation}{" "}
              {presets.some(({ chosen }) => chosen.length) && (
                <span className="chosen">
                  * marks a value that the paper does not give, and that we chose.
                </span>
              )}
            </p>
            <ul>
              {presets.map((preset) => (
                <Card key={preset.name} preset={preset} />
              ))}
            </ul>
          </section>
        );
      })}
    </Dialog>
  );
}

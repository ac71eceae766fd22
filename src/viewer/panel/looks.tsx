import type { ReactElement } from "react";
import { isSame } from "../../base/is-same.ts";
import { LOOKS, type Look, STAGE_LOOKS } from "../../scene/presets/looks.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { publicUrl } from "../state/one-file.ts";
import { change, useStore } from "../state/store.ts";
import { hasEscapePane } from "./colouring-controls.ts";

function LookButton({ title, name, fields }: Look): ReactElement {
  const isChosen = useStore(({ scene }) => isSame(scene, { ...scene, ...fields }));
  return (
    <button
      type="button"
      title={title}
      aria-label={`${title} look`}
      aria-pressed={isChosen}
      style={{ backgroundImage: `url(${publicUrl(`presets/${name}.jpg`)})` }}
      onClick={() => change(fields)}
    />
  );
}

export function Looks(): ReactElement | null {
  const looks = useStore(({ scene }) => (in3D(scene) ? STAGE_LOOKS : hasEscapePane(scene) ? LOOKS : null));
  return (
    looks && (
      <section className="looks" aria-label="Looks">
        {looks.map((look) => (
          <LookButton key={look.name} {...look} />
        ))}
      </section>
    )
  );
}

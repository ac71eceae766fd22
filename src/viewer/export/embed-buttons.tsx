import type { ReactElement } from "react";
import type { Scene } from "../../scene/schema/fields.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { linkTo } from "../state/persistence.ts";
import { notify } from "../state/store.ts";
import type { Exporting } from "./use-export.ts";

const isLocal = (): boolean => /^(|localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);

/** Copies the line that puts a scene in another page. */
export function EmbedButtons({ scene, copy }: { scene: Scene } & Pick<Exporting, "copy">): ReactElement {
  const copier = (label: string, switches: string[]): ReactElement => {
    const write = async (): Promise<string> => {
      if (isLocal())
        notify({
          text: "This address works only on your computer. For others, put the viewer on a web server.",
        });
      // An address has its quotes and angle brackets escaped already.
      const address = linkTo(scene, switches).replaceAll("&", "&amp;");
      return `<iframe src="${address}" title="Bicomplex viewer" width="640" height="480" style="border: 0; max-width: 100%" loading="lazy"></iframe>`;
    };
    return (
      <button type="button" onClick={() => copy(write)}>
        {label}
      </button>
    );
  };
  return (
    <>
      {copier("Copy iframe", ["embed"])}
      {in3D(scene) && copier("Copy turning iframe", ["embed", "turn"])}
    </>
  );
}

import { type ReactElement, useCallback, useEffect, useState } from "react";
import { describeError } from "../../base/input-error.ts";
import type { PictureSource } from "../../render/camera/view-state.ts";
import { mayOfferTour } from "../state/persistence.ts";
import { useHasStarted } from "../state/start-up.ts";
import { notify, useMode, useStore } from "../state/store.ts";
import { Boundary } from "../ui/boundary.tsx";
import { NoticeView } from "../ui/notice.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { onKeyDown } from "./shortcuts.ts";
import { TopBar } from "./top-bar.tsx";
import { Views } from "./views.tsx";

// The first picture needs none of these.
const Panel = onDemand(async () => (await import("../panel/panel.tsx")).Panel);
const Gallery = onDemand(async () => (await import("./gallery.tsx")).Gallery);
const Help = onDemand(async () => (await import("./help.tsx")).Help);
const Tour = onDemand(async () => (await import("./tour.tsx")).Tour);
const TourOffer = onDemand(async () => (await import("./tour-offer.tsx")).TourOffer);
const ExportDialog = onDemand(async () => (await import("../export/export-dialog.tsx")).ExportDialog);

const KeyframeStrip = onDemand(async () => (await import("../export/keyframe-strip.tsx")).KeyframeStrip);

function listenToPage(): () => void {
  const controller = new AbortController();
  const options = { signal: controller.signal };
  addEventListener("keydown", onKeyDown, options);
  addEventListener("dragover", (event) => event.preventDefault(), options);
  addEventListener(
    "drop",
    (event) => {
      const link = event.dataTransfer?.getData("text/uri-list");
      const file = event.dataTransfer?.files[0] ?? (link ? new File([link], "This link") : null);
      if (!file) return;
      event.preventDefault();
      import("../state/open-file.ts").then(
        ({ openFile }) => openFile(file),
        (error) =>
          notify({ text: `${file.name} could not be opened: ${describeError(error)}`, isError: true }),
      );
    },
    options,
  );
  return () => controller.abort();
}

export function App(): ReactElement {
  const mode = useMode();
  const dialog = useStore((store) => store.dialog);
  const panelOpen = useStore((store) => store.panelOpen);
  const stripOpen = useStore((store) => store.stripOpen) && mode !== "sweep";
  const step = useStore((store) => store.tour?.step);
  const [offersTour] = useState(mayOfferTour);
  const hasStarted = useHasStarted();
  const [source, setSource] = useState<PictureSource | null>(null);
  const onPictureSource = useCallback((next: PictureSource | null) => setSource(() => next), []);
  useEffect(listenToPage, []);
  return (
    <div className="app" data-panel-open={panelOpen}>
      <TopBar />
      <Boundary what="The tour">{step && <Tour step={step} />}</Boundary>
      <main data-strip={stripOpen}>
        <Views onPictureSource={onPictureSource} />
        <Boundary what="The keyframes">{stripOpen && <KeyframeStrip />}</Boundary>
        <Boundary what="The tour">{offersTour && hasStarted && <TourOffer />}</Boundary>
        {/* A dialog would cover it, and so shows it itself. */}
        {!dialog && <NoticeView />}
      </main>
      <aside className="panel" aria-label="Controls" aria-busy={!hasStarted}>
        <Boundary what="The panel">{hasStarted && <Panel />}</Boundary>
      </aside>
      <Boundary key={dialog} what="This dialog">
        {dialog === "gallery" && <Gallery />}
        {dialog === "export" && <ExportDialog source={source} />}
        {dialog === "help" && <Help />}
      </Boundary>
    </div>
  );
}

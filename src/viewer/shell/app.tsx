import { type ReactElement, useEffect } from "react";
import { MODES } from "../../scene/fields.ts";
import { onDemand } from "../on-demand.tsx";
import { SpaceView } from "../space/space-view.tsx";
import { MODE_TITLES, showMode } from "../state/actions.ts";
import { openFile } from "../state/persistence.ts";
import { useHasStarted } from "../state/start-up.ts";
import { notify, openDialog, redo, undo, useMode, useStore } from "../state/store.ts";
import { Boundary } from "./boundary.tsx";
import { Help } from "./help.tsx";
import { onKeyDown } from "./shortcuts.ts";

// The first picture needs none of these.
const Panel = onDemand(async () => (await import("../panel/panel.tsx")).Panel);
const LabView = onDemand(async () => (await import("../lab/lab-view.tsx")).LabView);
const SweepView = onDemand(async () => (await import("../sweep/sweep-view.tsx")).SweepView);
const Gallery = onDemand(async () => (await import("./gallery.tsx")).Gallery);
const ExportDialog = onDemand(async () => (await import("../export/export-dialog.tsx")).ExportDialog);

const DIALOGS = { gallery: Gallery, export: ExportDialog, help: Help };
const NOTICE_MILLISECONDS = 9000;

function TopBar(): ReactElement {
  const mode = useMode();
  const canUndo = useStore((store) => store.past.length > 0);
  const canRedo = useStore((store) => store.future.length > 0);
  const panelOpen = useStore((store) => store.panelOpen);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" />
        <span>Bicomplex viewer</span>
      </h1>
      <nav className="tabs" aria-label="Views">
        {MODES.map((name) => (
          <button key={name} type="button" aria-pressed={name === mode} onClick={() => showMode(name)}>
            {MODE_TITLES[name]}
          </button>
        ))}
      </nav>
      <div className="tools">
        <button
          type="button"
          className="quiet"
          aria-label="Undo"
          title="Undo (Ctrl Z)"
          disabled={!canUndo}
          onClick={undo}
        >
          ↶
        </button>
        <button
          type="button"
          className="quiet"
          aria-label="Redo"
          title="Redo (Ctrl Shift Z)"
          disabled={!canRedo}
          onClick={redo}
        >
          ↷
        </button>
        <button type="button" onClick={() => openDialog("gallery")}>
          Gallery
        </button>
        <button type="button" onClick={() => openDialog("export")}>
          Export
        </button>
        <button
          type="button"
          className="phone-only"
          aria-expanded={panelOpen}
          onClick={() => useStore.setState({ panelOpen: !panelOpen })}
        >
          Controls
        </button>
        <button
          type="button"
          className="quiet"
          aria-label="Help"
          title="Help (?)"
          onClick={() => openDialog("help")}
        >
          ?
        </button>
      </div>
    </header>
  );
}

function NoticeView(): ReactElement | null {
  const notice = useStore((store) => store.notice);
  useEffect(() => {
    if (!notice || notice.isError) return;
    const timer = setTimeout(notify, NOTICE_MILLISECONDS, null);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  return (
    <div className="notice card" role="alert" data-error={notice.isError}>
      <p>{notice.text}</p>
      {notice.action && (
        <button type="button" onClick={notice.action.run}>
          {notice.action.label}
        </button>
      )}
      <button type="button" className="quiet" aria-label="Dismiss" onClick={() => notify(null)}>
        ×
      </button>
    </div>
  );
}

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
      openFile(file);
    },
    options,
  );
  return () => controller.abort();
}

export function App(): ReactElement {
  const mode = useMode();
  const dialog = useStore((store) => store.dialog);
  const panelOpen = useStore((store) => store.panelOpen);
  const hasStarted = useHasStarted();
  const OpenDialog = dialog && DIALOGS[dialog];
  useEffect(listenToPage, []);
  return (
    <div className="app" data-panel-open={panelOpen}>
      <TopBar />
      <main>
        <SpaceView />
        <Boundary key={mode} what="This view">
          {mode === "lab" ? <LabView /> : mode === "sweep" && <SweepView />}
        </Boundary>
        <NoticeView />
      </main>
      <aside className="panel" aria-label="Controls" aria-busy={!hasStarted}>
        <Boundary what="The panel">{hasStarted && <Panel />}</Boundary>
      </aside>
      <Boundary key={dialog} what="This dialog">
        {OpenDialog && <OpenDialog />}
      </Boundary>
    </div>
  );
}

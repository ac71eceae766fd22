import type { ReactElement } from "react";
import { MODES } from "../../scene/schema/fields.ts";
import { showMode } from "../state/actions.ts";
import { publicUrl } from "../state/one-file.ts";
import { openDialog, redo, undo, useMode, useStore } from "../state/store.ts";
import { MODE_TITLES } from "../ui/labels.ts";

type Sign = Record<"sign" | "label" | "keys", string> & { onClick?(): void };

function SignButton({ sign, label, keys, onClick }: Sign): ReactElement {
  const props = { "aria-label": label, title: `${label} (${keys})`, disabled: !onClick, onClick };
  return (
    <button type="button" className="quiet" {...props}>
      {sign}
    </button>
  );
}

export function TopBar(): ReactElement {
  const mode = useMode();
  const canUndo = useStore((store) => store.past.length > 0);
  const canRedo = useStore((store) => store.future.length > 0);
  const panelOpen = useStore((store) => store.panelOpen);
  return (
    <header className="top-bar">
      <h1>
        <img src={publicUrl("icon.svg")} alt="" />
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
        <SignButton sign="↶" label="Undo" keys="Ctrl Z" onClick={canUndo ? undo : undefined} />
        <SignButton sign="↷" label="Redo" keys="Ctrl Shift Z" onClick={canRedo ? redo : undefined} />
        <button type="button" aria-haspopup="dialog" onClick={() => openDialog("gallery")}>
          Gallery
        </button>
        <button type="button" aria-haspopup="dialog" onClick={() => openDialog("export")}>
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
        <SignButton sign="?" label="Help" keys="?" onClick={() => openDialog("help")} />
      </div>
    </header>
  );
}

import type { ReactElement } from "react";
import { oneFile } from "../state/one-file.ts";
import { goToStep } from "../state/tour.ts";
import { Dialog } from "../ui/dialog.tsx";
import { SHORTCUTS } from "./shortcuts.ts";

const GESTURES = [
  { shown: "Drag, arrows", does: "Orbit in 3D, pan in 2D" },
  { shown: "Shift drag, two fingers", does: "Pan in 3D" },
  { shown: "Shift drag, twist, comma, full stop", does: "Turn a 2D picture" },
  { shown: "Alt drag", does: "Move the light in 3D" },
  { shown: "Scroll, pinch, + −", does: "Zoom" },
  { shown: "Double click", does: "Centre on a point in 3D" },
  { shown: "Click, Enter", does: "Follow an orbit in 2D, or pick c on a Mandelbrot solid" },
  { shown: "Point, tap, Enter", does: "With the two planes, mark a point's components" },
  { shown: "Click a label, Tab", does: "Explain a term in the controls" },
];

export function Help(): ReactElement {
  return (
    <Dialog title="Help">
      <p>
        A bicomplex number has four parts, along 1, i₁, i₂ and j. Its Julia and Mandelbrot sets live in four
        dimensions, and the 3D views show one slice of them. Drop a scene, or a PNG, PLY, GLB, PDF, SVG or
        HTML file that was exported here, on the page to open it.
      </p>
      <div className="buttons">
        <button type="button" onClick={() => goToStep(1)}>
          Take the tour
        </button>
      </div>
      <dl className="keys">
        {[...GESTURES, ...SHORTCUTS].map(({ shown, does }) => (
          <div key={shown}>
            <dt>
              <kbd>{shown}</kbd>
            </dt>
            <dd>{does}</dd>
          </div>
        ))}
      </dl>
      {oneFile && (
        <p>
          This file is the whole viewer, and needs no network. It bundles other people's packages, under{" "}
          <a href={oneFile.notices} target="_blank" rel="noreferrer">
            their licences
          </a>
          .
        </p>
      )}
    </Dialog>
  );
}

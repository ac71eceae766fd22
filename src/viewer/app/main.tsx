import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { in3D } from "../../scene/schema/modes.ts";
import { loadStage } from "../space/space-view.tsx";
import { IS_EMBEDDED } from "../state/embedding.ts";
import { followContent } from "../state/follow-content.ts";
import { followLink, restoreAndKeepScene } from "../state/persistence.ts";
import { beginStartUp } from "../state/start-up.ts";
import { currentScene } from "../state/store.ts";
import { Boundary } from "../ui/boundary.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { App } from "./app.tsx";
import "../styles/base.css";
import "../styles/shell.css";
import "../styles/panel.css";
import "../styles/palette.css";
import "../styles/views.css";
import "../styles/lab.css";
import "../styles/dialogs.css";

const Embedded = onDemand(async () => (await import("./embedded.tsx")).Embedded);

beginStartUp();
if (IS_EMBEDDED) followLink();
else {
  restoreAndKeepScene();
  // Before the first render, so that workers compute while the page and the 3D code load.
  followContent();
  // A failure is reported when the view asks for it again.
  if (in3D(currentScene())) loadStage().catch(() => {});
}

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    {IS_EMBEDDED ? (
      <Boundary what="The viewer">
        <Embedded />
      </Boundary>
    ) : (
      <App />
    )}
  </StrictMode>,
);

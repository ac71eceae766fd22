import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { followContent } from "./space/follow-content.ts";
import { restoreAndKeepScene } from "./state/persistence.ts";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/panel.css";
import "./styles/views.css";
import "./styles/lab.css";
import "./styles/dialogs.css";

restoreAndKeepScene();
// Before the first render, so that workers compute while the page and the 3D code load.
followContent();

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

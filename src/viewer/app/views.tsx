import type { ReactElement } from "react";
import { SpaceView } from "../space/space-view.tsx";
import type { StageProps } from "../space/use-view-state.ts";
import { useMode } from "../state/store.ts";
import { Boundary } from "../ui/boundary.tsx";
import { onDemand } from "../ui/on-demand.tsx";

const LabView = onDemand(async () => (await import("../lab/lab-view.tsx")).LabView);
const SweepView = onDemand(async () => (await import("../sweep/sweep-view.tsx")).SweepView);

/** The view that the scene asks for. */
export function Views({ onPictureSource }: Pick<StageProps, "onPictureSource">): ReactElement {
  const mode = useMode();
  return (
    <>
      <SpaceView onPictureSource={onPictureSource} />
      <Boundary key={mode} what="This view">
        {mode === "lab" ? <LabView /> : mode === "sweep" && <SweepView />}
      </Boundary>
    </>
  );
}

import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import { isSpatial } from "../../scene/schema/modes.ts";
import { useContent } from "../state/content.ts";
import { IS_EMBEDDED } from "../state/embedding.ts";
import { probeGraphics } from "../state/graphics.ts";
import { startPlaying } from "../state/play.ts";
import { endStartUp, useHasStarted } from "../state/start-up.ts";
import { showLesson, useMode, useStore } from "../state/store.ts";
import { showBackground } from "../ui/background.ts";
import { Boundary } from "../ui/boundary.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import { StatusLine } from "../ui/status-line.tsx";
import { useSize } from "../ui/use-size.ts";
import type { StageProps } from "./use-view-state.ts";

export const loadStage = async () =>
  probeGraphics().drawsScene
    ? (await import("./stage.tsx")).Stage
    : (await import("./cpu-stage.tsx")).CpuStage;
const Stage = onDemand(loadStage);
const COMPUTING = <StatusLine parts={[]} task="computing" done={0} />;
const SpaceStatus = onDemand(async () => (await import("./space-status.tsx")).SpaceStatus, COMPUTING);
const Interaction = onDemand(async () => (await import("./interaction.tsx")).Interaction);

export function SpaceView({ onPictureSource }: Pick<StageProps, "onPictureSource">): ReactElement {
  const isVisible = isSpatial(useMode());
  const [wasVisible, setWasVisible] = useState(isVisible);
  if (isVisible && !wasVisible) setWasVisible(true);
  const background = useStore((store) => store.scene.background);
  const isStale = useContent((content) => content.problem !== null);

  const hasStarted = useHasStarted();

  const playing = useStore((store) => store.playing);
  useEffect(() => (playing ? startPlaying() : undefined), [playing]);

  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  useLayoutEffect(() => {
    if (size.width * size.height > 0) useContent.setState({ aspect: size.width / size.height });
  }, [size]);

  useEffect(() => {
    if (!isVisible || isStale) endStartUp();
  }, [isVisible, isStale]);
  // Undo, a preset or a link can leave 3D too.
  useEffect(() => {
    if (!isVisible) showLesson(false);
  }, [isVisible]);

  return (
    <section className="view" data-away={!isVisible} inert={!isVisible}>
      <div className="view-area" {...showBackground(background)}>
        <div
          ref={area}
          className="stage"
          data-stale={isStale}
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
          tabIndex={0}
          aria-label="3D view. Arrow keys orbit, with Shift they pan, and plus and minus zoom."
        >
          {wasVisible && (
            <Boundary what="The 3D view">
              <Stage isVisible={isVisible} onPictureSource={onPictureSource} />
            </Boundary>
          )}
        </div>
        <Boundary what="The 3D view's controls">
          {wasVisible && (hasStarted || IS_EMBEDDED) && <Interaction {...{ area, size, isVisible }} />}
        </Boundary>
      </div>
      <Boundary what="The status line">{isVisible && (hasStarted ? <SpaceStatus /> : COMPUTING)}</Boundary>
    </section>
  );
}

import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { planSpaceDrawing, streamBands } from "../../jobs/products/drawing.ts";
import { sampleSide } from "../../plan/specs.ts";
import { sizeOf } from "../../render/camera/tile.ts";
import { isComputed, useContent } from "../state/content.ts";
import { pixelDensity } from "../state/device.ts";
import { useSize } from "../ui/use-size.ts";
import { CpuRenderer } from "./cpu-renderer.ts";
import { type StageProps, useViewState, waitForPicture } from "./use-view-state.ts";

/** The 3D view where there is no graphics card. */
export function CpuStage({ isVisible, onPictureSource }: StageProps): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [renderer, setRenderer] = useState<CpuRenderer | null>(null);
  const { width, height } = useSize(area);
  const state = useViewState(false);

  const solid = useContent((content) => content.solid);
  const firstChunk = useContent((content) => content.cloud?.chunks[0]);
  const isFinal = useContent(isComputed);

  useLayoutEffect(() => {
    const made = new CpuRenderer(canvas.current as HTMLCanvasElement);
    made.pool.warmUp();
    setRenderer(made);
    onPictureSource(async function* (scene, signal) {
      const picture = await waitForPicture(scene, signal);
      const context = made.pool.context({ signal });
      yield* streamBands(
        context,
        planSpaceDrawing(context, picture.state, picture.content, sizeOf(scene), sampleSide(scene)),
      );
    });
    return () => {
      onPictureSource(null);
      made.dispose();
    };
  }, [onPictureSource]);

  useLayoutEffect(() => {
    const density = pixelDensity();
    const size = { width: Math.round(density * width), height: Math.round(density * height) };
    if (!isVisible) renderer?.stop();
    else if (size.width * size.height > 0 && (solid || firstChunk))
      renderer?.draw(state, { solid, cloud: useContent.getState().cloud }, size, isFinal);
  }, [renderer, state, solid, firstChunk, isFinal, isVisible, width, height]);

  return (
    <div ref={area} className="canvas">
      <canvas ref={canvas} style={{ width: "100%", height: "100%" }} />
    </div>
  );
}

import { useFrame, useThree } from "@react-three/fiber";
import { type ReactElement, useEffect, useLayoutEffect, useMemo } from "react";
import { ProgressiveRenderer } from "../gl/progressive-renderer.ts";
import { RenderContext } from "../gl/render-context.ts";
import { renderTiled } from "../gl/render-tiled.ts";
import { useContent } from "../state/content.ts";
import { markFirstPicture, useHasStarted } from "../state/start-up.ts";
import { notify } from "../state/store.ts";
import { Axes } from "./axes.tsx";
import { Canvas } from "./canvas.tsx";
import { type StageProps, useViewState, waitForPicture } from "./use-view-state.ts";

function useProgressiveRenderer(onPictureSource: StageProps["onPictureSource"]): ProgressiveRenderer {
  const { gl: renderer, scene: root, invalidate } = useThree();
  const progressive = useMemo(
    () =>
      new ProgressiveRenderer(new RenderContext(renderer, root), {
        onProgress: (drawn) => useContent.setState({ drawn }),
        onFirstPicture: markFirstPicture,
      }),
    [renderer, root],
  );

  useEffect(() => {
    const controller = new AbortController();
    const on = (name: string, handle: () => void) =>
      renderer.domElement.addEventListener(name, handle, { signal: controller.signal });
    on("webglcontextlost", () =>
      notify({ text: "The graphics context was lost. The picture returns when the browser restores it." }),
    );
    on("webglcontextrestored", () => {
      notify(null);
      renderer.setClearColor(0, 0);
      progressive.budget.forget();
      progressive.restart();
      invalidate();
    });
    onPictureSource(async function* (scene, signal) {
      const { state } = await waitForPicture(scene, signal);
      yield* renderTiled(progressive.context, state, signal);
    });
    return () => {
      controller.abort();
      onPictureSource(null);
      progressive.dispose();
    };
  }, [progressive, renderer, invalidate, onPictureSource]);

  // A priority takes drawing over from react-three-fiber.
  useFrame(() => progressive.frame() && invalidate(), 1);
  return progressive;
}

function SceneContent({ isVisible, onPictureSource }: StageProps): ReactElement | null {
  const progressive = useProgressiveRenderer(onPictureSource);
  const { size, viewport, invalidate } = useThree();
  const cloud = useContent((content) => content.cloud);
  const solid = useContent((content) => content.solid);
  const state = useViewState(true);
  // Compiling their two shaders would hold up the first picture.
  const showsAxes = useHasStarted();

  useLayoutEffect(() => {
    const changes = [progressive.context.cloud.show(cloud), progressive.context.solid.show(solid)];
    if (changes.includes(true)) progressive.restart();
    invalidate();
  }, [progressive, cloud, solid, invalidate]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the axes are in the scene graph, which the renderer draws
  useLayoutEffect(() => {
    progressive.state = isVisible ? state : null;
    const scale = Math.min(
      viewport.dpr,
      progressive.context.largestTexture / Math.max(size.width, size.height),
    );
    progressive.size = {
      width: Math.floor(size.width * scale) || 1,
      height: Math.floor(size.height * scale) || 1,
    };
    progressive.restart();
    invalidate();
  }, [progressive, state, showsAxes, isVisible, size.width, size.height, viewport.dpr, invalidate]);

  return showsAxes ? <Axes state={state} /> : null;
}

/** Loaded on demand, with three.js. It stays mounted, since browsers allow few WebGL contexts. */
export function Stage(props: StageProps): ReactElement {
  return (
    <Canvas>
      <SceneContent {...props} />
    </Canvas>
  );
}

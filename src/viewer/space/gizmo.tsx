import { GizmoHelper, GizmoViewport } from "@react-three/drei";
import { events, extend, useThree } from "@react-three/fiber";
import { type ReactElement, useEffect, useLayoutEffect, useRef } from "react";
import {
  BoxGeometry,
  EventDispatcher,
  Group,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  Sprite,
  SpriteMaterial,
  Vector3,
} from "three";
import { useShallow } from "zustand/react/shallow";
import { DARK_BACKGROUND } from "../../colour/backgrounds.ts";
import { clamp } from "../../math/range.ts";
import { cameraBasis, orbitCamera } from "../../render/camera/camera.ts";
import { axisNames } from "../../render/overlays/axes.ts";
import { currentCamera } from "../state/content.ts";
import { probeGraphics } from "../state/graphics.ts";
import { change, currentScene, useStore } from "../state/store.ts";
import { Canvas } from "./canvas.tsx";
import { useViewState } from "./use-view-state.ts";

extend({ BoxGeometry, Group, Mesh, MeshBasicMaterial, OrthographicCamera, Sprite, SpriteMaterial });

const SIDE = 100;
/** The pause between redraws where WebGL runs in software. One for every move of the pointer would take a whole core. */
const SOFTWARE_MILLISECONDS = 60;

/** An axis that points away would else run across its own label. */
const putLabelsOnTop = (group: Group | null): void =>
  group?.traverse((part) => {
    if (part instanceof Mesh) part.material.depthWrite = false;
  });

/** Turns drei's camera with the scene's. It is a component of its own, so that a turn renders no other. */
function Follower(): null {
  const { camera, invalidate } = useThree();
  const { camera: own } = useViewState(false);
  const timer = useRef<number>(undefined);

  useLayoutEffect(() => {
    const [right, up, back] = Object.values(cameraBasis(own)).map((axis) => new Vector3(...axis));
    camera.position.copy(back);
    camera.quaternion.setFromRotationMatrix(camera.matrix.makeBasis(right, up, back));
    if (probeGraphics().drawsScene) invalidate();
    else
      timer.current ??= window.setTimeout(() => {
        timer.current = undefined;
        invalidate();
      }, SOFTWARE_MILLISECONDS);
  }, [camera, own, invalidate]);
  return null;
}

/** drei turns its own camera to an axis. That follows the scene's, and the scene's follows it back. */
function Trihedron(): ReactElement {
  const { camera, clock, set } = useThree();
  // drei's helper fails without controls to ask for their target.
  useEffect(() => set({ controls: Object.assign(new EventDispatcher(), { target: new Vector3() }) }), [set]);
  const labels = useStore(useShallow(({ scene }) => axisNames(scene)));
  // Before drei's helper first reads it.
  camera.up.set(0, 0, 1);

  const follow = (): void => {
    const right = new Vector3(1, 0, 0).applyQuaternion(camera.quaternion);
    // drei stops within a degree of the axis.
    const [azimuth, elevation] = [Math.atan2(-right.x, right.y), Math.asin(clamp(camera.position.z, -1, 1))]
      .map((angle) => (angle * 180) / Math.PI)
      .map((degrees) =>
        Math.abs(degrees - 90 * Math.round(degrees / 90)) < 1 ? 90 * Math.round(degrees / 90) : degrees,
      );
    const now = currentCamera(currentScene());
    change({ camera: orbitCamera(now, azimuth - now.azimuth, elevation - now.elevation) }, "camera");
  };

  // Frames are drawn on demand, so the first of a turn would otherwise count all the time at rest.
  const { domElement } = useThree((state) => state.gl);
  useEffect(() => {
    const restart = () => clock.getDelta();
    domElement.addEventListener("pointerdown", restart);
    return () => domElement.removeEventListener("pointerdown", restart);
  }, [domElement, clock]);

  return (
    <GizmoHelper alignment="center-center" onUpdate={follow}>
      <GizmoViewport
        ref={putLabelsOnTop}
        scale={35}
        labels={labels as [string, string, string]}
        axisColors={["#f2a3a3", "#9fe0b4", "#a3c4f5"]}
        labelColor={`rgb(${DARK_BACKGROUND})`}
        font="bold 22px system-ui, sans-serif"
        axisHeadScale={1.45}
      />
    </GizmoHelper>
  );
}

/** In a small canvas of its own, so that it is in no exported picture and serves both renderers. */
export function Gizmo(): ReactElement {
  return (
    <div className="gizmo" style={{ width: SIDE, height: SIDE }} title="Click an axis to look along it">
      <Canvas settings={{ events, gl: { antialias: true } }}>
        <Follower />
        <Trihedron />
      </Canvas>
    </div>
  );
}

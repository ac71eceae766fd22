import { Cone, Cylinder } from "@react-three/drei";
import { extend } from "@react-three/fiber";
import { type ReactElement, useEffect, useMemo } from "react";
import {
  CanvasTexture,
  ConeGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  Sprite,
  SpriteMaterial,
} from "three";
import { asTrue } from "../../math/frame.ts";
import { scaled, type Vector3, vector3 } from "../../math/vector.ts";
import { project } from "../../render/camera/camera.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import { AXIS_THEMES, listAxes, sizeAxes } from "../../render/overlays/axes.ts";
import { AXES_LAYERS } from "../gl/accumulation-buffer.ts";
import { createContext2d } from "../ui/context-2d.ts";

extend({ ConeGeometry, CylinderGeometry, Group, Mesh, MeshBasicMaterial, Sprite, SpriteMaterial });

/** Turns drei's shapes, which point along y, to x, y and z. */
const TURNS: Vector3[] = [
  [0, 0, -Math.PI / 2],
  [0, 0, 0],
  [Math.PI / 2, 0, 0],
];

const THEMES = (["dark", "light"] as const).map((name) => ({
  ...AXIS_THEMES[name],
  layer: AXES_LAYERS[name],
}));
type Theme = (typeof THEMES)[number];

/** A letter with a halo, which keeps it readable over the fractal. */
function letterTexture(text: string, { letter, halo }: Theme): CanvasTexture {
  const context = createContext2d(256, 256);
  Object.assign(context, {
    font: `${text === "1" ? "" : "italic "}160px Georgia, serif`,
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
    fillStyle: letter,
  });
  Object.assign(context, { strokeStyle: halo, lineWidth: 44 }).strokeText(text, 128, 128);
  Object.assign(context, { strokeStyle: letter, lineWidth: 4 }).strokeText(text, 128, 128);
  context.fillText(text, 128, 128);
  return new CanvasTexture(context.canvas);
}

/** A sprite, because an HTML label would be missing from exported pictures.  */
function Label({
  text,
  theme,
  at,
  size,
}: {
  text: string;
  theme: Theme;
  at: number;
  size: number;
}): ReactElement {
  const map = useMemo(() => letterTexture(text, theme), [text, theme]);
  useEffect(() => () => map.dispose(), [map]);
  return (
    <sprite layers={theme.layer} position={[0, at, 0]} scale={size}>
      <spriteMaterial map={map} depthWrite={false} />
    </sprite>
  );
}

function ThemedAxes({ state, theme }: { state: ViewState; theme: Theme }): ReactElement[] {
  const [radius, arrow, labelGap, label] = scaled(
    Object.values(sizeAxes(state.scene)),
    state.camera.distance,
  );
  return listAxes(state).map(({ name, from, to }, k) => {
    // A label is as large near as far.
    const depth = state.scene.orthographic
      ? 1
      : project(state, asTrue(vector3((axis) => (axis === k ? to + labelGap : 0))))[2];
    return (
      <group key={name} rotation={[...TURNS[k]]}>
        <Cylinder
          layers={theme.layer}
          args={[1, 1, 1, 6]}
          position={[0, (from + to) / 2, 0]}
          scale={[radius, to - from, radius]}
        >
          <meshBasicMaterial color={theme.line} />
        </Cylinder>
        <Cone layers={theme.layer} args={[0.3, 1, 10]} position={[0, to, 0]} scale={arrow}>
          <meshBasicMaterial color={theme.line} />
        </Cone>
        <Label text={name} theme={theme} at={to + labelGap} size={label * depth} />
      </group>
    );
  });
}

export const Axes = ({ state }: { state: ViewState }): ReactElement[] =>
  THEMES.map((theme) => <ThemedAxes key={theme.layer} {...{ theme, state }} />);

import { Cone, Cylinder } from "@react-three/drei";
import { type ReactElement, useEffect, useMemo } from "react";
import { CanvasTexture } from "three";
import type { Vector3 } from "../../math/vector.ts";
import type { Bounds } from "../../space/bounds.ts";
import { AXES_LAYER } from "./film.ts";

/** Turns drei's shapes, which point along y, to x, y and z. */
const TURNS: Vector3[] = [
  [0, 0, -Math.PI / 2],
  [0, 0, 0],
  [Math.PI / 2, 0, 0],
];

/** A sprite, because an HTML label would be missing from exported pictures. */
function Label({
  text,
  colour,
  at,
  size,
}: {
  text: string;
  colour: string;
  at: number;
  size: number;
}): ReactElement {
  const map = useMemo(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 128, height: 128 });
    const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
    Object.assign(pen, {
      font: `${text === "1" ? "" : "italic "}76px Georgia, serif`,
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: colour,
    });
    pen.fillText(text, 64, 64);
    return new CanvasTexture(canvas);
  }, [text, colour]);
  useEffect(() => () => map.dispose(), [map]);
  return (
    <sprite layers={AXES_LAYER} position={[0, at, 0]} scale={size}>
      <spriteMaterial map={map} depthTest={false} />
    </sprite>
  );
}

interface Props {
  readonly names: readonly string[];
  readonly bounds: Bounds;
  /** The camera's distance: lines and labels keep their size on the screen. */
  readonly distance: number;
  readonly onPaper: boolean;
}

export function Axes({ names, bounds, distance, onPaper }: Props): ReactElement {
  const colour = onPaper ? "#7c8294" : "#78819c";
  return (
    <>
      {names.map((name, k) => {
        const from = Math.min(0, bounds.min[k]);
        const to = Math.max(0, bounds.max[k]) + 0.04 * bounds.radius;
        return (
          <group key={name} rotation={[...TURNS[k]]}>
            <Cylinder
              layers={AXES_LAYER}
              args={[1, 1, 1, 6]}
              position={[0, (from + to) / 2, 0]}
              scale={[0.0004 * distance, to - from, 0.0004 * distance]}
            >
              <meshBasicMaterial color={colour} />
            </Cylinder>
            <Cone layers={AXES_LAYER} args={[0.3, 1, 10]} position={[0, to, 0]} scale={0.008 * distance}>
              <meshBasicMaterial color={colour} />
            </Cone>
            <Label
              text={name}
              colour={onPaper ? "#23283a" : "#d5daea"}
              at={to + 0.017 * distance}
              size={0.028 * distance}
            />
          </group>
        );
      })}
    </>
  );
}

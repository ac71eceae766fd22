import type { PointerEvent, ReactElement } from "react";
import { clamp } from "../../math/range.ts";
import { change, useStore } from "../state/store.ts";
import { lightOf } from "./light-controls.ts";

/** The light's angles at the pad's right edge and at its top. */
const [ACROSS, UP] = [180, 90];

function moveLight({ currentTarget, clientX, clientY }: PointerEvent): void {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  const toDegrees = (share: number, reach: number): number =>
    Math.round(reach * clamp(2 * share - 1, -1, 1)) + 0;
  change(
    { light: [toDegrees((clientX - left) / width, ACROSS), toDegrees(1 - (clientY - top) / height, UP)] },
    "light",
  );
}

/** Every direction round the object, with the light to drag. The rows below it serve the keyboard. */
export function LightPad(): ReactElement {
  const [azimuth, elevation] = [
    useStore(({ scene }) => lightOf(scene)[0]),
    useStore(({ scene }) => lightOf(scene)[1]),
  ];
  const x = 50 + (50 * (azimuth - 360 * Math.round(azimuth / 360.001))) / ACROSS;
  const y = 50 - (50 * elevation) / UP;
  return (
    <section
      className="light-pad"
      title="Drag the light. Outside the two lines it is behind the object."
      style={{
        backgroundImage: `radial-gradient(circle at ${x}% ${y}%, #fff6df 5px, #ffd98a55 7px, transparent 60px)`,
      }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        moveLight(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && moveLight(event)}
    />
  );
}

import type { Light } from "../../colour/look.ts";
import { USUAL_LIGHT } from "../../colour/relief.ts";
import { clamp } from "../../math/range.ts";
import { tanHalfFov, USUAL_FOV } from "../../render/camera/camera.ts";
import { USUAL_KEY_LIGHT } from "../../render/shading/lights.ts";
import { real } from "../../scene/parse/kinds.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import { type Scene, textOf } from "../../scene/schema/fields.ts";
import { in3D } from "../../scene/schema/modes.ts";
import { change, currentScene } from "../state/store.ts";
import { type Control, derived, field, slider } from "./control.ts";

/** Where the light is, with the usual one in whole degrees. */
export const lightOf = (scene: Scene): Light =>
  scene.light ??
  (in3D(scene) ? [Math.round(USUAL_KEY_LIGHT[0]), Math.round(USUAL_KEY_LIGHT[1])] : USUAL_LIGHT);

function lightControl(label: string, k: 0 | 1, reach: number, help: string): Control {
  const turn = (degrees: number, scene: Scene): void => {
    const [azimuth, elevation] = lightOf(scene).with(k, degrees);
    change({ light: [azimuth, elevation] }, label);
  };
  return derived(label, real(-reach, reach), (scene) => lightOf(scene)[k], turn, {
    help,
    when: (scene) => in3D(scene) || scene.relief > 0,
    slider(scene) {
      const max = k === 0 && in3D(scene) ? 180 : 90;
      return { min: -max, max, scale: "whole" };
    },
  });
}

export const LIGHT_CONTROLS: Control[] = [
  lightControl("Light across", 0, 360, "degrees to the right of the line of sight"),
  lightControl("Light up", 1, 90, "degrees above the line of sight"),
];

/** The camera steps back as the view narrows, so that what it looks at keeps its size. */
function keepFraming(next: Scene): Partial<Scene> {
  const { camera } = next;
  if (!camera) return {};
  const distance = camera.distance * (tanHalfFov(currentScene()) / tanHalfFov(next));
  return { camera: { ...camera, distance: clamp(distance, LIMITS.smallestRadius, LIMITS.cameraReach) } };
}

export const STAGE_CONTROLS: Control[] = [
  ...LIGHT_CONTROLS,
  field("material", "Material"),
  field("ground", "Floor"),
  field("orthographic", "Orthographic", {}, keepFraming),
  field(
    "fov",
    "Field of view",
    {
      when: ({ orthographic }) => !orthographic,
      slider: ({ fov }) => ({ min: 5, max: 120, scale: "whole", inEffect: fov ?? Math.round(USUAL_FOV) }),
    },
    keepFraming,
  ),
  field("aperture", "Aperture", {
    help: "blurs what is nearer or farther than the point that the camera looks at",
    ...slider(0, 0.1, "fixed"),
  }),
  field("samples", "Samples", {
    help: "samples a pixel, at rest and in exported pictures",
    choices: (scene) =>
      [...new Set(["auto", "4", "16", "64", "256", textOf(scene, "samples")])].map((each) => [each, each]),
  }),
];

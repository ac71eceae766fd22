import type { Light } from "../../colour/look.ts";
import { towardsLight } from "../../colour/relief.ts";
import { clamp } from "../../math/range.ts";
import { addScaled, normalised, scaled, type Vector3 } from "../../math/vector.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { FINISHES, type Finish } from "./materials.ts";

/** Right, up, and towards the eye. */
const USUAL_KEY: Vector3 = normalised([-0.62, 0.66, 0.5]);
const DEGREES = 180 / Math.PI;
export const USUAL_KEY_LIGHT: Light = [
  DEGREES * Math.atan2(USUAL_KEY[0], USUAL_KEY[2]),
  DEGREES * Math.asin(USUAL_KEY[1]),
];

const towardsKey = ({ light }: Scene): Vector3 => (light ? towardsLight(light) : USUAL_KEY);

/** How far the key light stands to the left and above, as shares of where it usually does. */
function findSides(scene: Scene): number[] {
  return [0, 1].map((k) => clamp(towardsKey(scene)[k] / USUAL_KEY[k], -1, 1));
}

/** Directions towards the lights, which follow the camera, and what they fall on. */
export interface Lights extends Finish {
  readonly keyLight: Vector3;
  readonly fillLight: Vector3;
  readonly skyDirection: Vector3;
}

/** The fill light stands across from the key. */
export function placeLights(scene: Scene, right: Vector3, up: Vector3, back: Vector3): Lights {
  const along = ([x, y, z]: Vector3): Vector3 =>
    normalised(addScaled(addScaled(scaled(right, x), up, y), back, z));
  return {
    ...FINISHES[scene.material],
    keyLight: along(towardsKey(scene)),
    fillLight: along([0.8 * findSides(scene)[0], -0.15, 0.5]),
    skyDirection: up,
  };
}

/** The side of the picture from which a cloud's points shade their neighbours. */
export function findEyeDomeSide(scene: Scene): [right: number, up: number] {
  const [left, above] = findSides(scene);
  return [-0.6 * left, 0.8 * above];
}

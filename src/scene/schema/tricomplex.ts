import type { Real } from "../../math/decimal.ts";
import { isTricomplex, toEightParts, UNIT_NAMES, withPart } from "../../math/tricomplex.ts";
import { type Vector3, vector3 } from "../../math/vector.ts";
import { type Slice, UNITS } from "../../space/slice.ts";
import { offsetUnit } from "../../space/unit-slice.ts";
import type { Scene } from "./fields.ts";

/** Null for a bicomplex scene. With no units chosen, a tricomplex c or an origin is seen along 1, i1 and i2. */
export function unitsOf({ units, origin, set, c }: Scene): Vector3 | null {
  if (units) return vector3((k) => UNIT_NAMES.indexOf(units[k]));
  const isImplied = (set === "julia" && isTricomplex(c)) || toEightParts(origin).some((part) => part !== 0);
  return isImplied ? [0, 1, 2] : null;
}

export function sliceOf(scene: Scene): Slice {
  const units = unitsOf(scene);
  if (!units) return scene.slice;
  const origin = toEightParts(scene.origin);
  return {
    normal: UNITS[3],
    tilt: [0, 0, 0],
    offset: origin[offsetUnit(units)],
    tricomplex: { units, origin },
  };
}

/** The fields that move a scene's slice to an offset. */
export function atOffset(scene: Scene, offset: Real): Partial<Scene> {
  const units = unitsOf(scene);
  return units
    ? { units: scene.units ?? ["1", "i1", "i2"], origin: withPart(scene.origin, offsetUnit(units), offset) }
    : { slice: { ...scene.slice, offset } };
}

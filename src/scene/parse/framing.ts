// The kinds of value that say how a picture is framed.

import { InputError, quote } from "../../base/input-error.ts";
import type { Real } from "../../math/decimal.ts";
import { asTrue, type TruePoint } from "../../math/frame.ts";
import type { View } from "../../plane/geometry/view.ts";
import type { TrueRegion } from "../../space/region.ts";
import { count, type Kind, numbers } from "./kinds.ts";
import { LIMITS } from "./limits.ts";
import { plain } from "./words.ts";

/** The point looked at, the distance from it, and the direction it is seen from in degrees, with z up. */
export interface Camera<Point = TruePoint> {
  readonly target: Point;
  readonly distance: number;
  readonly azimuth: number;
  readonly elevation: number;
}

function insist(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

export const size: Kind<readonly [width: number, height: number]> = {
  format: (value) => value.join("x"),
  parse(text) {
    const sides = plain(text).split(/[x*;]/);
    if (sides.length > 2) throw new InputError(`${quote(text)} must be WIDTHxHEIGHT, like 1920x1080`);
    const [width, height = width] = sides.map(count(1, LIMITS.pictureSide).parse);
    return [width, height];
  },
};

export const view = numbers<View>("-2,2,-1.5,1.5", ([xmin, xmax, ymin, ymax]) =>
  insist(xmin < xmax && ymin < ymax, "it must be xmin,xmax,ymin,ymax, with xmin < xmax and ymin < ymax"),
);

export const region = numbers<TrueRegion>(
  "0,0,0,0.5",
  (values) => insist(values[3] > 0, `its half side must be above 0, and at least ${LIMITS.smallestRadius}`),
  3,
);

const cameraNumbers = numbers<readonly [Real, Real, Real, number, number, number]>(
  "0,0,0,5,-60,25",
  (values) =>
    insist(
      values[3] >= LIMITS.smallestRadius && Math.abs(values[5]) <= 90,
      `its distance must be at least ${LIMITS.smallestRadius}, and its elevation within ±90`,
    ),
  3,
  LIMITS.cameraReach,
);

const listCamera = ({ target, distance, azimuth, elevation }: Camera): Real[] => [
  ...target,
  distance,
  azimuth,
  elevation,
];

export const camera: Kind<Camera> = {
  format: (value) => listCamera(value).join(),
  toJson: listCamera,
  parse(text) {
    const [x, y, z, distance, azimuth, elevation] = cameraNumbers.parse(text);
    return { target: asTrue([x, y, z]), distance, azimuth, elevation };
  },
};

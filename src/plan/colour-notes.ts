// Where a colouring of a 2D picture is not quite what its name says.

import type { Note } from "../base/note.ts";
import { type ColourOptions, isCycleColouring } from "../colour/look.ts";
import { STRIPED_STEPS } from "../dynamics/orbits/deep-tallies.ts";
import { computeChannels } from "../plane/picture/channels.ts";
import type { Picture } from "../plane/picture/picture.ts";
import { describeMap } from "../system/map.ts";

const SIDE = 24;

function lacksCycles(picture: Picture): boolean {
  const { values, period } = computeChannels(
    { ...picture, width: SIDE, height: SIDE },
    [0, SIDE],
    ["period"],
  );
  const inside = values.filter((time) => time < 0).length;
  return inside >= SIDE && (period as Float32Array).filter((steps) => steps > 0).length < inside / 4;
}

export function checkColours(picture: Picture, { exterior, interior }: ColourOptions): Note[] {
  const { dynamics, method } = picture;
  if (dynamics.set === "newton" || method !== "escape") return [];
  const texts = [
    dynamics.frame &&
      exterior === "stripes" &&
      `past doubles, stripes are the mean over an orbit's last ${STRIPED_STEPS} steps only`,
    dynamics.frame && exterior === "trap" && "past doubles a trap is slow, since it can skip no step",
    interior === "multiplier" &&
      !describeMap(dynamics).isHolomorphic &&
      "this map has no complex derivative, so the multiplier is how much a lap shrinks a step along the real axis",
    isCycleColouring(interior) &&
      lacksCycles(picture) &&
      "most orbits that stay settle on no attracting cycle in time, and keep a plain colour",
  ];
  return texts.flatMap((text) => (text ? [{ text }] : []));
}

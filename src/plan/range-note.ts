// Whether a typed range misses every value that colour stands for.

import { isSame } from "../base/is-same.ts";
import { fitPicture } from "../colour/colourings.ts";
import { fitScale, goesOn } from "../colour/mapping.ts";
import { findRange, type Range, widen } from "../math/range.ts";
import { length, vector3 } from "../math/vector.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { whyIgnored } from "../scene/schema/ignored-fields.ts";
import type { Use } from "../scene/schema/ignored-when.ts";
import type { SceneInput } from "../scene/schema/scene.ts";
import { colourValueAt } from "../space/colouring.ts";
import { isEmpty } from "../space/empty.ts";
import { cellsToWorld } from "../space/solid/solid.ts";
import { planPicture } from "./picture-plan.ts";
import { placePicture } from "./place-picture.ts";
import { toSolidRequest } from "./requests.ts";
import { findLattice } from "./solid-plan.ts";
import { toColourOptions } from "./specs.ts";

function samplePicture(scene: Scene): readonly number[] | null {
  if (scene.density) return null;
  const { picture } = planPicture(placePicture({ ...scene, method: "escape" }), { isHasty: true });
  const colours = { ...toColourOptions(scene), mapping: "linear", range: null } as const;
  const ends = fitPicture(picture, colours);
  return isSame(ends, fitScale(colours, [])) ? null : ends;
}

/** A coarse solid that holds a cloud, which has no escape test, cap or thickening of its own. */
const ROUND_CLOUD = { mode: "surface", detail: 16, bailout: null, iterations: null, thicken: null } as const;

/** From the box round a cloud or a solid. Its true values would take as long as the object itself. */
function boundObject(scene: Scene, { groups }: Use): Range | null {
  const { colouring, iterations } = scene;
  if (colouring === "escape") return iterations === null ? null : [0, iterations];
  const hasCloud = groups.includes("cloud");
  if (hasCloud && (scene.project || colouring === "fourth")) return null;
  const request = toSolidRequest(groups.includes("solid") ? scene : { ...scene, ...ROUND_CLOUD });
  // A mesh is thickened by its own cells.
  const found = findLattice(request, groups.includes("mesh") ? { resolution: scene.resolution } : {});
  if (isEmpty(found) || found.lattice.frame) return null;
  const { lattice } = found;
  const { geometry, counts, cell } = lattice;
  const corners = Array.from({ length: 8 }, (_, corner) => vector3((k) => ((corner >> k) & 1) * counts[k]));
  const [low, high] = widen(
    findRange(corners.map((cells) => colourValueAt(colouring, geometry, ...cellsToWorld(lattice, cells)))),
    hasCloud && !scene.region ? 2 * scene.thickness : 0,
  );
  // The point that is nearest to the origin need not be a corner.
  const isLinear = colouring === "length" || colouring === "height";
  return [isLinear ? low : Math.max(0, low - (cell * length(counts)) / 2), high];
}

/** Only a still is judged, since a film or a figure may fix its range for other views. */
export function checkRange(flags: SceneInput, scene: Scene, use: Use): string[] {
  const { range } = scene;
  const isStill = !use.groups.some((group) => group === "film" || group === "sweep");
  if (!flags.range || !range || !isStill || goesOn(scene) || whyIgnored(scene, "range", use)) return [];
  const isFlat = use.groups.includes("paint");
  const ends = isFlat ? samplePicture(scene) : boundObject(scene, use);
  if (!ends || (ends[0] < range[1] && ends[1] > range[0])) return [];
  const [from, to] = ends.map((end) => +end.toPrecision(4));
  const values = isFlat ? `in view run from about ${from} to ${to}` : `all lie between ${from} and ${to}`;
  return [`the values ${values}, outside --range, so they have one colour`];
}

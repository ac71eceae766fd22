import { type TruePoint, toTrue } from "../math/frame.ts";
import { addScaled, dot, length, normalised, type Vector3, vector3 } from "../math/vector.ts";
import { type NdcPoint, tanHalfFov, type Viewpoint } from "../render/camera/camera.ts";
import { type SolidContent, toNestedSolid } from "../render/content/content.ts";
import { type LatticeView, toLatticeView } from "../render/shading/lattice-view.ts";
import { heightAbove, type Plane, rayInCells } from "../render/shading/rays.ts";
import { showsJuliaTypes } from "../scene/schema/modes.ts";
import { findLevel, toLevel } from "../space/solid/nesting.ts";
import { firstHit, isInBox, type NestedSolid } from "../space/solid/ray.ts";
import { cellsToWorld } from "../space/solid/solid.ts";

/** The local places of a deep aim. */
export const AIM_PLACES = 8;

/** Half the picture's width and height. */
export const extentOfPicture = (aspect: number): NdcPoint => [Math.max(1, aspect), Math.max(1, 1 / aspect)];

/** Casts single rays at a solid, or at one of its shells, as it is drawn. Places are in cells of its innermost lattice. */
export class SolidProbe {
  readonly solid: NestedSolid;
  private readonly view: LatticeView;
  private readonly showsTypes: boolean;
  private readonly tanHalfFov: number;

  constructor(view: Viewpoint, content: SolidContent, shell?: number) {
    this.solid = toNestedSolid(content, shell);
    this.view = toLatticeView(view, content);
    this.showsTypes = showsJuliaTypes(view.scene);
    this.tanHalfFov = tanHalfFov(view.scene);
  }

  /** The ray through a point of the picture, from where the solid begins to be drawn. */
  private clipRay(ndc: NdcPoint): { start: Vector3; ray: Vector3; isOnCut: boolean } {
    const { start, perDepth } = rayInCells(this.view, ndc);
    const ray = normalised(perDepth);
    const reach = (plane: Plane): number =>
      heightAbove(plane, start) > 0
        ? -heightAbove(plane, start) / dot([plane[0], plane[1], plane[2]], ray)
        : 0;
    const [toNear, toCut] = [this.view.nearPlane, this.view.cut].map(reach);
    return { start: addScaled(start, ray, Math.max(toNear, toCut)), ray, isOnCut: toCut > toNear };
  }

  /** Where a place is in the picture, and its depth in units of the camera's distance. */
  project(place: Vector3): Vector3 {
    const { eye, cameraMatrix: m, cellLength, perspective } = this.view;
    const offset = addScaled(place, eye, -1);
    const [x, y, depth] = vector3((k) => cellLength * dot([m[3 * k], m[3 * k + 1], m[3 * k + 2]], offset));
    const spread = this.tanHalfFov ** 2 * (perspective ? depth : 1);
    return [x / spread, y / spread, depth];
  }

  toPoint(place: Vector3): TruePoint {
    const { nesting, levels } = this.solid;
    const k = findLevel(nesting, place);
    const { lattice } = levels[k];
    return toTrue(lattice.frame, cellsToWorld(lattice, toLevel(nesting, k, place)), AIM_PLACES);
  }

  /** What is drawn at a point of the picture: a surface, a cut's face, or space that Julia types colour. */
  findUnder(ndc: NdcPoint): Vector3 | null {
    const { solid, showsTypes } = this;
    const { start, ray, isOnCut } = this.clipRay(ndc);
    if (showsTypes && isOnCut && isInBox(solid.nesting, start)) return start;
    const hit =
      firstHit(solid, start, ray, "both") ?? (showsTypes ? firstHit(solid, start, ray, "either") : null);
    return hit?.place ?? null;
  }

  /** The surface in the picture that lies within `radius` of one of its points. */
  findSurface(ndc: NdcPoint, radius: number, [wide, high]: NdcPoint): Vector3 | null {
    const { cellLength, cut, nearPlane } = this.view;
    const { start, ray } = this.clipRay(ndc);
    const hit = firstHit(this.solid, start, ray, "both", (radius * this.tanHalfFov) / cellLength);
    if (!hit || hit.isSection) return null;
    const [x, y] = this.project(hit.place);
    const isKept = heightAbove(cut, hit.place) < 2 && heightAbove(nearPlane, hit.place) < 0;
    return isKept && Math.abs(x) < wide && Math.abs(y) < high ? hit.place : null;
  }

  /** The surface nearest to the pointer. It casts rings of rays round that, each wide enough to meet the next. */
  findNearest(pointer: NdcPoint, extent: NdcPoint): Vector3 | null {
    for (let radius = 0; radius < 2 * length(extent); radius = Math.max(0.015, 1.4 * radius)) {
      const found = listRing(pointer, radius).flatMap((ndc) => {
        const place = this.findSurface(ndc, 0.25 * radius, extent);
        return place ? [place] : [];
      });
      const gaps = found
        .map((place) => this.project(place))
        .map(([x, y]) => Math.hypot(x - pointer[0], y - pointer[1]));
      if (found.length > 0) return found[gaps.indexOf(Math.min(...gaps))];
    }
    return null;
  }
}

const RING_RAYS = 16;

export const listRing = (centre: NdcPoint, radius: number): NdcPoint[] =>
  Array.from({ length: radius ? RING_RAYS : 1 }, (_, k) => {
    const angle = (2 * Math.PI * k) / RING_RAYS;
    return addScaled(centre, [Math.cos(angle), Math.sin(angle)], radius);
  });

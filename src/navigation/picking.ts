import type { Note } from "../base/note.ts";
import { type TruePoint, toTrue } from "../math/frame.ts";
import { addScaled, dot, length, type Vector3, vector3 } from "../math/vector.ts";
import {
  CLIP,
  cutPlane,
  type NdcPoint,
  project,
  rayThrough,
  TAN_HALF_FOV,
  toLocalView,
  type Viewpoint,
} from "../render/camera/camera.ts";
import type { CloudContent, Content, SolidContent } from "../render/content/content.ts";
import { toCloudView } from "../render/shading/cloud-view.ts";
import { findVisibleBall } from "../render/shading/lattice-view.ts";
import { showsJuliaTypes } from "../scene/schema/modes.ts";
import { regionCentre } from "../space/region.ts";
import { firstHit, isInLattice, worldToCells } from "../space/solid/ray.ts";
import { findSpecks } from "./specks.ts";

/** The ray through a point of the picture, from where the solid begins to be drawn, in its lattice's coordinates. */
function clipRay(view: Viewpoint, solid: SolidContent, ndc: NdcPoint) {
  const { scene, camera } = toLocalView(solid.lattice.frame, view);
  const { start, direction } = rayThrough({ scene, camera }, ndc);
  let toBall = 0;
  const region = findVisibleBall(view.camera, solid);
  if (region) {
    const centre = addScaled(regionCentre(region), start, -1).map((part) => part / region[3]);
    const closest = dot(centre, direction);
    toBall =
      region[3] * Math.max(0, closest - Math.sqrt(Math.max(0, 1 - dot(centre, centre) + closest ** 2)));
  }
  const cut = scene.cut && cutPlane(camera, scene.cut, scene.cutAt);
  const toCut =
    cut && dot(cut.normal, start) > cut.offset
      ? (cut.offset - dot(cut.normal, start)) / dot(cut.normal, direction)
      : 0;
  return { start: addScaled(start, direction, Math.max(toBall, toCut)), direction, isOnCut: toCut > toBall };
}

/** The point of the solid under a point of the picture, in its lattice's coordinates. Where Julia types colour the space round it, that counts too. */
export function pointUnder(view: Viewpoint, solid: SolidContent, ndc: NdcPoint): Vector3 | null {
  const { start, direction, isOnCut } = clipRay(view, solid, ndc);
  const { juliaTypes } = view.scene;
  if (juliaTypes && isOnCut && isInLattice(solid.lattice, worldToCells(solid.lattice, start))) return start;
  return (
    (
      firstHit(solid, start, direction, "both") ??
      (juliaTypes ? firstHit(solid, start, direction, "either") : null)
    )?.point ?? null
  );
}

/** The local places of a deep aim. */
const AIM_PLACES = 8;

/** Half the picture's width and height. */
const extentOfPicture = (aspect: number): NdcPoint => [Math.max(1, aspect), Math.max(1, 1 / aspect)];

/** Casts rings of rays round the pointer, each wide enough to meet the next. */
function aimAtSolid(
  view: Viewpoint,
  solid: SolidContent,
  pointer: NdcPoint,
  [wide, high]: NdcPoint,
): TruePoint | null {
  const { frame } = solid.lattice;
  const local = toLocalView(frame, view);
  const isShown = (point: Vector3): boolean => {
    const [x, y, depth] = project(local, point);
    const { scene, camera } = local;
    const cut = scene.cut && cutPlane(camera, scene.cut, scene.cutAt);
    const ball = findVisibleBall(view.camera, solid);
    const isInBall = !ball || Math.hypot(...addScaled(point, regionCentre(ball), -1)) < 0.9 * ball[3];
    return (
      Math.abs(x) < wide &&
      Math.abs(y) < high &&
      depth > CLIP[0] &&
      isInBall &&
      !(cut && dot(cut.normal, point) > cut.offset + 2 * solid.lattice.cell)
    );
  };
  for (let radius = 0; radius < 2 * Math.hypot(wide, high); radius = Math.max(0.015, 1.4 * radius)) {
    const rays = radius ? 16 : 1;
    const found = Array.from({ length: rays }, (_, k) => {
      const angle = (2 * Math.PI * k) / rays;
      const { start, direction } = clipRay(
        view,
        solid,
        addScaled(pointer, [Math.cos(angle), Math.sin(angle)], radius),
      );
      const hit = firstHit(
        solid,
        start,
        direction,
        "both",
        0.25 * radius * TAN_HALF_FOV * local.camera.distance,
      );
      return hit && !hit.isSection && isShown(hit.point) ? [hit.point] : [];
    }).flat();
    const gaps = found.map((point) =>
      length(addScaled(pointer, project(local, point).slice(0, 2) as readonly number[] as NdcPoint, -1)),
    );
    if (found.length > 0) return toTrue(frame, found[gaps.indexOf(Math.min(...gaps))], AIM_PLACES);
  }
  return null;
}

/** Of the points about nearest to the pointer, the one in front, unless it is in a speck. */
function aimAtCloud(
  view: Viewpoint,
  cloud: CloudContent,
  pointer: NdcPoint,
  [wide, high]: NdcPoint,
): TruePoint | null {
  const { toView: m, viewShift, perspective, depthRange, cut } = toCloudView(view, cloud);
  const { positions: p } = cloud.chunks[0];
  const specks = findSpecks(p, cloud.spec.region ? 1 : cloud.whole.bounds.radius);
  let [least, best] = [Infinity, -1];
  for (let at = 0; at < p.length; at += 3) {
    const depth = m[2] * p[at] + m[5] * p[at + 1] + m[8] * p[at + 2] + viewShift[2];
    const shrink = perspective ? 1 / depth : 1;
    const x = (m[0] * p[at] + m[3] * p[at + 1] + m[6] * p[at + 2] + viewShift[0]) * shrink;
    const y = (m[1] * p[at] + m[4] * p[at + 1] + m[7] * p[at + 2] + viewShift[1]) * shrink;
    if (depth < depthRange[0] || Math.abs(x) > wide || Math.abs(y) > high) continue;
    if (cut[0] * p[at] + cut[1] * p[at + 1] + cut[2] * p[at + 2] > cut[3]) continue;
    const cost =
      Math.max(0.03, Math.sqrt((x - pointer[0]) ** 2 + (y - pointer[1]) ** 2)) +
      0.1 * depth +
      2 * specks[at / 3];
    if (cost >= least) continue;
    least = cost;
    best = at;
  }
  const { origin, unit } = cloud.placement;
  return best < 0
    ? null
    : toTrue(
        cloud.spec.frame,
        vector3((k) => origin[k] + unit * p[best + k]),
        AIM_PLACES,
      );
}

/** The visible point of the set that is nearest to the pointer. Null if the picture shows none of its surface. */
export function findAim(
  view: Viewpoint,
  { cloud, solid }: Content,
  pointer: NdcPoint,
  aspect: number,
): TruePoint | null {
  const extent = extentOfPicture(aspect);
  return solid ? aimAtSolid(view, solid, pointer, extent) : cloud && aimAtCloud(view, cloud, pointer, extent);
}

/** Rays across the picture look for a cut's face, which has no surface to aim at. */
const FACE_RAYS = 7;

function showsFace(view: Viewpoint, solid: SolidContent, [wide, high]: NdcPoint): boolean {
  const across = (k: number): number => (2 * k + 1) / FACE_RAYS - 1;
  return Array.from({ length: FACE_RAYS ** 2 }).some((_, k) =>
    pointUnder(view, solid, [wide * across(k % FACE_RAYS), high * across(Math.floor(k / FACE_RAYS))]),
  );
}

function seesSet(view: Viewpoint, { cloud, solid }: Content, aspect: number): boolean {
  const { scene } = view;
  if (!solid) return findAim(view, { cloud, solid }, [0, 0], aspect) !== null;
  return [solid.tables, ...solid.shells].some((tables) => {
    const layer = { ...solid, tables };
    return (
      findAim(view, { cloud, solid: layer }, [0, 0], aspect) ||
      (scene.cut && showsFace(view, layer, extentOfPicture(aspect)))
    );
  });
}

/** The note that is due if a camera that was set by hand, or a cut, leaves nothing of the set in the picture. */
export function checkView(view: Viewpoint, content: Content, aspect: number): Note[] {
  const { scene } = view;
  const { solid } = content;
  // Coloured space shows where there is no surface.
  if ((!scene.camera && !scene.cut) || (solid && showsJuliaTypes(scene)) || seesSet(view, content, aspect))
    return [];
  if (scene.cut && seesSet({ ...view, scene: { ...scene, cut: null } }, content, aspect)) {
    const remedy = {
      label: "Cut through the middle",
      fields: { cutAt: view.camera.target["xyz".indexOf(scene.cut)] },
    };
    return [{ text: "the cut removes all of the set that is in view", remedy }];
  }
  return [
    {
      text:
        solid && pointUnder(view, solid, [0, 0])
          ? "the camera is inside the solid"
          : "nothing of the set is in view",
    },
  ];
}

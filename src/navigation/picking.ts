import type { Note } from "../base/note.ts";
import { type TruePoint, toLocal, toTrue } from "../math/frame.ts";
import { type Vector3, vector3 } from "../math/vector.ts";
import type { NdcPoint, Viewpoint } from "../render/camera/camera.ts";
import type { CloudContent, Content, SolidContent } from "../render/content/content.ts";
import { toCloudView } from "../render/shading/cloud-view.ts";
import { showsJuliaTypes } from "../scene/schema/modes.ts";
import { AIM_PLACES, extentOfPicture, SolidProbe } from "./solid-probe.ts";
import { findSpecks } from "./specks.ts";

/** The point of the solid under a point of the picture, in its lattice's coordinates. Where Julia types colour the space round it, that counts too. */
export function pointUnder(view: Viewpoint, solid: SolidContent, ndc: NdcPoint): Vector3 | null {
  const probe = new SolidProbe(view, solid);
  const place = probe.findUnder(ndc);
  return place && toLocal(solid.lattice.frame, probe.toPoint(place));
}

function aimAtSolid(probe: SolidProbe, pointer: NdcPoint, extent: NdcPoint): TruePoint | null {
  const place = probe.findNearest(pointer, extent);
  return place && probe.toPoint(place);
}

/** Of the points about nearest to the pointer and within `reach` of it, the one in front, unless it is in a speck. */
function aimAtCloud(
  view: Viewpoint,
  cloud: CloudContent,
  pointer: NdcPoint,
  [wide, high]: NdcPoint,
  reach = Infinity,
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
    const gap = Math.sqrt((x - pointer[0]) ** 2 + (y - pointer[1]) ** 2);
    const cost = Math.max(0.03, gap) + 0.1 * depth + 2 * specks[at / 3];
    if (cost >= least || gap > reach) continue;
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
  return solid
    ? aimAtSolid(new SolidProbe(view, solid), pointer, extent)
    : cloud && aimAtCloud(view, cloud, pointer, extent);
}

/** The point of the set under the pointer, or of a filament that it misses by less than `reach`. */
export function findPointNear(
  view: Viewpoint,
  { cloud, solid }: Content,
  pointer: NdcPoint,
  aspect: number,
  reach: number,
): TruePoint | null {
  const extent = extentOfPicture(aspect);
  if (!solid) return cloud && aimAtCloud(view, cloud, pointer, extent, reach);
  const probe = new SolidProbe(view, solid);
  const place = probe.findUnder(pointer) ?? probe.findSurface(pointer, reach / 2, extent);
  return place && probe.toPoint(place);
}

/** Rays across the picture look for a cut's face, which has no surface to aim at. */
const FACE_RAYS = 7;

function showsFace(probe: SolidProbe, [wide, high]: NdcPoint): boolean {
  const across = (k: number): number => (2 * k + 1) / FACE_RAYS - 1;
  return Array.from({ length: FACE_RAYS ** 2 }).some((_, k) =>
    probe.findUnder([wide * across(k % FACE_RAYS), high * across(Math.floor(k / FACE_RAYS))]),
  );
}

function seesSet(view: Viewpoint, { cloud, solid }: Content, aspect: number): boolean {
  const { scene } = view;
  if (!solid) return findAim(view, { cloud, solid }, [0, 0], aspect) !== null;
  const extent = extentOfPicture(aspect);
  return [undefined, ...solid.shells.keys()].some((shell) => {
    const probe = new SolidProbe(view, solid, shell);
    return probe.findNearest([0, 0], extent) || (scene.cut && showsFace(probe, extent));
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

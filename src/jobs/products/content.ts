// Computes what a 3D picture is drawn from.

import type { Range } from "../../math/range.ts";
import {
  checkBudget,
  listResolutions,
  type SolidRequest,
  toCloudRequest,
  toSolidRequest,
} from "../../plan/requests.ts";
import type { SolidOptions, SolidPlan } from "../../plan/solid-plan.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import type { Tuning } from "../../render/camera/view-state.ts";
import type { CloudContent, Content, SolidContent, SolidLevel } from "../../render/content/content.ts";
import { tuneCap, tunedColourRange } from "../../render/shading/tuning.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { isSolid, modeOf, showsCloud } from "../../scene/schema/modes.ts";
import type { Bounds } from "../../space/bounds.ts";
import { refinesUnderZoom } from "../../space/cloud/spec.ts";
import { findRegionFrame } from "../../space/deep-region.ts";
import { type Empty, isEmpty } from "../../space/empty.ts";
import type { TrueRegion } from "../../space/region.ts";
import { nestAlone } from "../../space/solid/nesting.ts";
import { describeSolid, emptySolid } from "../../space/solid/solid.ts";
import { areMirrorImages, findHalfLattice } from "../../space/solid/symmetry.ts";
import type { TableTexture } from "../../space/solid/texture.ts";
import { partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { share } from "./drawing.ts";
import { growCloud, startCloudEverywhere } from "./growing-cloud.ts";
import { rawTables, type TablePlan } from "./solid.ts";

async function computeTextures(context: Context, plan: TablePlan): Promise<TableTexture[]> {
  const { systems, lattice } = plan;
  const isMirrored = areMirrorImages(systems, lattice);
  const half = isMirrored && findHalfLattice(systems, lattice);
  const raw = await rawTables(context, { ...plan, lattice: half || lattice }, isMirrored ? 1 : 2);
  if (half) return context.run("unfoldedTextures", half, raw[0]);
  if (isMirrored) return context.run("mirroredTextures", lattice, raw[0]);
  return Promise.all(raw.map((rows, k) => context.run("tableTexture", lattice, k, rows)));
}

async function computeLevel(
  context: Context,
  plan: TablePlan & Pick<SolidPlan, "shellLevels">,
): Promise<SolidLevel> {
  const { lattice } = plan;
  const tables = await computeTextures(context, plan);
  const shells = await Promise.all(
    plan.shellLevels.map((iterations) =>
      computeTextures(partOf(context), { ...plan, iterations, lattice: { ...lattice, thicken: 0 } }),
    ),
  );
  return { lattice, tables, shells };
}

async function computeSurroundings(
  context: Context,
  plan: SolidPlan,
  { resolution = plan.request.spec.resolution, isAlone }: ContentOptions,
): Promise<Pick<SolidContent, "surroundings" | "nesting">> {
  if (!plan.focus || isAlone) return { surroundings: [], nesting: nestAlone(plan.lattice) };
  const { levels, nesting } = await context.run("planSurroundings", plan, plan.focus, resolution);
  const surroundings = await Promise.all(levels.map((level) => computeLevel(context, { ...plan, ...level })));
  return { surroundings, nesting };
}

interface ContentOptions extends SolidOptions {
  /** Leaves out a zoomed solid's surroundings, where it is measured and not drawn. */
  readonly isAlone?: boolean;
}

export async function computeSolidContent(
  context: Context,
  request: SolidRequest,
  options: ContentOptions,
): Promise<SolidContent | Empty> {
  const plan = await context.run("planSolid", request, options);
  if (isEmpty(plan)) return plan;
  const [level, around] = await Promise.all([
    computeLevel(context, plan),
    computeSurroundings(partOf(context), plan, options),
  ]);
  const { lattice, tables, shells } = level;
  const content = { ...plan, ...level, ...around };
  if (plan.isZoomed) return { ...content, bounds: null };
  // At a high level the thickened solid reaches past its outermost shell.
  const [bounds] = [...shells.slice(0, 1), tables]
    .flatMap((each) => describeSolid({ lattice, tables: each }, "radius")?.bounds ?? [])
    .sort((a, b) => b.radius - a.radius);
  return bounds ? { ...content, bounds } : emptySolid(lattice);
}

/** Where a scene's whole object lies. A solid's comes from its first tables that are not empty, as on the page. */
export async function outlineScene(
  context: Context,
  scene: Scene,
): Promise<{ bounds: Bounds | null; offsets: Range } | Empty> {
  if (modeOf(scene) === "cloud") {
    const cloud = await context.run("findVisibleCloud", toCloudRequest(scene), null);
    return isEmpty(cloud) ? cloud : cloud.whole;
  }
  const request = toSolidRequest(scene);
  for (const resolutions = listResolutions(request, true); ; ) {
    const solid = await computeSolidContent(partOf(context), request, {
      resolution: resolutions.shift(),
      isHasty: true,
    });
    if (!isEmpty(solid)) return { bounds: solid.bounds, offsets: solid.lattice.offsets };
    if (resolutions.length === 0) return solid;
  }
}

async function computeCloud(context: Context, scene: Scene, tuning?: Tuning): Promise<CloudContent | Empty> {
  const { camera } = scene;
  const start = (seen: TrueRegion | null) => {
    const spec = toCloudRequest(scene);
    const frame = seen && refinesUnderZoom(spec) ? findRegionFrame(spec, seen) : spec.frame;
    const colourRange = camera && tuning ? tunedColourRange({ scene, camera }, frame, tuning) : undefined;
    return startCloudEverywhere(context, colourRange ? { ...spec, colourRange } : spec, seen);
  };
  let cloud = await start(camera && visibleRegion(camera, scene));
  // Like a solid, a cloud is computed whole for a camera that looks at empty space.
  if (isEmpty(cloud) && camera && !scene.region) cloud = await start(null);
  if (isEmpty(cloud)) return cloud;
  const keep = context.threads > 1 ? share : undefined;
  for await (cloud of growCloud(context, keep?.(cloud) ?? cloud, keep));
  return cloud;
}

/** With a film's tuning it is hasty. */
export async function computeContent(
  context: Context,
  asked: Scene,
  tuning?: Tuning,
): Promise<Content | Empty> {
  const scene = tuneCap(asked, tuning);
  const seen = scene.camera && visibleRegion(scene.camera, scene);
  const solid = isSolid(modeOf(scene))
    ? await computeSolidContent(context, toSolidRequest(scene, Infinity, tuning?.levels), {
        seen,
        isHasty: Boolean(tuning),
      })
    : null;
  if (solid && isEmpty(solid)) return solid;
  const found = showsCloud(scene)
    ? await computeCloud(solid ? partOf(context) : context, scene, tuning)
    : null;
  if (found && isEmpty(found) && !solid) return found;
  const cloud = found && !isEmpty(found) ? found : null;
  context.tell([...((solid ?? cloud)?.notes ?? []), ...(cloud ? checkBudget(scene) : [])]);
  return { solid: context.threads > 1 ? share(solid) : solid, cloud };
}

import { InputError, inField } from "../../base/input-error.ts";
import { memo } from "../../base/memo.ts";
import { isOnePlane } from "../../film/film-colours.ts";
import {
  keyframePath,
  motionOf,
  orbitPath,
  type Path,
  type Pose,
  shareAt,
  slicePath,
  zoomOutToWhole,
  zoomToRegion,
} from "../../film/motions.ts";
import { swingInView } from "../../film/swing.ts";
import type { Real } from "../../math/decimal.ts";
import { asTrue } from "../../math/frame.ts";
import { clamp } from "../../math/range.ts";
import { fitCamera, fitOrbit } from "../../navigation/fit-camera.ts";
import { toCloudRequest, toSolidRequest } from "../../plan/requests.ts";
import { middleOf, shorterSide, withAspect } from "../../plane/geometry/view.ts";
import { visibleRegion } from "../../render/camera/camera.ts";
import { sizeOf } from "../../render/camera/tile.ts";
import type { Tuning } from "../../render/camera/view-state.ts";
import type { WallsRequest } from "../../render/content/wall-request.ts";
import { layOutPanes } from "../../render/flat/lab-picture.ts";
import { blendTunings, measureTuning } from "../../render/shading/tuning.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { checkDivisors } from "../../scene/schema/formulas.ts";
import { in3D, isSolid, modeOf, panesOf, showsCloud } from "../../scene/schema/modes.ts";
import { sceneAtKeyframe } from "../../scene/schema/scene.ts";
import { atOffset } from "../../scene/schema/tricomplex.ts";
import type { Bounds } from "../../space/bounds.ts";
import { type Empty, isEmpty, refuseEmpty } from "../../space/empty.ts";
import { inTurns, partOf } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import { computeContent, computeSolidContent, outlineScene } from "./content.ts";
import { type Drawing, planSpaceDrawing } from "./drawing.ts";
import { planLabDrawing } from "./picture.ts";
import { planPlaneFilm } from "./plane-film.ts";
import { drawContent } from "./render.ts";
import { paintWalls, withWalls } from "./walls.ts";

/** What is fitted to a picture is measured at every so many frames, and blended between them. */
const TUNED_EVERY = 8;
/** And at least once in a zoom by this factor, since escape times do not grow evenly with depth. */
const TUNED_ZOOM = 4;

const reach = ({ scene }: Pose): number => (in3D(scene) ? scene.camera?.distance : scene.radius) ?? 1;

function chooseTuningInterval({ frames }: Scene, poseAt: (frame: number) => Pose): number {
  const looks = Math.min(64, frames - 1);
  const paces = Array.from({ length: looks }, (_, k) => {
    const frame = Math.floor((k * (frames - 1)) / looks);
    return Math.abs(Math.log(reach(poseAt(frame + 1)) / reach(poseAt(frame))));
  });
  return clamp(Math.floor(Math.log(TUNED_ZOOM) / Math.max(0, ...paces)), 1, TUNED_EVERY);
}

export interface FilmFrame {
  readonly scene: Scene;
  readonly drawing: Drawing;
}

/** Each frame depends on its number alone, so they can be shared among machines. One that is wanted `alone` is not worth the work that neighbours share. */
export type Film = (frame: number, alone?: boolean) => Promise<FilmFrame>;

const orNull = <T extends object>(result: T | Empty | null): T | null =>
  result && isEmpty(result) ? null : result;

/** Gives a scene's framing outright. `bounds` serve where its own slice is empty. */
async function findPose(context: Context, scene: Scene, bounds: Bounds | null = null): Promise<Pose> {
  if (modeOf(scene) === "sweep") throw new InputError("a sweep has no film; choose a 3D mode or lab", "mode");
  if (in3D(scene)) {
    const own = orNull(await outlineScene(context, scene))?.bounds ?? bounds;
    const fit = motionOf(scene) === "orbit" && scene.frames > 1 ? fitOrbit : fitCamera;
    return {
      bounds: own,
      scene: { ...scene, camera: scene.camera ?? fit(own, scene.size[0] / scene.size[1], scene) },
    };
  }
  const whole = await context.run("findLabView", scene);
  const [columns, rows] = layOutPanes(scene, panesOf(scene).length);
  const view = scene.centre ? whole : withAspect(whole, (scene.size[0] * rows) / (scene.size[1] * columns));
  const centre = scene.centre ?? asTrue(middleOf(view));
  return {
    bounds,
    scene: { ...scene, view: null, centre, radius: scene.radius ?? shorterSide(view) / 2 },
  };
}

async function findSlicePath(context: Context, scene: Scene): Promise<Path> {
  const at = (offset: Real): Scene => ({ ...scene, ...atOffset(scene, offset) });
  const own = await outlineScene(context, scene);
  const { offsets } = refuseEmpty(
    isEmpty(own) && own.offset !== undefined ? await outlineScene(context, at(own.offset)) : own,
  );
  const offsetAt = swingInView(scene, offsets);
  // The camera holds the largest of some slices on the way.
  const poses = await Promise.all(
    [0, 0.125, 0.25, 0.5, 0.625, 0.75].map((share) => findPose(context, at(offsetAt(share)))),
  );
  const [largest] = poses.sort((a, b) => (b.bounds?.radius ?? 0) - (a.bounds?.radius ?? 0));
  // Walls grow as their sets slide apart.
  const [camera] = poses
    .map((pose) => scene.camera ?? fitCamera(largest.bounds, scene.size[0] / scene.size[1], pose.scene))
    .sort((a, b) => b.distance - a.distance);
  return slicePath({ ...largest, scene: { ...scene, camera } }, offsetAt);
}

export async function findKeyframePath(context: Context, scene: Scene): Promise<Path> {
  const { keyframes } = scene;
  if (!keyframes || keyframes.length < 2)
    throw new InputError("a film of keyframes needs two at least", "keyframes");
  const poses: Pose[] = [];
  for (const keyframe of keyframes)
    poses.push(await findPose(context, sceneAtKeyframe(scene, keyframe), poses.at(-1)?.bounds));
  return keyframePath(
    keyframes.map(({ time }) => time),
    poses,
  );
}

async function findPath(context: Context, scene: Scene): Promise<Path> {
  const motion = motionOf(scene);
  if (motion === "keyframes") return findKeyframePath(context, scene);
  if (motion !== "zoom" && !in3D(scene))
    throw new InputError(`${motion} needs a 3D scene; in 2D choose zoom or keyframes`, "motion");
  if (motion === "slice" && modeOf(scene) === "cloud" && scene.project)
    throw new InputError("a projection has no slice to move; choose orbit, or turn project off", "motion");
  if (motion === "slice") return findSlicePath(context, scene);
  // Every frame would be empty.
  if (in3D(scene)) refuseEmpty(await outlineScene(context, scene));
  const pose = await findPose(context, scene);
  if (motion === "orbit") return orbitPath(pose);

  const start = zoomOutToWhole(
    pose,
    (await findPose(context, { ...scene, view: null, centre: null, radius: null })).scene,
  );
  const moves = (path: Path): boolean => reach(path(0)) >= 1.05 * reach(pose);
  const toView = keyframePath([0, 1], [start, pose]);
  if (moves(toView)) return toView;

  // The view holds all of its region, so that is what the zoom goes to.
  const whole = in3D(scene) && scene.region && (await findPose(context, { ...scene, region: null })).bounds;
  const toRegion = whole && zoomToRegion(pose, whole);
  if (toRegion && moves(toRegion)) return toRegion;
  const remedy = in3D(scene) ? "a closer camera, or a small region" : "a centre and a radius";
  context.tell([{ text: `the view already holds the whole set, so the zoom stands still; give ${remedy}` }]);
  return toView;
}

/** From a coarse solid, or a cloud's first points. The notes that frames are too hasty for are found here. */
export async function measurePose(context: Context, { scene, bounds }: Pose): Promise<Tuning> {
  if (!in3D(scene)) {
    const { tuning, notes } = await context.run("planLabPicture", scene);
    context.tell(notes);
    return tuning;
  }
  const camera = scene.camera as Camera;
  const seen = visibleRegion(camera, scene);
  const solid = orNull(
    isSolid(modeOf(scene))
      ? await computeSolidContent(context, toSolidRequest(scene, 256), { seen, isAlone: true })
      : null,
  );
  const cloud = orNull(
    showsCloud(scene)
      ? await context.run("startCloud", { ...toCloudRequest(scene), normals: false }, seen)
      : null,
  );
  context.tell(solid?.notes ?? []);
  return measureTuning({ scene, camera, bounds }, { solid, cloud });
}

/** Refuses a film whose fields pass through a value that they cannot have, before any frame is drawn. */
function* checkPath(scene: Scene, path: Path): Generator<void, void> {
  for (let frame = 0; frame < scene.frames; frame++) {
    const between = path(shareAt(scene, frame)).scene;
    inField("keyframes", () => inField(`frame ${frame}`, () => checkDivisors(between)));
    yield;
  }
}

export async function planFilm(whole: Context, scene: Scene): Promise<Film> {
  // Progress is counted in frames.
  const context = partOf(whole);
  const path = await findPath(context, scene);
  if (motionOf(scene) === "keyframes") await inTurns(context, checkPath(scene, path));
  const { size, samples, background } = scene;
  const poseAt = (frame: number): Pose => {
    const pose = path(Math.min(1, shareAt(scene, frame)));
    return { ...pose, scene: { ...pose.scene, size, samples, background, keyframes: null } };
  };
  const keyframes = (motionOf(scene) === "keyframes" &&
    scene.keyframes?.map((each) => sceneAtKeyframe(scene, each))) || [scene];
  if (!in3D(keyframes[0]) && isOnePlane(keyframes)) {
    const draw = await planPlaneFilm(context, keyframes, scene.frames, (frame) => poseAt(frame).scene);
    return async (frame, alone = false) => ({
      scene: poseAt(frame).scene,
      drawing: await draw(frame, alone),
    });
  }

  const measureAt = memo((frame: number) => measurePose(context, poseAt(frame)), 4);
  const last = Math.round(1 / shareAt(scene, 1));
  const interval = chooseTuningInterval(scene, poseAt);
  const tuneAt = async (frame: number): Promise<Tuning> => {
    const from = frame - (frame % interval);
    const to = Math.max(from + 1, Math.min(last, from + interval));
    if (interval === 1) return measureAt(frame);
    const [first, second] = await Promise.all([from, to].map((each) => measureAt(each)));
    return blendTunings(first, second, (frame - from) / (to - from));
  };
  // An orbit's frames differ only in the camera's direction, so they share their content.
  const orbitContent = memo(async () => refuseEmpty(await computeContent(context, scene)));
  const paint = memo((request: WallsRequest) => paintWalls(context, request));

  return async (frame) => {
    const { scene: shown, bounds } = poseAt(frame);
    const tuning = motionOf(scene) === "orbit" ? undefined : await tuneAt(frame);
    if (!in3D(shown)) return { scene: shown, drawing: await planLabDrawing(context, shown, tuning) };
    const content = await (tuning ? computeContent(context, shown, tuning) : orbitContent());
    // As for a still, a camera that was fitted needs no check of what it sees.
    const isFitted = !scene.camera && !scene.keyframes?.some(({ camera }) => camera);
    const object = isEmpty(content) ? { cloud: null, solid: null } : content;
    const bare = {
      scene: isFitted ? { ...shown, camera: null } : shown,
      camera: shown.camera as Camera,
      bounds,
      tuning,
    };
    const state = await withWalls(context, bare, object, paint);
    if (!isEmpty(content)) return { scene: shown, drawing: drawContent(context, state, content) };
    context.tell([{ text: `frame ${frame} is blank, as others may be: ${content.text}`, topic: "empty" }]);
    return {
      scene: shown,
      drawing: planSpaceDrawing(context, state, object, sizeOf(shown), 1),
    };
  };
}

// What the 3D view shows: computed by workers whenever the scene asks for something new.

import { create } from "zustand";
import type { Range } from "../../math/range.ts";
import { fitCamera } from "../../navigation/fit-camera.ts";
import type { SolidRequest } from "../../plan/requests.ts";
import { type Viewpoint, widthFactor } from "../../render/camera/camera.ts";
import type { WallPictures } from "../../render/camera/view-state.ts";
import type { Content } from "../../render/content/content.ts";
import type { Camera } from "../../scene/parse/framing.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import type { Bounds } from "../../space/bounds.ts";

export interface ContentState extends Content {
  /** Of the whole object, for fitting the camera. */
  readonly bounds: Bounds | null;
  /** The solid that `bounds` came from; null for a cloud. */
  readonly fittedTo: SolidRequest | null;
  readonly wallPictures?: WallPictures;
  readonly offsets: Range | null;
  /** The view's width over its height. */
  readonly aspect: number;
  /** Why nothing new can be shown. The last picture stays, dimmed. */
  readonly problem: unknown;
  /** The share of each job that is done. */
  readonly cloudDone: number;
  readonly solidDone: number;
  readonly wallsDone: number;
  /** The share of the picture that is drawn at full quality. */
  readonly drawn: number;
}

export const useContent = create<ContentState>(() => ({
  cloud: null,
  solid: null,
  bounds: null,
  fittedTo: null,
  offsets: null,
  aspect: 1.5,
  problem: null,
  cloudDone: 1,
  solidDone: 1,
  wallsDone: 1,
  drawn: 0,
}));

export function currentCamera(scene: Scene): Camera {
  const { bounds, aspect } = useContent.getState();
  return scene.camera ?? fitCamera(bounds, aspect, scene);
}

export const viewpointOf = (scene: Scene): Viewpoint => ({ scene, camera: currentCamera(scene) });

export const isComputed = ({ cloudDone, solidDone, wallsDone }: ContentState): boolean =>
  Math.min(cloudDone, solidDone, wallsDone) === 1;

/** The camera's distance when the whole object is in view. */
export function findFittedDistance({ bounds, solid, aspect }: ContentState, scene: Scene): number {
  return bounds || !solid
    ? fitCamera(bounds, aspect, scene).distance
    : (1.7 * solid.wholeSide) / Math.min(1, widthFactor(scene));
}

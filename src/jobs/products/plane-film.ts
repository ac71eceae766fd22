// A film in which only the view of a plane moves, and its colours.

import { memo } from "../../base/memo.ts";
import { listExtras } from "../../colour/paint.ts";
import { chooseMeasuredFrames, findRamp, unitOf } from "../../film/film-colours.ts";
import { type FrameView, type KeyPicture, placeFrame, planRuns } from "../../film/key-pictures.ts";
import { sampleSide, toColourOptions } from "../../plan/specs.ts";
import { splitRows } from "../../plane/geometry/grid.ts";
import { orientationOf } from "../../plane/geometry/orientation.ts";
import type { Extra } from "../../plane/picture/channels.ts";
import { sizeOf } from "../../render/camera/tile.ts";
import type { Tuning } from "../../render/camera/view-state.ts";
import { type KeyLayer, rowsNeeded } from "../../render/cpu/resample.ts";
import type { LabPane, LabPicture } from "../../render/flat/lab-picture.ts";
import { blendTunings } from "../../render/shading/tuning.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { panesOf, sceneOfPane } from "../../scene/schema/modes.ts";
import { collect, inOrder, inTurns } from "../runtime/context.ts";
import type { Context } from "../tasks/tasks.ts";
import type { Drawing } from "./drawing.ts";
import { drawPanes } from "./picture.ts";

/** A frame blends two key pictures, and the next frame may need a third. */
const KEPT_KEYS = 3;
const MOST_KEY_BYTES = 400e6;
/** An orbit of fewer operations is computed again sooner than it is resampled. */
const LEAST_WORK = 250;
/** Bands of a key picture are thin, since a band of a frame takes whole ones. */
const KEY_BAND = 1 << 14;
const FRAME_BAND = 1 << 15;

function* listViews(count: number, sceneAt: (frame: number) => Scene): Generator<void, FrameView[]> {
  const views: FrameView[] = [];
  while (views.length < count) {
    const scene = sceneAt(views.length);
    views.push({
      centre: scene.centre,
      radius: scene.radius,
      orientation: orientationOf(scene),
    } as FrameView);
    yield;
  }
  return views;
}

async function computeKey(context: Context, scene: Scene, key: KeyPicture, extras: readonly Extra[]) {
  const { centre, radius, orientation, size } = key;
  const picture = await context.run("planKeyPicture", { ...scene, ...orientation, centre, radius, size });
  const { width, height, iterations } = picture;
  const parts = splitRows(height, KEY_BAND / width);
  const bands = inOrder(context, parts.length, (k) => context.run("keyBand", picture, parts[k], extras));
  return { width, height, iterations, bands: await collect(bands) };
}

function drawFromKeys(context: Context, scene: Scene, pane: LabPane, layers: readonly KeyLayer[]): Drawing {
  const size = sizeOf(scene);
  return {
    size,
    bands: splitRows(size.height, Math.max(32, FRAME_BAND / size.width)),
    drawBand(rows) {
      const needed = layers.map((layer) => {
        const [top, bottom] = rowsNeeded(layer, rows);
        return { ...layer, bands: layer.bands.filter((band) => band.rows[1] > top && band.rows[0] < bottom) };
      });
      return context.run("drawKeyedRows", pane, needed, rows, sampleSide(scene));
    },
  };
}

/** The scales that have no ramp are blended between the measured frames. */
function blendAt(frame: number, frames: readonly number[], measured: readonly LabPicture[]): Tuning {
  const k = frames.findLastIndex((each) => each <= frame);
  if (k === frames.length - 1) return measured[k].tuning;
  return blendTunings(
    measured[k].tuning,
    measured[k + 1].tuning,
    (frame - frames[k]) / (frames[k + 1] - frames[k]),
  );
}

/** `keyframes` are the scenes that the film passes through. A frame that is drawn `alone` shares no orbits. */
export async function planPlaneFilm(
  context: Context,
  keyframes: readonly Scene[],
  count: number,
  sceneAt: (frame: number) => Scene,
): Promise<(frame: number, alone: boolean) => Promise<Drawing>> {
  const first = sceneAt(0);
  const views = await inTurns(context, listViews(count, sceneAt));
  const frames = await inTurns(context, chooseMeasuredFrames(views));
  const measured = await collect(
    inOrder(context, frames.length, (k) => context.run("planLabPicture", sceneAt(frames[k]))),
  );
  context.tell(measured.flatMap(({ notes }) => notes));
  const panes = measured.map(({ rows }) => rows.flat());
  const ramps = panes[0].map((_, pane) =>
    findRamp(
      frames.map((frame, k) => ({ painting: panes[k][pane], radius: views[frame].radius })),
      keyframes,
    ),
  );
  // One automatic cap for all frames, or points would change sides.
  const cap = Math.max(...measured.flatMap(({ tuning }) => tuning.iterations ?? []));
  const highest = Math.max(...keyframes.map(({ iterations }) => iterations ?? cap));

  // The other methods draw the set one pixel wide, which cannot be resampled.
  const [{ picture }] = panes[0];
  const canShare = panes[0].length === 1 && picture.method === "escape";
  const extras = [
    ...new Set(keyframes.flatMap((each) => listExtras({ picture, colours: toColourOptions(each) }))),
  ];
  const bytes = 4 * (1 + extras.length + +extras.includes("downhill"));
  const works = await Promise.all(
    panes.map(([pane]) => (canShare ? context.run("estimateWork", pane.picture) : 0)),
  );
  // A zoom out is planned from its end, so that the key picture which fades is the finer one.
  const zoomsOut = views[count - 1].radius > views[0].radius;
  const planned = (frame: number): number => (zoomsOut ? count - 1 - frame : frame);
  const allows = (key: KeyPicture, at: number): boolean =>
    canShare &&
    bytes * key.size[0] * key.size[1] <= MOST_KEY_BYTES &&
    (key.isExact || works[frames.findLastIndex((each) => each <= planned(at))] >= LEAST_WORK);
  const runs = await inTurns(
    context,
    planRuns(zoomsOut ? views.toReversed() : views, first.size, sampleSide(first), allows),
  );
  const keyed = { ...sceneOfPane(first, panesOf(first)[0]), iterations: highest };
  const channelsOf = memo((key: KeyPicture) => computeKey(context, keyed, key, extras), KEPT_KEYS);

  /** The next run's key picture fades in during a run, so that nothing changes at once when it takes over. */
  const findLayers = (frame: number): Promise<KeyLayer[]> => {
    const at = planned(frame);
    const k = runs.findLastIndex(({ from }) => from <= at);
    const { from, to, key } = runs[k];
    const next = key && !key.isExact && at > from && runs[k + 1].key;
    const layers = [
      ...(key ? [{ key, opacity: 1 }] : []),
      ...(next ? [{ key: next, opacity: (at - from) / (to - from) }] : []),
    ];
    return Promise.all(
      layers.map(async ({ key, opacity }) => ({
        ...(await channelsOf(key)),
        ...placeFrame(key, views[frame], first.size),
        opacity,
      })),
    );
  };

  return async (frame, alone) => {
    const scene = sceneAt(frame);
    // The papers' rule follows the cap, and needs no measure.
    const scales = scene.mapping === "steps" ? undefined : blendAt(frame, frames, measured).scales;
    const [{ rows, notes }, layers] = await Promise.all([
      context.run("planLabPicture", scene, { iterations: [cap], scales }),
      alone ? [] : findLayers(frame),
    ]);
    context.tell(notes);
    const painted = rows.map((row, down) =>
      row.map((painting, across) => {
        const ramp = ramps[down * row.length + across];
        return ramp
          ? { ...painting, ramp: { ...ramp, unit: unitOf({ painting, radius: views[frame].radius }) } }
          : painting;
      }),
    );
    return layers.length > 0
      ? drawFromKeys(context, scene, painted[0][0], layers)
      : drawPanes(context, scene, painted);
  };
}

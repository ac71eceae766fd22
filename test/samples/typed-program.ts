// Compiled against the installed package.
import {
  figure, find, frames, image, info, type KnownFields, measure, mesh, parseScene, points, render, type SceneDocument,
  type SceneFields, sweep, volume, writePly,
} from "bicomplex-viewer";

const options = { threads: 2, signal: AbortSignal.timeout(1), onProgress: (done: number) => done };
export const numbers: (number | null)[] = [
  await volume({ set: "mandelbrot" }, options),
  (await measure({}, options)).boxDimension,
  (await find()).period,
  (await sweep({ vary: "alpha=0:1:3" }))[0].nai,
  (await info()).fixedPoints.length,
  parseScene("#c=i").iterations,
  (await mesh({}, options)).scene.resolution,
];
export const varied = [
  (await sweep({ let: "s=1", vary: "s=0:1:2;c.re=0,1" })).map((row) => [row.s, row["c.re"]]),
  (await sweep({ vary: ["alpha=0:1:2", "t=1,2"] })).map(({ alpha, t }) => [alpha, t]),
  (await sweep(parseScene())).map((row) => row.anything),
];
for await (const frame of frames({ Frames: 2 }, options)) frame.png.subarray(frame.width);
await figure({ "colour-bar": false, format: "svg" }, options);
(await sweep({ vary: "alpha=0:1:3", SIZE: 8 }))[0].alpha;

// @ts-expect-error
await points({ iteratons: 5 });
// @ts-expect-error
await points({ Degree: 3, Iteratons: 5 }, options);
// @ts-expect-error
frames({ frame: 2 });
// @ts-expect-error
await figure({ format: "svg", colorbar: false });
// @ts-expect-error
export const known: KnownFields = { iteratons: 5 };
// @ts-expect-error
await image({ ...parseScene(), raduis: 1 });
// @ts-expect-error
parseScene({ sheme: "mann" });
// @ts-expect-error
await render({}, { thread: 2 });
// @ts-expect-error
(await measure()).boxDimention;
// @ts-expect-error
(await sweep({ vary: "alpha=0:1:3" }))[0].aera;
// @ts-expect-error
await sweep({ vary: "alpha=0:1:3", szie: 8 });
// @ts-expect-error
export const wrong: string = await volume();

// What compiled against the first releases.
declare const loose: Record<string, unknown>;
declare const name: string;
const widened = { set: "mandelbrot", size: [4, 4] };
const fields: SceneFields = { preset: name, "point-size": 2, Center: "i", c: loose.c, [name]: 1 };
const scene: SceneDocument = parseScene(loose);
const written: SceneDocument = { version: 2, Size: "4x4", iterations: "auto" };
const capitals = { Iterations: 5 };
export const draw = <Given extends SceneFields>(given: Given) => [render(given), parseScene({ ...given, C: 0 })];
export const meshOf: (fields?: SceneFields) => Promise<unknown> = mesh;
export const old = [
  await points(loose),
  await mesh(fields),
  fields[name],
  await points({ C: "i", Points: 5, "Point-Size": 2, CUT_AT: 0, center: "i" }),
  await image({ [name]: 1, Iterations: 5 }),
  await volume(capitals),
  parseScene({ Degree: 3 }).version,
  writePly({ ...(await points(written)), scene: written }),
  await render({ ...scene, view: scene[name], c: scene.c as number[], size: scene.size as [number, number] }),
  (await Promise.all([widened].map(image)))[0].values satisfies Int32Array,
  (await Promise.all([scene].map(volume)))[0].toFixed(),
  [name].map((text) => parseScene(text).version),
];

import { InputError, inField } from "../base/input-error.ts";
import type { Note, OnNote } from "../base/note.ts";
import { frameOf } from "../dynamics/deep/depth.ts";
import { readableJson } from "../formats/json.ts";
import { cloudFile } from "../jobs/products/cloud.ts";
import { measurePicture } from "../jobs/products/measure.ts";
import { MESH_FORMATS, meshFile } from "../jobs/products/mesh.ts";
import { streamNpy, streamPng } from "../jobs/products/picture.ts";
import { renderPng } from "../jobs/products/render.ts";
import { computeVolume } from "../jobs/products/solid.ts";
import { sweepFile } from "../jobs/products/sweep.ts";
import type { Progress, Runner } from "../jobs/runtime/context.ts";
import { type PlatformTasks, TASKS } from "../jobs/tasks/tasks.ts";
import { ZERO } from "../math/complex.ts";
import { asTrue, toTrueSize } from "../math/frame.ts";
import { toTrueView } from "../plan/deep-view.ts";
import { toPictureSpec, toSolidSpec, toSystem } from "../plan/specs.ts";
import { Sweep } from "../plan/sweep.ts";
import { COPY_RADIUS } from "../plane/forward/small-copy.ts";
import { sceneHash } from "../scene/links/url.ts";
import { count } from "../scene/parse/kinds.ts";
import { PRESETS } from "../scene/presets/presets.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { isCustom } from "../scene/schema/formulas.ts";
import { sceneData } from "../scene/schema/scene.ts";
import { explainEmptySolid } from "../space/solid/solid.ts";
import { type Flags, parseShard } from "./flags.ts";
import { chooseFormat, writeOutput } from "./output.ts";
import { isQuick, isQuickPicture, withWorkers } from "./workers.ts";

/** One that takes a scene also has a row in `COMMAND_GROUPS`. */
interface Command {
  readonly summary: string;

  readonly options: readonly (readonly [flag: string, help: string])[];
  run(flags: Flags, scene: Scene): Promise<void>;
}

const OUTPUT = ["-o, --output <file>", "where to write (default: standard output)"] as const;
const THREADS = ["--threads <count>", "how many workers (default: all cores)"] as const;
const ASCII = ["--ascii", "write text, not binary"] as const;

export function printNotes(notes: readonly Note[]): void {
  for (const text of new Set(notes.map((note) => note.text))) process.stderr.write(`note: ${text}\n`);
}

/** Notes are printed once the result is whole, and clear of the progress bar. */
async function write(
  flags: Flags,
  quick: boolean,
  parts: (
    runner: Runner<PlatformTasks>,
    progress: Progress,
    onNote: OnNote,
  ) => AsyncIterable<Uint8Array | string>,
): Promise<void> {
  const notes: Note[] = [];
  await withWorkers(flags.threads, quick, (runner, progress) =>
    writeOutput(
      flags.output,
      parts(runner, progress, (note) => notes.push(note)),
    ),
  );
  printNotes(notes);
}

export const COMMANDS: Record<string, Command> = {
  serve: {
    summary: "serve the viewer on 127.0.0.1 and print its URL",
    options: [["--port <number>", "the port; 0 takes any free one"]],
    async run({ port }) {
      const { serve } = await import("./serve.ts");
      const url = await serve(
        port === undefined ? undefined : inField("port", () => count(0, 65535).parse(port)),
      );
      process.stdout.write(`${url}\n`);
    },
  },

  points: {
    summary: "write a point cloud of a bicomplex Julia set (.ply)",
    options: [OUTPUT, THREADS, ASCII],
    run(flags, scene) {
      chooseFormat(flags.output, ["ply"]);
      if (flags.method !== undefined && scene.method && scene.method !== "iim" && scene.method !== "miim") {
        throw new InputError(
          `${scene.method} draws 2D pictures only; for points choose iim or miim`,
          "method",
        );
      }
      const quick =
        scene.points <= (flags.ascii ? 1e5 : 3e6) &&
        scene.degree === 2 &&
        scene.scheme === "picard" &&
        !isCustom(scene);
      return write(flags, quick, (runner, progress, onNote) =>
        cloudFile(runner, scene, flags.ascii ?? false, progress, onNote),
      );
    },
  },

  mesh: {
    summary: "write a closed surface of a filled Julia or Mandelbrot slice (.ply, .stl, .glb)",
    options: [OUTPUT, THREADS, ASCII],
    run(flags, scene) {
      const format = chooseFormat(flags.output, MESH_FORMATS);
      if (flags.ascii && format === "glb")
        throw new InputError("a GLB is always binary; write a .ply or .stl for text", "ascii");
      const quick = isQuick(scene, 4 * scene.resolution ** 2);
      return write(flags, quick, (runner, progress, onNote) =>
        meshFile(runner, scene, format, flags.ascii ?? false, progress, onNote),
      );
    },
  },

  volume: {
    summary: "print the volume of a filled Julia or Mandelbrot slice, as JSON",
    options: [OUTPUT, THREADS],
    run(flags, scene) {
      return write(
        flags,
        isQuick(scene, 2 * scene.resolution ** 2),
        async function* (runner, progress, onNote) {
          const { volume, lattice } = await computeVolume(runner, toSolidSpec(scene), progress, onNote);
          yield readableJson({
            volume: toTrueSize(lattice.frame, volume, 3),
            cell: toTrueSize(lattice.frame, lattice.cell),
            ...(volume === 0 && { note: explainEmptySolid(lattice).message }),
          });
        },
      );
    },
  },

  image: {
    summary: "write a 2D picture (.png) or its raw numbers (.npy)",
    options: [OUTPUT, THREADS],
    run(flags, scene) {
      const file = chooseFormat(flags.output, ["png", "npy"]) === "png" ? streamPng : streamNpy;
      // Refuses a bad scene before workers start.
      toPictureSpec(scene);
      return write(flags, isQuickPicture(scene), async function* (runner, progress, onNote) {
        yield* file(runner, scene, progress);
        (await runner.run("pictureNotes", scene)).forEach(onNote);
      });
    },
  },

  render: {
    summary: "write the picture that the viewer shows for a scene (.png)",
    options: [OUTPUT, THREADS],
    run(flags, scene) {
      chooseFormat(flags.output, ["png"]);
      return write(flags, false, (runner, progress, onNote) => renderPng(runner, scene, progress, onNote));
    },
  },

  animate: {
    summary: "write a film of a scene (.mp4, .webm, .gif, or frame-%04d.png)",
    options: [
      ["-o, --output <file>", "where to write"],
      THREADS,
      ["--shard <K/N>", "write only the K-th of N shares of numbered PNGs"],
    ],
    async run(flags, scene) {
      const notes: Note[] = [];
      await (await import("./animate.ts")).animate(flags, scene, (note) => notes.push(note));
      printNotes(notes);
    },
  },

  measure: {
    summary: "print the area, NAI, AET and box dimension of a 2D picture, as JSON",
    options: [OUTPUT, THREADS],
    run(flags, scene) {
      return write(flags, isQuickPicture(scene), async function* (runner, progress, onNote) {
        (await runner.run("pictureNotes", scene)).forEach(onNote);
        const picture = await runner.run("resolvePicture", scene);
        const { boxes, ...measures } = await measurePicture(runner, picture, progress);
        const dimension = { boxDimension: boxes.dimension, boxDimensionError: boxes.error };
        const frame = frameOf(picture.dynamics);
        const area = toTrueSize(frame, measures.area, 2);
        yield readableJson({ ...measures, area, ...dimension, view: toTrueView(frame, picture.view) });
      });
    },
  },

  find: {
    summary: "print the small copy of a Mandelbrot set with the lowest period in a view, as JSON",
    options: [OUTPUT, THREADS],
    run: (flags, scene) =>
      write(flags, false, async function* (runner) {
        const view = await runner.run("findView", scene);
        const { period, size, centre } = await runner.run(
          "findSmallCopy",
          toSystem(scene, ZERO),
          view.centre,
          view.radius,
        );
        const radius = Number((COPY_RADIUS * size).toPrecision(4));
        const link = sceneHash({
          ...scene,
          mode: "lab",
          view: null,
          centre,
          radius,
          region: asTrue([centre[0], centre[1], 0, radius]),
          iterations: null,
        });
        yield readableJson({ period, size, centre, link });
      }),
  },

  info: {
    summary: "print the escape radius, fixed points, cycles and connectivity, as JSON",
    options: [OUTPUT, THREADS],
    run: (flags, scene) => writeOutput(flags.output, [readableJson(TASKS.info(scene))]),
  },

  sweep: {
    summary: "measure a grid of parameter values (.csv)",
    options: [OUTPUT, THREADS, ["--shard <K/N>", "do only the K-th of N shares"]],
    run(flags, scene) {
      const sweep = new Sweep(scene);
      const [first, shards] = inField("shard", () => parseShard(flags.shard ?? "1/1"));
      // Refuses a bad scene before the header is written.
      toPictureSpec(sweep.sceneAt(0));
      return write(flags, false, (runner, progress) => sweepFile(runner, sweep, first, shards, progress));
    },
  },

  scene: {
    summary: "print the resolved scene, as JSON",
    options: [OUTPUT, THREADS],
    run: (flags, scene) => writeOutput(flags.output, [readableJson(sceneData(scene))]),
  },

  presets: {
    summary: "list the presets' names",
    options: [OUTPUT],
    run: ({ output }) => writeOutput(output, [PRESETS.map(({ name }) => `${name}\n`).join("")]),
  },
};

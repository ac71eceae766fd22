import { InputError, inField } from "../base/input-error.ts";
import type { OnNote } from "../base/note.ts";
import { readableJson } from "../formats/json.ts";
import { TABLE_FORMATS } from "../formats/table.ts";
import { cloudFile } from "../jobs/products/cloud.ts";
import { reportFind } from "../jobs/products/find.ts";
import { reportInfo } from "../jobs/products/info.ts";
import { reportMeasures } from "../jobs/products/measure.ts";
import { MESH_FORMATS, meshFile } from "../jobs/products/mesh.ts";
import { imageFile, npyFile } from "../jobs/products/picture.ts";
import { renderFile } from "../jobs/products/render.ts";
import { computeVolume } from "../jobs/products/solid.ts";
import { sweepFile } from "../jobs/products/sweep.ts";
import type { Context } from "../jobs/tasks/tasks.ts";
import { toPictureSpec } from "../plan/specs.ts";
import { Sweep } from "../plan/sweep.ts";
import { count } from "../scene/parse/kinds.ts";
import { PRESETS } from "../scene/presets/presets.ts";
import type { Scene } from "../scene/schema/fields.ts";
import { isCustom } from "../scene/schema/formulas.ts";
import { sceneData } from "../scene/schema/scene.ts";
import { type Flags, readShard } from "./flags.ts";
import { chooseFormat, typedFormat, writeOutput } from "./output.ts";
import { isQuick, isQuickPicture, withWorkers } from "./workers.ts";

export interface Call {
  readonly flags: Flags;
  readonly scene: Scene;
  readonly onNote: OnNote;
}

/** One that takes a scene also has a row in `COMMAND_GROUPS`. */
interface Command {
  readonly summary: string;
  readonly options: readonly (readonly [flag: string, help: string])[];
  run(call: Call): Promise<void>;
}

const OUTPUT = ["-o, --output <file>", "where to write; - is standard output, and the default"] as const;
const FORMAT = ["--format <ending>", "the format, where the output's name does not give it"] as const;
const THREADS = ["--threads <count>", "how many workers (default: all cores)"] as const;
const ASCII = ["--ascii", "write text, not binary"] as const;

const write = (
  { flags, onNote }: Call,
  quick: boolean,
  parts: (context: Context) => AsyncIterable<Uint8Array | string>,
): Promise<void> =>
  withWorkers(flags.threads, quick, onNote, (context) => writeOutput(flags.output, parts(context)));

const writeJson = (
  call: Call,
  quick: boolean,
  compute: (context: Context, scene: Scene) => Promise<object>,
): Promise<void> => {
  typedFormat(call.flags, ["json"]);
  return write(call, quick, async function* (context) {
    yield readableJson(await compute(context, call.scene));
  });
};

function writeText(flags: Flags, format: string, compute: () => string): Promise<void> {
  typedFormat(flags, [format]);
  return writeOutput(flags.output, [compute()]);
}

export const COMMANDS: Record<string, Command> = {
  serve: {
    summary: "serve the viewer on 127.0.0.1 and print its URL",
    options: [["--port <number>", "the port; 0 takes any free one"]],
    async run({ flags: { port } }) {
      const { serve } = await import("./serve.ts");
      const url = await serve(
        port === undefined ? undefined : inField("port", () => count(0, 65535).parse(port)),
      );
      await writeOutput(undefined, [`${url}\n`]).catch((error) => {
        // The server would keep the process alive, at an address that no one has been told.
        setImmediate(() => process.exit());
        throw error;
      });
    },
  },

  points: {
    summary: "write a point cloud of a bicomplex Julia set (.ply)",
    options: [OUTPUT, FORMAT, THREADS, ASCII],
    run(call) {
      const { flags, scene } = call;
      chooseFormat(flags, ["ply"]);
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
      return write(call, quick, (context) => cloudFile(context, scene, flags.ascii ?? false));
    },
  },

  mesh: {
    summary: "write a closed surface of a filled Julia or Mandelbrot slice (.ply, .stl, .glb)",
    options: [OUTPUT, FORMAT, THREADS, ASCII],
    run(call) {
      const { flags, scene } = call;
      const format = chooseFormat(flags, MESH_FORMATS);
      if (flags.ascii && format === "glb")
        throw new InputError("a GLB is always binary; write a .ply or .stl for text", "ascii");
      const quick = isQuick(scene, 4 * scene.resolution ** 2);
      return write(call, quick, (context) => meshFile(context, scene, format, flags.ascii ?? false));
    },
  },

  volume: {
    summary: "print the volume of a filled Julia or Mandelbrot slice, as JSON",
    options: [OUTPUT, FORMAT, THREADS],
    run: (call) => writeJson(call, isQuick(call.scene, 2 * call.scene.resolution ** 2), computeVolume),
  },

  image: {
    summary: "write a 2D picture (.png) or its raw numbers (.npy)",
    options: [OUTPUT, FORMAT, THREADS],
    run(call) {
      const { flags, scene } = call;
      const file = chooseFormat(flags, ["png", "npy"]) === "png" ? imageFile : npyFile;
      // Refuses a bad scene before workers start.
      toPictureSpec(scene);
      return write(call, isQuickPicture(scene), (context) => file(context, scene));
    },
  },

  render: {
    summary: "write the picture that the viewer shows for a scene (.png)",
    options: [OUTPUT, FORMAT, THREADS],
    run(call) {
      const { flags, scene } = call;
      chooseFormat(flags, ["png"]);
      return write(call, false, (context) => renderFile(context, scene));
    },
  },

  figure: {
    summary: "write a figure for a paper, with a panel for each value varied (.pdf, .svg, .png)",
    options: [OUTPUT, FORMAT, THREADS],
    async run(call) {
      const format = chooseFormat(call.flags, ["pdf", "svg", "png"]);
      const { figureFile } = await import("../jobs/products/figure.ts");
      return write(call, false, (context) => figureFile(context, call.scene, format));
    },
  },

  animate: {
    summary: "write a film of a scene (.mp4, .webm, .gif, or frame-%04d.png)",
    options: [
      ["-o, --output <file>", "where to write; - is standard output"],
      FORMAT,
      THREADS,
      ["--shard <K/N>", "write only the K-th of N shares of numbered PNGs"],
    ],
    run: async ({ flags, scene, onNote }) => (await import("./animate.ts")).animate(flags, scene, onNote),
  },

  measure: {
    summary: "print the area, NAI, AET and box dimension of a 2D picture, as JSON",
    options: [OUTPUT, FORMAT, THREADS],
    run: (call) => writeJson(call, isQuickPicture(call.scene), reportMeasures),
  },

  find: {
    summary: "print a Mandelbrot view's small copy or simplest dendrite, or the point of an angle, as JSON",
    options: [OUTPUT, FORMAT, THREADS],
    run: (call) => writeJson(call, false, reportFind),
  },

  info: {
    summary: "print the escape radius, fixed points, cycles, connectivity and where rays land, as JSON",
    options: [OUTPUT, FORMAT, THREADS],
    run: (call) => writeJson({ ...call, flags: { ...call.flags, threads: undefined } }, true, reportInfo),
  },

  sweep: {
    summary: "measure a grid of parameter values (.csv, .tex)",
    options: [OUTPUT, FORMAT, THREADS, ["--shard <K/N>", "do only the K-th of N shares"]],
    run(call) {
      const { flags, scene } = call;
      // Any other name gets a CSV.
      const format =
        typedFormat(flags, TABLE_FORMATS) ?? (/\.tex$/i.test(flags.output ?? "") ? "tex" : "csv");
      const sweep = new Sweep(scene);
      const [first, shards] = readShard(flags);
      // Refuses a bad scene before the header is written.
      toPictureSpec(sweep.sceneAt(0));
      return write(call, false, (context) => sweepFile(context, sweep, first, shards, format));
    },
  },

  page: {
    summary: "write the whole viewer as one file, which opens on the scene with no network (.html)",
    options: [OUTPUT, FORMAT, THREADS],
    async run({ flags, scene }) {
      chooseFormat(flags, ["html", "htm"]);
      return writeOutput(flags.output, [(await import("./page.ts")).pageFile(scene)]);
    },
  },

  scene: {
    summary: "print the resolved scene, as JSON",
    options: [OUTPUT, FORMAT, THREADS],
    run: ({ flags, scene }) => writeText(flags, "json", () => readableJson(sceneData(scene))),
  },

  presets: {
    summary: "list the presets' names",
    options: [OUTPUT, FORMAT],
    run: ({ flags }) => writeText(flags, "txt", () => PRESETS.map(({ name }) => `${name}\n`).join("")),
  },
};

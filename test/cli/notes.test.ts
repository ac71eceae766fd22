import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkFlags } from "../../src/cli/flag-notes.ts";
import { resolveFlags } from "../../src/cli/flags.ts";
import { program } from "../../src/cli/program.ts";
import { checkStretch } from "../../src/plan/picture-notes.ts";
import { placePicture } from "../../src/plan/place-picture.ts";
import { commandLine } from "../../src/scene/links/command-line.ts";
import { PRESETS } from "../../src/scene/presets/presets.ts";
import { COMMAND_GROUPS } from "../../src/scene/schema/ignored-fields.ts";
import { in3D, isSolid, modeOf } from "../../src/scene/schema/modes.ts";
import { withFields } from "../../src/scene/schema/scene.ts";
import { pictureNotes, sceneOf } from "../support.ts";
import { commandHere } from "./in-process.ts";
import { scratchFolder } from "./run.ts";

const { succeed } = commandHere(scratchFolder());

/** The notes on a command line's flags, without running it. */
function notesOn(line) {
  const words = line.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^['"]|['"]$/g, ""));
  const command = program(words).commands.find((known) => known.name() === words[0]);
  command.parseOptions(words.slice(1));
  const flags = command.opts();
  const scene = resolveFlags(flags);
  const isPainted =
    words[0] === "image" && scene.view && !scene.centre && !scene.radius && !flags.output?.endsWith(".npy");
  const ofView = isPainted ? checkStretch(placePicture(scene), scene) : [];
  return [...checkFlags(words[0], flags, scene), ...ofView].map((note) => note.text);
}

test.each([
  ["image --set mandelbrot --view -2.5,1,-1,1 -o m.png", /stretched 1.75 times.*--size 1024x585 /],
  ["info --c -1 --alpha 0.5 -o a.json", /--alpha has no effect/],
  ["image --method boundary --size 64 -o d.png", /use the method distance/],
  [
    "mesh --c 1 --largest --millimetres 80 -o speck.stl",
    /dropped 255 of 256 pieces and 9\d(\.\d)?% of the volume/,
  ],
  ["points --c 50 -o dust.ply", /repeats points/],
])("%s succeeds with one note", async (line, words) => {
  await succeed(line, new RegExp(`^note: .*${words.source}.*\\n$`));
});

test.each([
  ["image --set newton --degree 3 --m -2 --c 2", /^--c and --m have no effect/],
  ["points --region 0,0,0,1 --project", /^--region has no effect: a projection/],
  ["points --region 0,0,0,0.1 --thickness 0.01", /^--thickness has no effect/],
  ["mesh --set mandelbrot --c1 1", /^--c1 has no effect/],
  ["image --c1 0 --c2 1 --component 1", /^--c2 has no effect/],
  ["info --c 1 --c1 0 --c2 1", /^--c has no effect/],
  ["mesh --palette ocean -o a.STL", /^--palette has no effect/],
  ["mesh --normals -o a.stl", /^--normals has no effect/],
  ["volume --no-largest", /^--no-largest has no effect/],
  ["image --center 0 --radius 1 --view -1,1,-1,1", /^--view has no effect/],
  ["sweep --scheme mann --vary alpha=0.5:1:2 --alpha 0.3", /^--alpha has no effect: the sweep varies it/],
  ["sweep --vary c=0:1:2 --method miim", /^--method has no effect/],
  ["image --basins", /^--basins has no effect: no attracting cycle/],
  ["image --basins --c -1", /^$/],
  ["image --preset tetrabrot", /^this command is 2D/],
  ["measure --preset tilted", /^this command is 2D/],
  ["image --view -1,1,-1,1 --size 300x600", /stretched 2 times.*--size 300x300 /],
  ["image --preset symmetry-1a --size 900x300", /stretched/],
  ["image --view -2.5,2.5,-2.1,2.1", /stretched/],
  ["info --c 0,1", /read as 0\.1.*\(0,1\) is i$/],
  ["scene --m -1,0", /^$/],
  ["scene --a 1,1", /^--a: .*\(1,1\) is 1\+i$/],
  ["image --centre -1,2", /^--centre: .*is -1\+2i$/],
  ["mesh --c 0.285+0.01j", /hyperbolic unit.*write 0.285\+0.01i$/],
  ["points --c (-1J)", /write -i$/],
  ["scene --scene https://example.org/rabbit.json", /holds no scene/],
  ["scene --scene http://127.0.0.1:5173/#", /holds no scene/],
  ["info --c 0,25", /^$/],
  ["info --c (0,1)", /^$/],
  ["mesh --c 0.1+0.2i1-0.3i2+0.4j", /^$/],
  ["image --view -2.5,1,-1,1 --size 1024x585", /^$/],
  ["image --view -2.5,1,-1,1 -o a.npy", /^$/],
])("the flags of %s get the note %s", (line, words) => {
  const notes = notesOn(line);
  expect(notes.length).toBeLessThan(2);
  expect(notes.join()).toMatch(words);
});

test.each([
  [{ view: "5,6,5,6" }, /wholly outside/],
  [{ c: 0, radius: 0.1, method: "miim" }, /wholly inside/],
  [{ c: "0.4+0.3i", method: "boundary" }, /method distance/],
  [{ c: -2, method: "boundary" }, /method distance/],
  [{ c: -1, centre: -0.618034, radius: 1e-5, method: "iim" }, /method miim/],
  [{ c: -1, centre: -0.618034, radius: 1e-5, method: "tree" }, /method miim/],
])("a blank picture of %j gets a note, whose remedy ends it", (fields, words) => {
  const scene = sceneOf(fields);
  const [{ text: said, remedy }] = pictureNotes(scene);
  expect(said).toMatch(words);
  expect(pictureNotes(withFields(scene, remedy.fields))).toEqual([]);
});

test("no command of the manual gets a note on its flags", () => {
  const pages = [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const lines = pages.flatMap(
    (page) =>
      readFileSync(page, "utf8")
        .replaceAll("\\\n", " ")
        .match(/(?<=^bicomplex )\w+ -(?:(?! #).)*/gm) ?? [],
  );
  // A file that an example opens is not here to read.
  const runnable = lines.filter(
    (line) => line.split(" ")[0] in COMMAND_GROUPS && !/--scene [\w./-]+( |$)/.test(line),
  );
  expect(runnable.length).toBeGreaterThan(4);
  expect(runnable.flatMap(notesOn)).toEqual([]);
});

test.each([
  "mesh --set mandelbrot --millimetres 80 --largest --halves -o tetrabrot.stl",
  "points --c -0.123+0.745i --method miim -o rabbit.ply",
  "points --c -2 -o segment.ply",
  "image --c -1 --method boundary --size 64 -o basilica.png",
])("%s prints no note", async (line) => {
  await succeed(line);
});

test("no preset gets a note from its own kind of command, nor from the command that the page copies", () => {
  const notes = PRESETS.flatMap(({ name, scene }) => {
    const command = isSolid(modeOf(scene)) ? "mesh" : in3D(scene) ? "points" : "image";
    const copied = commandLine(
      { ...scene, camera: { target: [0, 0, 0], distance: 4, azimuth: 30, elevation: 20 } },
      command,
      "x",
    );
    return [
      ...notesOn(`${command} --preset ${name}`),
      // The page gives a picture square pixels before it copies its command.
      ...notesOn(copied.replace("bicomplex ", "")).filter((note) => !note.includes("stretched")),
      ...(in3D(scene) ? [] : pictureNotes(scene).map((note) => note.text)),
    ].map((note) => `${name}: ${note}`);
  });
  // But for the one that is shown cut open, whose mesh is whole.
  expect(notes).toEqual(Array(2).fill(expect.stringMatching(/^tetrabrot-voxels: the scene's cut/)));
});

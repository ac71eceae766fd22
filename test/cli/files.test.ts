// What the commands write, read back by other people's readers.

import { execFileSync } from "node:child_process";
import { validateBytes } from "gltf-validator";
import { PNG } from "pngjs";
import { Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { expect, test } from "vitest";
import { image, mesh, points, writePly } from "../../src/index.ts";
import { signedVolume, validateMesh } from "../reference/mesh-validator.ts";
import { plainEscapeTime } from "../reference/schemes.ts";
import { sceneOf } from "../support.ts";
import { commandHere } from "./in-process.ts";
import { arrayBufferOf, BIN, commandIn, scratchFolder } from "./run.ts";

const folder = scratchFolder();
const built = commandIn(folder);
const { text, file, json } = commandHere(folder);
const readPly = (bytes) => new PLYLoader().parse(arrayBufferOf(bytes));
const headerOf = (bytes) => bytes.toString("latin1", 0, bytes.indexOf("end_header"));

test("a cloud's PLY has the documented header, and the library's points and colours", async () => {
  const fields = { c: "-0.75", points: 70_000, slice: "i2=0.1" };
  const cloud = await points(fields);
  for (const ascii of [false, true]) {
    const bytes = built.file(
      `points --c -0.75 --points 70k --slice i2=0.1${ascii ? " --ascii" : ""}`,
      "cloud.ply",
    );
    expect(headerOf(bytes)).toMatch(/^ply\n([ -~]{1,250}\n)+$/);
    expect(headerOf(bytes)).toContain(
      "comment origin 0 0 0.1 0\ncomment axis_x 1 0 0 0\ncomment axis_y 0 1 0 0\ncomment axis_z 0 0 0 1\n",
    );
    expect(headerOf(bytes)).toContain(
      "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n",
    );
    const { position, color } = readPly(bytes).attributes;
    expect(Buffer.from(position.array.buffer).equals(Buffer.from(cloud.positions.buffer))).toBe(true);
    expect(new Set(color.array).size).toBeGreaterThan(50);
    expect(bytes.equals(writePly(cloud, { ascii }))).toBe(true);
  }
});

test.each([
  ["points --points 300k", "ply"],
  ["points --points 200k --method miim --c -1+0i+0.1j", "ply"],
  ["mesh --set mandelbrot --resolution 100", "glb"],
  ["image --size 300x200 --method miim", "png"],
])("%s gives the same bytes on any number of threads", (line, ending) => {
  const [first, ...others] = ["", " --threads 1", " --threads 3"].map((threads) =>
    built.file(line + threads, `same.${ending}`),
  );
  expect(others.map((bytes) => bytes.equals(first))).toEqual([true, true]);
});

test("PLY, STL and GLB hold the same closed surface", async () => {
  const line = "mesh --set mandelbrot --resolution 48 --slice 0.1,0.2,0.3,1=0.1 --millimetres 50";
  const made = await mesh({ set: "mandelbrot", resolution: 48, slice: "0.1,0.2,0.3,1=0.1", millimetres: 50 });
  const volume = signedVolume(made.positions, made.triangles);
  expect(built.file(line, "mesh.ply").equals(writePly(made))).toBe(true);

  const glb = await file(line, "mesh.glb");
  expect((await validateBytes(new Uint8Array(glb))).issues).toMatchObject({ numErrors: 0, numWarnings: 0 });
  const [node] = (await new GLTFLoader().parseAsync(arrayBufferOf(glb), "")).scene.children;
  // Our z is glTF's y, and millimetres are its thousandths.
  node.updateMatrix();
  expect(
    new Vector3(1000, 2000, 3000).applyMatrix4(node.matrix).distanceTo(new Vector3(1, 3, -2)),
  ).toBeLessThan(1e-12);
  expect(node.material.flatShading).toBe(false);
  for (const geometry of [
    readPly(await file(line, "mesh.ply")),
    readPly(await file(`${line} --ascii`, "mesh.ply")),
    node.geometry,
  ]) {
    const { position, color } = geometry.attributes;
    const positions = Float32Array.from({ length: 3 * position.count }, (_, i) =>
      position.getComponent(Math.floor(i / 3), i % 3),
    );
    validateMesh(positions, geometry.index.array);
    expect(signedVolume(positions, geometry.index.array)).toBe(volume);
    expect(color.getX(7)).toBeCloseTo(((made.colours[21] / 255 + 0.055) / 1.055) ** 2.4, 2);
  }
  for (const flag of ["", " --ascii"]) {
    const { position } = new STLLoader().parse(arrayBufferOf(await file(line + flag, "mesh.stl"))).attributes;
    expect(signedVolume(position.array, [...Array(position.count).keys()]) / volume).toBeCloseTo(1, 9);
  }
});

test.each([
  ["points --c -1 --points 70k", points, { c: -1, points: 7e4 }],
  ["points --c -2 --points 70k", points, { c: -2, points: 7e4 }],
  ["mesh --c -1 --resolution 24 --halves", mesh, { c: -1, resolution: 24, halves: true }],
])("%s --normals writes the library's normals, and changes nothing else", async (line, make, fields) => {
  const [plain, made] = [await make(fields), await make({ ...fields, normals: true })];
  expect(plain.normals).toBeUndefined();
  const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);
  const colours = readPly(writePly(plain)).attributes.color.array;
  for (const ascii of [false, true]) {
    const bytes = await file(`${line} --normals${ascii ? " --ascii" : ""}`, "normals.ply");
    expect(bytes.equals(writePly(made, { ascii }))).toBe(true);
    const { position, normal, color } = readPly(bytes).attributes;
    expect(same(normal.array, made.normals)).toBe(true);
    expect(same(position.array.map(Math.fround), plain.positions.map(Math.fround))).toBe(true);
    expect(same(color.array, colours)).toBe(true);
  }
});

test("a smooth GLB has the mesh's normals, and one of voxels has none", async () => {
  const normalsOf = async (flags) => {
    const glb = arrayBufferOf(await file(`mesh --c -1 --resolution 16${flags}`, "shaded.glb"));
    return (await new GLTFLoader().parseAsync(glb, "")).scene.children[0].geometry.attributes.normal;
  };
  const { normals } = await mesh({ c: -1, resolution: 16, normals: true });
  expect((await normalsOf("")).clone().array).toEqual(normals);
  expect(await normalsOf(" --style voxels")).toBeUndefined();
});

test("an NPY holds the escape time at each pixel's centre, with row 0 at the top", async () => {
  const bytes = await file("image --c 0.3+0.5i --size 30x20 --view -1.5,1.5,-0.5,1.5", "times.npy");
  const start = 10 + bytes.readUInt16LE(8);
  expect(start % 64).toBe(0);
  expect(bytes.toString("latin1", 0, start)).toMatch(
    /^\x93NUMPY.{4}\{'descr': '<i4', 'fortran_order': False, 'shape': \(20, 30\), \} +\n$/s,
  );
  const scene = sceneOf({ c: "0.3+0.5i" });
  const expected = Array.from({ length: 600 }, (_, i) =>
    plainEscapeTime(scene, [-1.5 + ((i % 30) + 0.5) * 0.1, 1.5 - (Math.floor(i / 30) + 0.5) * 0.1, 0, 0]),
  );
  expect([...new Int32Array(arrayBufferOf(bytes.subarray(start)))]).toEqual(expected);
});

test.each(["iim", "miim", "tree", "boundary"])(
  "a transparent PNG by %s is opaque exactly on the set",
  async (method) => {
    const { data, width, height } = PNG.sync.read(
      await file(`image --c -1 --method ${method} --size 301x203 --background transparent`, "set.png"),
    );
    const { values } = await image({ c: -1, method, size: "301x203" });
    expect([width, height]).toEqual([301, 203]);
    expect(values.filter((value, i) => data[4 * i + 3] !== (value > 0 ? 255 : 0))).toHaveLength(0);
  },
);

const pixelsOf = async (flags) =>
  new Uint32Array(
    arrayBufferOf(PNG.sync.read(await file(`image ${flags} --size 200x150`, "colours.png")).data),
  );

test.each(["--method escape", "--method distance", "--set newton --degree 5"])(
  "a PNG with %s has many colours",
  async (flags) => {
    expect(new Set(await pixelsOf(flags)).size).toBeGreaterThan(12);
  },
);

test("--basins recolours the filled set alone, and --shading banded gives each escape time one colour", async () => {
  const { values } = await image({ c: -1, size: "200x150" });
  const [plain, basins, banded] = [
    await pixelsOf("--c -1"),
    await pixelsOf("--c -1 --basins"),
    await pixelsOf("--c -1 --shading banded"),
  ];
  const coloursAt = (pixels, time) => new Set(pixels.filter((_, i) => values[i] === time)).size;
  expect(coloursAt(plain, -1)).toBe(1);
  expect(coloursAt(basins, -1)).toBeGreaterThan(12);
  expect(values.filter((time, i) => time > 0 && basins[i] !== plain[i])).toHaveLength(0);
  for (const time of [2, 3, 4, 5]) {
    expect(coloursAt(plain, time)).toBeGreaterThan(3);
    expect(coloursAt(banded, time)).toBe(1);
  }
  expect(new Set(banded).size).toBeGreaterThan(12);
});

test.each([
  ["points --points 10", "ply"],
  ["mesh --resolution 16", "ply"],
  ["mesh --resolution 16", "glb"],
  ["image --size 8", "png"],
  ["scene", "json"],
])("--scene restores the scene of %s from its %s", async (line, ending) => {
  const flags = `${line.replace(/^\w+/, "")} --c -0.743643887037151+0.13182590420533i --palette viridis --camera 0,0,0.1,3,40,20`;
  await file(line.split(" ")[0] + flags, `saved.${ending}`, /^(note: --camera has no effect.*\n)?$/);
  expect(await json(`scene --scene saved.${ending}`)).toEqual(await json(`scene${flags}`));
});

test("flags override a preset or a link, in any letter case", async () => {
  expect(built.json("scene --preset RABBIT --method IIM --c2 -1")).toMatchObject({
    c: { c1: [-0.123, 0.745], c2: [-1, 0] },
    method: "iim",
    palette: "ocean",
  });
  expect(await json("scene --scene http://127.0.0.1:1/#version=1&c=1+i&seed=4 --seed 5")).toMatchObject({
    c: [1, 1],
    seed: 5,
  });
  expect(built.text("presets").split("\n")).toEqual(
    expect.arrayContaining(["dendrite", "symmetry-1a", "mahanta-5.3e"]),
  );
});

test("volume, measure and info print the documented names", async () => {
  expect(built.json("volume --c 0").volume).toBeCloseTo(8 / 3, 2);
  expect(await json("volume")).toMatchObject({ volume: 0, note: expect.stringContaining("thicken") });
  expect(await json("measure --c 0")).toMatchObject({
    area: expect.closeTo(Math.PI, 2),
    nai: expect.any(Number),
    aet: expect.any(Number),
  });
  expect(built.json("info --c -1")).toMatchObject({
    escapeRadius: 2,
    fixedPoints: [{ kind: "repelling" }, {}],
    cycles: [{ period: 2 }],
    attractingPeriod: 2,
    connectivity: "connected",
  });
});

test("measure's error holds the known dimension, and shrinks with the pixels", async () => {
  // The basilica's Hausdorff dimension is about 1.268.
  const [coarse, fine] = [await json("measure --c -1 --size 128"), await json("measure --c -1 --size 1024")];
  for (const { boxDimension, boxDimensionError } of [coarse, fine])
    expect(Math.abs(boxDimension - 1.268)).toBeLessThan(boxDimensionError);
  expect(fine.boxDimensionError).toBeLessThan(Math.min(0.03, coarse.boxDimensionError / 2));
});

test("a sweep's rows are what measure gives, and its shards together equal the whole", async () => {
  const flags = "--preset axioms-4 --size 64";
  const sweep = async (print, more) =>
    (
      await print(
        `sweep ${flags} --vary alpha=0.1:1:10 --vary c.im=0:0.3:2${more}`,
        /^(note: this set is a dust.*\n)?$/,
      )
    )
      .trim()
      .split("\n");
  const withoutTime = (rows) => rows.map((row) => row.replace(/,[^,]*$/, ""));
  const [header, ...rows] = await sweep(built.text, "");
  expect(header).toBe("alpha,c.im,area,nai,aet,seconds");
  expect(rows).toHaveLength(20);
  const { area, nai, aet } = await json(`measure ${flags} --alpha 0.3 --c -0.1+0.3i`);
  expect(withoutTime(rows)[5]).toBe([0.3, 0.3, area, nai, aet].join());
  const shards = [];
  for (const k of [1, 2, 3]) shards.push(...(await sweep(text, ` --shard ${k}/3`)).slice(1));
  expect(withoutTime(shards).sort()).toEqual(withoutTime(rows).sort());
});

test.each([
  ["image --size 8", "npy"],
  ["mesh --c 0 --resolution 8", "glb"],
  ["animate --mode lab --centre i --radius 0.1 --size 8 --frames 2", "gif"],
  ["sweep --size 8 --vary c=0:1:2 --shard 1/2", "csv"],
  ["info", "json"],
])("%s writes a .%s to standard output, or under any name, by --format", async (line, ending) => {
  // A sweep's row ends in its time.
  const read = (bytes) => (ending === "csv" ? String(bytes).split("\n")[0] : bytes.toString("hex"));
  const piped = execFileSync(process.execPath, [BIN, ...`${line} --format ${ending} -o -`.split(" ")]);
  expect(read(piped)).toBe(read(await file(line, `named.${ending}`)));
  expect(read(piped)).toBe(read(await file(`${line} --format .${ending.toUpperCase()}`, "other.dat")));
});

test.each([
  ["image --format stl -o -", /--format: "stl" is not known; choose png, npy/],
  ["image --format npy -o a.png", /--format: it is npy, but "a.png" ends in .png/],
  ["measure --format csv", /--format: .*choose json/],
])("%s is refused", (line, message) => {
  expect(built.run(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

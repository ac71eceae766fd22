import { describe, expect, test } from "vitest";
import { inField } from "../../src/base/input-error.ts";
import { FRESH } from "../../src/base/scratch.ts";
import { invertNorm } from "../../src/colour/mapping.ts";
import { paintRows } from "../../src/colour/paint.ts";
import { isCyclic, PALETTES } from "../../src/colour/palette-names.ts";
import { interpolatePalette, listColours } from "../../src/colour/palettes.ts";
import { formatStops } from "../../src/colour/stops.ts";
import { blendScenes } from "../../src/film/blend.ts";
import { planPainting } from "../../src/plan/picture-plan.ts";
import { placePicture } from "../../src/plan/place-picture.ts";
import { toColourOptions } from "../../src/plan/specs.ts";
import { computeChannels } from "../../src/plane/picture/channels.ts";
import { parsePaletteFile } from "../../src/scene/parse/palette-file.ts";
import { between, sceneOf } from "../support.ts";

const read = (palette) => sceneOf({ palette }).palette;

describe("a typed palette", () => {
  test.each([
    ["Spectral_r", "spectral_r"],
    ["gray", "grey"],
    ["gold", "#ffd700"],
    ["#001,#f80@0.3,white", "#000011,#ff8800@0.3,#ffffff"],
    ["red green blue", "#ff0000,#008000,#0000ff"],
    ["red; rgb(0 128 255) 25%; hsl(120deg, 100%, 25%),", "#ff0000,#0080ff@0.25,#008000"],
    ["['264653', '2a9d8f']", "#264653,#2a9d8f"],
    [["red", "rgba(0,0,255,1)"], "#ff0000,#0000ff"],
    ["red,blue,lime@0.5,black@0.5,white@0.9", "#ff0000,#0000ff@0.25,#00ff00@0.5,#000000@0.5,#ffffff@0.9"],
  ])("%j is %s", (typed, kept) => {
    expect(read(typed)).toBe(kept);
    expect(read(kept)).toBe(kept);
  });

  test.each([
    [{ palette: "magam" }, 'did you mean "magma"'],
    [{ palette: "red,bleu,green" }, 'colour 2: "bleu" is not a colour'],
    [{ palette: "red,,green" }, "colour 2"],
    [{ palette: "red,blue@1.5" }, 'colour 2: its position "1.5" must be from 0 to 1'],
    [{ palette: "red@0.5,blue@0.2" }, "colour 2: its position 0.2 comes before 0.5"],
    [{ palette: "red,#00f8" }, "is not opaque"],
    [{ palette: "red,rgb(300,0,0)" }, "outside 0 to 255"],
    [{ palette: "red,".repeat(1025) }, "1,025 colours; the limit is 1,024"],
    [{ palette: "" }, "no colours"],
    [{ range: "5,5" }, "must be below"],
    [{ background: "#12" }, "or a colour"],
  ])("bad input %# is refused with its place", (fields, message) => {
    expect(() => sceneOf(fields)).toThrow(message);
  });

  test("is written so that it reads back", () => {
    const draw = between(3);
    for (let n = 0; n < 50; n++) {
      const places = Array.from({ length: 1 + (n % 9) }, () => Math.round(draw(0, 20)) / 20).sort();
      const text = formatStops(
        places.map((at) => ({ at, colour: [0, 0, 0].map(() => Math.floor(draw(0, 256))) })),
      );
      expect(read(text)).toBe(text);
    }
  });
});

test("names have their known ends, reverse, and five are cyclic", () => {
  const ends = (name) => [listColours(name)[0], listColours(name)[255]].join(" ");
  expect(ends("jet")).toBe("0,0,128 128,0,0");
  expect(ends("spectral")).toBe("158,1,66 94,79,162");
  expect(listColours("grey").map(([red]) => red)).toEqual([...Array(256).keys()]);
  expect(listColours("viridis_r")).toEqual(listColours("viridis").reverse());
  expect(PALETTES.filter(isCyclic)).toHaveLength(5);
  for (const name of PALETTES)
    expect(isCyclic(`${name}_r`)).toBe(
      String(interpolatePalette(name)(0)) === String(interpolatePalette(name)(1)),
    );
});

describe("a palette's file", () => {
  test.each([
    ["map", "  0   0   0   black, for the inside\r\n255 128   0\r\n255 255 255\r\n\x1a"],
    [
      "gpl",
      "GIMP Palette\nName: 3 Fires\nColumns: 3\n#\n  0   0   0\t7\n255 128   0\tOrange\n255 255 255\tWhite\n",
    ],
    ["pal", "JASC-PAL\r\n0100\r\n3\r\n0 0 0\r\n255 128 0\r\n255 255 255\r\n"],
    ["shares", "# r g b\n0 0 0\n1.000e+00 5.01e-01 0\n1 1 1"],
    ["csv", "r,g,b\n0,0,0\n255,128,0\n255,255,255\n"],
    ["named columns", "My fire\n,,\nBlue,Green,Red\n0,0,0\n0,128,255\n255,255,255\n,,"],
    ["decimal commas", "0;0;0\n1;0,501;0\n1;1;1\n"],
    ["opacities", "[[0, 0, 0, 1.],\n [1, 0.501, 0, 1.],\n [1, 1, 1, 1.]]"],
    ["positions", "scalar,RGB_r,RGB_g,RGB_b\n0,0,0,0\n0.5,255,128,0\n1,255,255,255"],
    ["indices", ",r,g,b\n0,0,0,0\n1,255,128,0\n2,255,255,255"],
    ["hex", "#000000\n#FF8000\n#ffffff\n"],
    ["bare hex", "000000\nff8000\nffffff\n"],
  ])("%s", (_, text) => expect(parsePaletteFile(text)).toBe("#000000,#ff8000,#ffffff"));

  test.each([
    ["0 0 0\n1 2\n3 4 5", 'line 2: "1 2" is not red, green and blue'],
    ["GIMP Palette\n#\n0 0 0\n0 256 0", "line 4: 256 is out of range"],
    ["0 0 0\n0.5 1.2 0", "line 2: 1.2 is out of range; it must be from 0 to 1"],
    ["9 0 0 4\n3 5 5 7", "four numbers"],
    ["#N/A,0,0\n1,1,1", "line 1"],
    ["# nothing\n", "no colours"],
  ])("%j is refused", (text, message) =>
    expect(() => inField("palette", () => parsePaletteFile(text))).toThrow(message),
  );
});

describe("mappings", () => {
  /** Each pixel's escape time, smooth count and colour. */
  function paint(fields) {
    const scene = sceneOf({ set: "mandelbrot", size: 48, iterations: 30, palette: "grey", ...fields });
    const painting = planPainting(placePicture(scene), toColourOptions(scene), { isHasty: true });
    const { values, smooth } = computeChannels(painting.picture, [0, 48], ["smooth"]);
    const times = [...values].map((time, i) => ({ time, smooth: smooth[i] }));
    const bytes = new Uint8Array(paintRows(painting, [0, 48], 1, FRESH).buffer);
    return times.map((point, i) => ({ ...point, colour: [...bytes.subarray(4 * i, 4 * i + 3)] }));
  }
  const outside = (fields) => paint(fields).filter(({ time }) => time > 0);
  const unit = (t) => Math.min(1, Math.max(0, t));
  const thereAndBack = (t) => Math.acos(Math.cos(Math.PI * t)) / Math.PI;

  test.each([
    [{ mapping: "linear", range: "2,12" }, (v) => unit((v - 2) / 10)],
    [{ mapping: "sqrt", range: "2,12" }, (v) => Math.sqrt(unit((v - 2) / 10))],
    [{ mapping: "log", range: "2,20" }, (v) => unit(Math.log10(v / 2))],
    [{ mapping: "linear", range: "2,12", palette: "grey_r" }, (v) => 1 - unit((v - 2) / 10)],
    [{ mapping: "linear", range: "3,9", repeat: 3, shift: 0.25 }, (v) => thereAndBack((v - 3) / 2 + 0.25)],
    [{ mapping: "linear", range: "3,9", palette: "#000,#fff,#000" }, (v) => thereAndBack((v - 3) / 3)],
  ])("%j follows its formula, banded and smooth", (fields, formula) => {
    for (const [shading, key] of [
      ["banded", "time"],
      ["smooth", "smooth"],
    ]) {
      const errors = outside({ ...fields, shading }).map((point) =>
        Math.abs(point.colour[0] - 255 * formula(point[key])),
      );
      expect(errors.length).toBeGreaterThan(1000);
      expect(Math.max(...errors)).toBeLessThan(0.6);
    }
  });

  test.each([
    [7, 30],
    [256, 51],
    [11, 10],
  ])("steps is the papers' rule for %i colours and %i iterations", (count, iterations) => {
    const list = Array.from({ length: count }, (_, k) => `rgb(${k},0,0)`).join();
    const points = paint({ mapping: "steps", iterations, palette: count === 256 ? "grey" : list });
    const rule = (k) =>
      k < 0 ? count - 1 : Number((BigInt(count - 1) * BigInt(k - 1)) / BigInt(iterations));
    expect(points.map(({ colour }) => colour[0])).toEqual(points.map(({ time }) => rule(time)));
  });

  test("a histogram gives each part of the palette as many pixels, at any depth", () => {
    for (const view of [{}, { centre: "i", radius: 1e-30, iterations: 400 }]) {
      const greys = outside({ mapping: "histogram", ...view })
        .map(({ colour }) => colour[0])
        .sort((a, b) => a - b);
      for (const share of [0.1, 0.5, 0.9])
        expect(greys[Math.floor(share * greys.length)] / 255).toBeCloseTo(share, 1);
    }
  });
});

test("a histogram's bar has the place of a value that many points share", () => {
  const scale = [0, 0, 0, 1, 5];
  expect([0.1, 0.4, 0.625, 0.875].map(invertNorm("histogram", scale))).toEqual([0, 0, 0.5, 3]);
});

test("a keyframed shift moves evenly, and the colours go on past the range from the first frame", () => {
  const [from, to] = [sceneOf({ palette: "grey" }), sceneOf({ palette: "grey", shift: 2 })];
  expect(blendScenes(from, to, 0.25)).toMatchObject({ shift: 0.5, repeat: 1 });
  expect(blendScenes(from, to, 0)).toMatchObject({ shift: 0, repeat: 1 });
});

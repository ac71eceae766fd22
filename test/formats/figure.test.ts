// Figures, read by poppler and librsvg, and by plain patterns from their SVG.

import { spawnSync } from "node:child_process";
import { constants, deflateRawSync } from "node:zlib";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { concat } from "../../src/formats/bytes.ts";
import { pngBand } from "../../src/formats/png.ts";
import { svgFile } from "../../src/formats/svg.ts";
import { figure, image, parseScene } from "../../src/index.ts";
import { collect } from "../../src/jobs/runtime/context.ts";

const run = (program, args, input) => {
  const { status, stdout, stderr } = spawnSync(program, args, { input, maxBuffer: 1e8 });
  expect([status, String(stderr)]).toEqual([0, ""]);
  return stdout;
};
const lacks = (program) => Boolean(spawnSync(program, ["-v"]).error);

const SMALL = { mode: "lab", c: -1, iterations: 30, width: "85mm", dpi: 72, samples: 1 };
const SOLID = { preset: "tetrabrot", detail: 32, width: "85mm", dpi: 72, samples: 1 };

/** At 72 dpi a panel's pixel is one unit of the SVG. */
async function readSvg(fields, options) {
  const svg = Buffer.from(await figure({ ...fields, format: "svg" }, options)).toString();
  const texts = [...svg.matchAll(/<text x="(.*?)" y="(.*?)" font-size="(.*?)".*?>(.*?)</g)].map(
    ([, x, y, size, text]) => ({ x: +x, y: +y, size: +size, text }),
  );
  const panels = [...svg.matchAll(/translate\((\S+) (\S+)\)">\n<image.*?base64,(.*?)"/g)].map(
    ([, left, top, data]) => ({ left: +left, top: +top, ...PNG.sync.read(Buffer.from(data, "base64")) }),
  );
  const lines = [...svg.matchAll(/d="M(\S+) (\S+)L(\S+) ([^L"]+)" stroke=/g)].map((line) =>
    line.slice(1).map(Number),
  );
  return { svg, texts, panels, lines, words: texts.map(({ text }) => text) };
}

const colourAt = ({ data, width }, x, y) => [
  ...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3),
];

/** Where the tick with this label is: along the bottom, or on the left. */
function findTick({ texts, lines }, text, isBelow) {
  const labels = texts.filter((each) => each.text === text);
  const marks = lines.filter(([x, y, toX, toY]) =>
    isBelow ? x === toX && toY - y < 3 : y === toY && x - toX < 3,
  );
  const isBeside = ([x, y]) =>
    labels.some((at) =>
      isBelow
        ? Math.abs(at.x - x) < 6 && Math.abs(at.y - y - 11) < 1
        : Math.abs(at.y - y - 2.6) < 3 && Math.abs(x - at.x - 5) < 1,
    );
  return marks.findLast(isBeside)[+!isBelow];
}

test("panels have captions in the order of the cells, and one colour for one escape time", async () => {
  const base = { ...SMALL, view: [-2, 2, -2, 2], shading: "banded", scheme: "mann" };
  const { panels, words } = await readSvg({ ...base, vary: "c=-1,0.3;alpha=0.3,1" });
  expect(words.filter((text) => text[0] === "(")).toEqual([
    "(a) c = −1, α = 0.3",
    "(b) c = −1, α = 1",
    "(c) c = 0.3, α = 0.3",
    "(d) c = 0.3, α = 1",
  ]);
  expect(words.filter((text) => text === "escape time")).toHaveLength(1);
  const colours = new Map();
  for (const [k, panel] of panels.entries()) {
    const { values } = await image({
      ...base,
      c: k < 2 ? -1 : 0.3,
      alpha: k % 2 ? 1 : 0.3,
      size: panel.width,
    });
    for (const [i, time] of values.entries())
      colours.set(time, (colours.get(time) ?? new Set()).add(panel.data.readUInt32BE(4 * i)));
  }
  expect(colours.size).toBeGreaterThan(15);
  expect([...colours.values()].filter(({ size }) => size > 1)).toEqual([]);
});

test.each([
  {},
  { mapping: "log", palette: "turbo" },
  { mapping: "steps", palette: "jet" },
  { mapping: "histogram" },
])("under %j the bar has, at a tick, the colour of the points with that escape time", async (colours) => {
  const fields = { ...SMALL, c: 0.26, view: [-1.2, 1.2, -1.2, 1.2], shading: "banded", ...colours };
  const read = await readSvg({ ...fields, axes: false });
  const [panel] = read.panels;
  const { values } = await image({ ...fields, size: panel.width });
  const boxes = [...read.svg.matchAll(/d="M(\S+) [^"]*z" fill="rgb\((.*?)\)/g)];
  const times = read.words.map(Number).filter((time) => values.includes(time));
  expect(times.length).toBeGreaterThan(2);
  for (const time of times) {
    const [, , onBar] = boxes.findLast(([, from]) => +from <= findTick(read, String(time), true) + 0.01);
    expect(onBar).toBe(String(colourAt(panel, values.indexOf(time), 0)));
  }
});

test.each([
  [{}, "Re z", [1, 0]],
  [{ rotate: 90 }, "Im z", [0, 1]],
  [{ flip: true, rotate: 180 }, "Re z", [1, 0]],
])("with %j the ticks find the disc about 1 + 0.5i", async (turn, title, [across, up]) => {
  const fields = {
    formula: "4 (z - 1 - 0.5i)^2 + 1 + 0.5i",
    centre: "0.7+0.2i",
    radius: 1.3,
    interior: "red",
  };
  const read = await readSvg({ ...SMALL, ...fields, ...turn, colourBar: false });
  const [panel] = read.panels;
  const inside = Array.from({ length: panel.width * panel.height }, (_, i) => i).filter(
    (i) => String(colourAt(panel, i, 0)) === "255,0,0",
  );
  const mean = (of) => inside.reduce((sum, i) => sum + of(i) + 0.5, 0) / inside.length;
  expect(read.words.at(-2)).toBe(title);
  const [x, y] = [mean((i) => i % panel.width), mean((i) => Math.floor(i / panel.width))];
  expect(Math.abs(findTick(read, ["0.5", "1.0"][across], true) - panel.left - x)).toBeLessThan(0.3);
  expect(Math.abs(findTick(read, ["0.5", "1.0"][up], false) - panel.top - y)).toBeLessThan(0.3);
});

test("past doubles, ticks count from a point that is written out", async () => {
  // The tip of the needle, which is 0.4 units to the left of this centre.
  const centre = `-1.${"9".repeat(29)}96`;
  const fields = { set: "mandelbrot", centre, radius: 2e-30, method: "distance", iterations: 300 };
  const read = await readSvg({ ...SMALL, ...fields, background: "black" });
  expect(read.words.join(" ")).toContain("Δ is from c = −2 + 0i, in units of 10⁻³⁰.");
  const [panel] = read.panels;
  const tip = [...Array(panel.width).keys()].find((x) => colourAt(panel, x, panel.height / 2)[0] > 100);
  expect(Math.abs(findTick(read, "0.0", true) - panel.left - tip)).toBeLessThan(2.5);
  expect(read.words).not.toContain("escape time");
});

test("3D panels share a camera, have axes as vectors, and an empty one says so", async () => {
  const notes = [];
  const fields = { ...SOLID, background: "white", vary: "slice=j=0,j=0.6,j=5" };
  const { panels, words, lines } = await readSvg(fields, { onNote: (text) => notes.push(text) });
  expect(words).toEqual(expect.arrayContaining(["i₂", "empty", "(c) j = 5", "length, x"]));
  expect(notes).toEqual([expect.stringMatching(/^in \(c\), the slice at offset 5 is empty/)]);
  expect(lines.length).toBeGreaterThan(6);
  const bare = await readSvg({ ...fields, axes: false });
  expect(bare.panels.map(({ data }) => data)).toEqual(panels.map(({ data }) => data));
  // Fitted each by itself, they would be about as large.
  const [whole, thin] = panels.map(({ data }) => data.filter((byte) => byte < 250).length);
  expect(thin / whole).toBeLessThan(0.5);
});

test("rays and their labels are vectors, and leave the panel's pixels alone", async () => {
  const [plain, rayed] = await Promise.all([readSvg(SMALL), readSvg({ ...SMALL, rays: "1/3,2/3" })]);
  expect(rayed.panels[0].data.equals(plain.panels[0].data)).toBe(true);
  expect(rayed.texts.filter(({ text }) => text.includes("/3")).map(({ size }) => size)).toEqual([7, 7]);
});

test("rays on the walls, and the walls' titles, are vectors too", async () => {
  const fields = { ...SMALL, mode: "surface", detail: 32, planes: true, axes: false, colourBar: false };
  const [one, two] = await Promise.all(["1/3", "1/3,2/3"].map((rays) => readSvg({ ...fields, rays })));
  expect(two.panels[0].data.equals(one.panels[0].data)).toBe(true);
  expect(one.words).toEqual(["1/3", "component 1", "1/3", "component 2"]);
  const [fewer, more] = [one, two].map(({ svg }) => svg.match(/stroke-width="0.631"/g).length);
  expect(more).toBeGreaterThan(fewer);
});

test("methods that no cloud has are compared in 2D, with no note on what only 2D has", async () => {
  const notes = [];
  const fields = { vary: "method=miim,escape", c: -1, marks: true, dpi: 20 };
  const { words } = await readSvg(fields, { onNote: (text) => notes.push(text) });
  expect([words.includes("Re z"), notes]).toEqual([true, []]);
});

test("every format carries what makes it again", async () => {
  const fields = {
    ...SMALL,
    vary: "degree=2,3",
    columns: 1,
    labels: false,
    let: "s=2",
    formula: "s z^n + c",
    dpi: 40,
  };
  for (const format of ["pdf", "svg", "png"]) {
    const bytes = await figure({ ...fields, format });
    expect(parseScene(bytes)).toEqual(parseScene(fields));
    expect(Buffer.from(await figure(parseScene(bytes), { format })).equals(bytes)).toBe(true);
  }
  expect(() => parseScene(Buffer.from("%PDF-1.4\n"))).toThrow(/this PDF carries no scene/);
});

test.each([
  [{ vary: "c.re=0:1:11;c.im=0:1:10" }, "vary", /110 panels; the limit of a figure is 100/],
  [{ width: "500mm", dpi: 1200 }, "dpi", /pixels/],
  [{ vary: "c.re=0:1:20", columns: 20 }, "columns", /under 7 mm wide/],
  [{ width: "3 furlongs" }, "width", /mm, cm, in or pt/],
  [{ set: "mandelbrot", vary: "method=escape,iim" }, "vary", /IIM: .*Julia sets only/],
  [{ format: "eps" }, "format", /pdf/],
])("%j is refused", async (fields, field, words) => {
  await expect(figure({ ...SMALL, ...fields })).rejects.toMatchObject({
    field,
    message: expect.stringMatching(words),
  });
});

describe("other programs", () => {
  const FIGURES = {
    "a grid at 85 mm": { ...SMALL, vary: "scheme=picard-ishikawa,jungck-sp;alpha=0.125:1:4" },
    "a page": { ...SMALL, width: "17cm", vary: "c.re=-1:0:3;degree=2,3", dpi: 30 },
    "long numbers": { ...SMALL, iterations: 50, vary: "preset=deep-copy,axioms-4,deep-rose" },
    "an empty view": { ...SMALL, view: [1e5, 3e5, 0, 1e5], vary: "degree=2,3,4", width: "2in" },
    "a curve": { ...SMALL, mode: "sweep", size: 16, vary: "c.re=-1.0000001:-1:5", width: "40mm" },
    "a heat map": {
      ...SMALL,
      mode: "sweep",
      size: 16,
      vary: "scheme=picard,s,picard-ishikawa,noor;degree=2:4:3",
    },
    solids: { ...SOLID, vary: "degree=2:6:5" },
  };

  test.for(Object.keys(FIGURES))(
    "poppler finds no word of %s clipped, or on another",
    async (name, { skip }) => {
      skip(lacks("pdftotext"), "poppler is not installed");
      const fields = FIGURES[name];
      const pdf = await figure(fields);
      const page = String(run("pdftotext", ["-bbox", "-", "-"], pdf));
      const [width, height] = /<page width="(.*?)" height="(.*?)"/.exec(page).slice(1).map(Number);
      expect((25.4 * width) / 72).toBeCloseTo(parseScene(fields).width, 2);
      // Poppler's boxes have room for accents, which these words lack.
      const boxes = [...page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
        ([, ...parts]) => [+parts[0] + 0.5, +parts[1] + 1, parts[2] - 0.5, parts[3] - 0.5, parts[4]],
      );
      expect(boxes.length).toBeGreaterThan(4);
      expect(boxes.filter(([x, y, toX, toY]) => x < 0 || y < 0 || toX > width || toY > height)).toEqual([]);
      const meet = (a, b) => a !== b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
      expect(boxes.filter((a) => boxes.some((b) => meet(a, b)))).toEqual([]);
      const sizes = Array.from(
        Buffer.from(pdf)
          .toString()
          .matchAll(/\/F (\S+) Tf/g),
        ([, size]) => +size,
      );
      expect(sizes.filter((size) => size < 7 || size > 10)).toEqual([]);
    },
  );

  const MARKED = { ...SMALL, vary: "c=-1,-0.1+0.7i", marks: true, dpi: 200 };

  /** The mean difference of two pictures on white, in blocks that forgive a pixel's shift. */
  function differ(...files) {
    const [a, b] = files.map((file) => PNG.sync.read(Buffer.from(file)));
    expect(Math.abs(a.width - b.width) + Math.abs(a.height - b.height)).toBeLessThan(3);
    const onWhite = ({ data, width }, x, y, k) => {
      const at = 4 * (y * width + x);
      return 255 + ((data[at + k] - 255) * data[at + 3]) / 255;
    };
    const differences = [];
    for (let top = 0; top + 17 < a.height; top += 16) {
      for (let left = 0; left + 17 < a.width; left += 16) {
        let sum = 0;
        for (let i = 0; i < 768; i++) {
          const [x, y] = [left + (i & 15), top + ((i >> 4) & 15)];
          sum += onWhite(a, x, y, i >> 8) - onWhite(b, x, y, i >> 8);
        }
        differences.push(Math.abs(sum) / 768);
      }
    }
    return differences.reduce((sum, each) => sum + each) / differences.length;
  }

  test.for(["dark", "transparent"])(
    "poppler draws the PDF as the PNG is, on %s",
    async (background, { skip }) => {
      skip(lacks("pdftoppm"), "poppler is not installed");
      const pdf = await figure({ ...MARKED, background });
      expect(String(run("pdffonts", ["-"], pdf))).toMatch(
        /Arimo-Regular +CID TrueType +Identity-H +yes yes yes/,
      );
      expect(String(run("pdftotext", ["-", "-"], pdf))).toContain("(b) c = −0.1+0.7i");
      const drawn = run("pdftoppm", ["-r", "200", "-png", "-"], pdf);
      expect(differ(drawn, await figure({ ...MARKED, background, format: "png" }))).toBeLessThan(2);
    },
  );

  test("librsvg reads a panel of 18 MB, and text that looks like markup", async ({ skip }) => {
    skip(lacks("rsvg-convert"), "librsvg is not installed");
    const store = (lines) => deflateRawSync(lines, { level: 0, finishFlush: constants.Z_SYNC_FLUSH });
    const layout = { width: 2000, hasAlpha: false, isShaded: false };
    const bands = Array.from({ length: 30 }, (_, k) =>
      pngBand(new Int32Array(2e5).fill(8 * k), layout, store),
    );
    const text = { kind: "text", text: "</text><a>&\0", at: [0, -9], height: 5, align: 0, colour: [0, 0, 0] };
    const panels = [{ left: 0, top: 0, width: 2000, height: 3000 }];
    const sheet = { size: [20, 30], dpi: 7200, isClear: false, panels, shapes: [text] };
    const svg = concat(
      await collect(svgFile(sheet, '{"a":"</metadata>"}', async () => ({ shapes: [], bands }))),
    );
    const drawn = PNG.sync.read(run("rsvg-convert", ["-w", "20", "-h", "30"], svg));
    for (let row = 1; row < 29; row++)
      expect(Math.abs(colourAt(drawn, 10, row)[0] - 8 * row)).toBeLessThan(5);
  });

  test("librsvg draws the SVG as the PNG is", async ({ skip }) => {
    skip(lacks("rsvg-convert"), "librsvg is not installed");
    const drawn = run("rsvg-convert", ["-d", "200", "-p", "200"], await figure({ ...MARKED, format: "svg" }));
    expect(differ(drawn, await figure({ ...MARKED, format: "png" }))).toBeLessThan(2);
  });
});

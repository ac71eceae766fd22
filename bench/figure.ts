import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bicomplex, folder, median, PEAK_MEMORY, report, state } from "./measure.ts";

/** The side of a square with as many pixels as a PDF's panels. */
function findEqualSide(pdf: string): number {
  const sizes = [...readFileSync(join(folder, pdf), "latin1").matchAll(/\/Width (\d+)\/Height (\d+)/g)];
  return Math.round(Math.sqrt(sizes.reduce((sum, [, width, height]) => sum + +width * +height, 0)));
}

export async function benchFigure(): Promise<void> {
  // The panels differ so little that the middle one is a fair picture for `render`.
  const vary = "--vary c.re=-0.124:-0.122:3 --vary c.im=0.744:0.746:3";
  for (const [name, scene, formats] of [
    ["2D", "--mode lab --method escape --view -1.5,1.5,-1.5,1.5", ["pdf", "svg", "png"]],
    ["solids", "--mode surface", ["pdf"]],
  ] as const) {
    for (const format of formats) {
      const pairs = Array.from({ length: name === "2D" ? 5 : 3 }, () => [
        bicomplex(1, `figure ${scene} ${vary} -o figure.${format}`).ms,
        bicomplex(1, `render ${scene} --c -0.123+0.745i --size ${findEqualSide("figure.pdf")} -o one.png`).ms,
      ]);
      const [ours, one] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
      report(`3×3 figure of ${name}, ${format}`, ours, one, 0.67, "against a render of as many pixels");
    }
  }

  for (const [name, scene] of [
    ["2D", "--mode lab --method escape"],
    ["solids", "--mode surface --detail 256 --samples 1"],
  ]) {
    // Panels of one size, in more rows.
    for (const rows of [2, 20]) {
      const line = `figure ${scene} --vary c.re=-0.5:0:${rows} --vary c.im=0:0.5:5 -o many.pdf`;
      const { ms, stderr } = bicomplex(1, line, ["--import", PEAK_MEMORY]);
      const memory = Math.max(...stderr.map((text) => Number(text) || 0)) / 1024;
      state(`figure of ${5 * rows} panels of ${name}`, ms, `${memory.toFixed(0)} MB of memory`);
    }
  }
}

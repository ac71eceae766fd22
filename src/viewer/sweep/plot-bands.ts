import { pause } from "../../base/pause.ts";
import { DARK_BACKGROUND } from "../../colour/palettes.ts";
import type { Bands } from "../../render/camera/tile.ts";
import { plotInks } from "../../render/flat/sweep-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { createContext2d } from "../ui/context-2d.ts";

/**
 * The sweep's plot once it is whole, drawn again at the scene's size and for its background. It is copied from the
 * page, which has real fonts and has already measured the cells.
 */
export async function* plotBands(scene: Scene, signal: AbortSignal): Bands {
  while (document.querySelector(".sweep-plot[aria-busy=true]")) {
    await pause(100);
    signal.throwIfAborted();
  }
  const plot = document.querySelector(".sweep-plot")?.cloneNode(true) as SVGElement | undefined;
  if (!plot) throw new Error("there is no plot to export");
  const [width, height] = scene.size;
  const colours = plotInks(scene);
  plot.setAttribute("color", `rgb(${colours.text})`);
  plot.querySelector(".curve")?.setAttribute("color", `rgb(${colours.curve})`);
  const source = new XMLSerializer()
    .serializeToString(plot)
    .replace("<svg ", `<svg width="${width}" height="${height}" `);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  for (let top = 0; top < height; top += 256) {
    const rows = Math.min(256, height - top);
    const context = createContext2d(width, rows);
    context.fillStyle = { dark: `rgb(${DARK_BACKGROUND})`, white: "#fff", transparent: "#0000" }[
      scene.background
    ];
    context.fillRect(0, 0, width, rows);
    context.drawImage(image, 0, -top);
    yield context.getImageData(0, 0, width, rows).data;
  }
}

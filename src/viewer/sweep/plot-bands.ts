import { pause } from "../../base/pause.ts";
import { backgroundColour } from "../../colour/backgrounds.ts";
import { toHex } from "../../colour/css-colour.ts";
import type { Bands } from "../../render/camera/tile.ts";
import { plotInks } from "../../render/flat/sweep-picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { currentScene } from "../state/store.ts";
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
  const plot = document.querySelector(".sweep-plot");
  if (!plot) throw new Error("there is no plot to export");
  const [width, height] = scene.size;
  const [shown, wanted] = [currentScene(), scene].map(plotInks);
  const source = new XMLSerializer()
    .serializeToString(plot)
    .replaceAll(`(${shown.text})`, `(${wanted.text})`)
    .replaceAll(`stroke="rgb(${shown.curve})`, `stroke="rgb(${wanted.curve})`)
    .replace("<svg ", `<svg width="${width}" height="${height}" `);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  for (let top = 0; top < height; top += 256) {
    const rows = Math.min(256, height - top);
    const context = createContext2d(width, rows);
    context.fillStyle = toHex(backgroundColour(scene.background));
    if (scene.background !== "transparent") context.fillRect(0, 0, width, rows);
    context.drawImage(image, 0, -top);
    yield context.getImageData(0, 0, width, rows).data;
  }
}

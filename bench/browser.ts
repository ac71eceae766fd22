import type { Page } from "playwright-core";
import { launchBrowser, settled, startServer } from "../test/browser/harness.ts";
import { median, state } from "./measure.ts";

declare global {
  interface Window {
    pictures: number;
  }
}

/** Drags with the mouse for two seconds, and returns the gaps between the page's animation frames. */
async function gapsWhileDragging(page: Page, from: number[], reach: number): Promise<number[]> {
  const gaps = page.evaluate(async () => {
    const times = [performance.now()];
    while (times[times.length - 1] < times[0] + 2000)
      times.push(await new Promise<number>(requestAnimationFrame));
    return times.slice(2).map((time, k) => time - times[k + 1]);
  });
  await page.mouse.move(from[0], from[1]);
  await page.mouse.down();
  for (const started = performance.now(); performance.now() < started + 2000; ) {
    await page.mouse.move(from[0] + reach * Math.sin((performance.now() - started) / 300), from[1]);
  }
  await page.mouse.up();
  return gaps;
}

/** WebGL sets one fence after each picture or step, and the other renderer puts each draft at the top of its canvas. */
function countPictures(): void {
  const { fenceSync } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.fenceSync = function (...args) {
    window.pictures++;
    return fenceSync.apply(this, args);
  };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (image: ImageData, x: number, y: number) {
    if (y === 0 && this.canvas.closest(".stage")) window.pictures++;
    return Reflect.apply(putImageData, this, [image, x, y]);
  };
}

/** Marks when the status line first says that nothing is left to compute or refine. */
function markSharp(): void {
  new MutationObserver(() => {
    if (document.querySelector(".status[aria-busy=false]") && !performance.getEntriesByName("sharp").length)
      performance.mark("sharp");
  }).observe(document, { attributeFilter: ["aria-busy"], subtree: true });
}

function markControls(): void {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(".control")) return;
    performance.mark("controls");
    observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });
}

export async function benchBrowser(): Promise<void> {
  const server = await startServer();
  const browser = await launchBrowser();
  const open = async (hash: string) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
    await page.addInitScript(countPictures);
    await page.addInitScript(markControls);
    await page.addInitScript(markSharp);
    await page.goto(`${server.url}#${hash}`);
    return page;
  };
  try {
    for (const [name, hash, runs] of [
      ["first screen", "", 7],
      ["Tetrabrot", "preset=tetrabrot", 5],
    ] as const) {
      const loads: number[][] = [];
      for (let run = 0; run < runs; run++) {
        const page = await open(hash);
        // Asking the page anything would slow it.
        await new Promise((resolve) => setTimeout(resolve, 3000));
        const marks = await page.waitForFunction(() => {
          const times = ["first picture", "controls", "sharp"].map(
            (mark) => performance.getEntriesByName(mark)[0]?.startTime,
          );
          return times.every(Boolean) && times;
        });
        loads.push((await marks.jsonValue()) || []);
        await page.close();
      }
      for (const [k, what] of ["first picture", "controls", "sharp"].entries())
        state(
          `browser, ${name}, ${what}`,
          median(loads.map((times) => times[k])),
          k === 2 ? "(target 2500 ms)" : "from navigation, with an empty cache",
        );
    }

    for (const [name, hash] of [
      ["cloud", ""],
      ["2048³ surface", "preset=tetrabrot&detail=2048"],
    ]) {
      const page = await open(hash);
      await settled(page);
      const slider = await page.getByLabel("Offset slider").boundingBox();
      if (!slider) throw new Error("the page has no offset slider");
      for (const [what, from, reach] of [
        ["orbiting", [490, 300], 150],
        ["slicing", [slider.x + slider.width / 2, slider.y + 9], 15],
      ] as const) {
        await page.evaluate(() => Object.assign(window, { pictures: 0 }));
        const gaps = await gapsWhileDragging(page, [...from], reach);
        const rate = (await page.evaluate(() => window.pictures)) / 2;
        state(
          `browser, ${what} the ${name}`,
          median(gaps),
          `between frames; longest ${Math.max(...gaps).toFixed(0)} ms; ${rate} pictures a second`,
        );
        await settled(page);
      }
      await page.close();
    }
  } finally {
    await browser.close();
    server.stop();
  }
}

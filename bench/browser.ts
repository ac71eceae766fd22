import { launchBrowser, settled, startServer } from "../test/browser/harness.ts";
import { median, state } from "./measure.ts";

/** Drags with the mouse for two seconds, and returns the gaps between the page's animation frames. */
async function gapsWhileDragging(page, from: number[], reach: number): Promise<number[]> {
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

/** The viewer sets one fence after each picture or step. */
function countPictures(): void {
  const { fenceSync } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.fenceSync = function (...args) {
    window.pictures++;
    return fenceSync.apply(this, args);
  };
}

export async function benchBrowser(): Promise<void> {
  const server = await startServer();
  const browser = await launchBrowser();
  const open = async (hash: string) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
    await page.addInitScript(countPictures);
    await page.goto(`${server.url}#${hash}`);
    return page;
  };
  try {
    const times: number[] = [];
    for (let run = 0; run < 5; run++) {
      const page = await open("");
      const mark = await page.waitForFunction(
        () => performance.getEntriesByName("first points")[0]?.startTime,
        null,
        { polling: 100 },
      );
      times.push(await mark.jsonValue());
      await page.close();
    }
    state("browser, first points drawn", median(times), "from navigation, with an empty cache");

    for (const [name, hash] of [
      ["cloud", ""],
      ["2048³ surface", "preset=tetrabrot&detail=2048"],
    ]) {
      const page = await open(hash);
      await settled(page);
      const slider = await page.getByLabel("Offset slider").boundingBox();
      for (const [what, from, reach] of [
        ["orbiting", [490, 300], 150],
        ["slicing", [slider.x + slider.width / 2, slider.y + 9], 15],
      ] as const) {
        await page.evaluate(() => Object.assign(window, { pictures: 0 }));
        const gaps = await gapsWhileDragging(page, [...from], reach);
        const rate = (await page.evaluate("window.pictures")) / 2;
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

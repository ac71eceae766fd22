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
    await page.goto(`${server.url}#${hash}`);
    return page;
  };
  try {
    const loads: number[][] = [];
    for (let run = 0; run < 7; run++) {
      const page = await open("");
      // Asking the page anything would slow it.
      await new Promise((resolve) => setTimeout(resolve, 2000));
      const marks = await page.waitForFunction(() => {
        const times = ["first picture", "controls"].map(
          (name) => performance.getEntriesByName(name)[0]?.startTime,
        );
        return times.every(Boolean) && times;
      });
      loads.push(await marks.jsonValue());
      await page.close();
    }
    for (const [k, what] of ["first points on screen", "controls on screen"].entries()) {
      state(
        `browser, ${what}`,
        median(loads.map((times) => times[k])),
        "from navigation, with an empty cache",
      );
    }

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

import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";
import { describe, expect } from "vitest";
import { sceneFromBytes } from "../../src/formats/scene-file.ts";
import { commandHere } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/run.ts";
import { sceneOf } from "../support.ts";
import { launchBrowser, settled } from "./harness.ts";
import {
  button,
  capture,
  click,
  control,
  difference,
  drag,
  drop,
  save,
  sceneIn,
  set,
  shareColoured,
  statusOf,
} from "./page.ts";
import { open, sized, test } from "./viewer.ts";

const cli = commandHere(scratchFolder());
const PATIENCE = { timeout: 20_000 };

describe("with WebGL", () => {
  test("undo, redo, a reload and a new visit all keep the scene", async () => {
    const page = await open("points=20000");
    await set(page, "c", "-1");
    await drag(page, [300, 200], [380, 230]);
    const [scene, picture] = [await sceneIn(page), await capture(page)];
    await page.keyboard.press("Control+z");
    expect(await sceneIn(page)).toEqual({ ...scene, camera: null });
    await page.keyboard.press("Control+Shift+z");
    for (const load of [() => page.reload(), () => page.goto(page.url().split("#")[0])]) {
      await load();
      await settled(page);
      expect(difference(picture, await capture(page))).toBe(0);
    }
  });

  test("a tab at a plain or a damaged address keeps its own scene", async () => {
    const page = await open("mode=lab&panes=escape", { fresh: true });
    const plain = page.url().split("#")[0];
    await set(page, "c", "-1");
    await sceneIn(page);
    await page.goto(plain);
    await settled(page);
    const other = await page.context().newPage();
    await other.goto(plain);
    await set(other, "c", "0.3");
    await sceneIn(other);
    const expectC = (tab, c) => expect.poll(() => control(tab, "c").inputValue(), PATIENCE).toBe(c);

    // A new tab has no scene of its own, and takes the last one.
    const fresh = await page.context().newPage();
    await fresh.goto(`${plain}#colr=red`);
    await expectC(fresh, "0.3");

    await page.reload();
    await expectC(page, "-1");
    for (const elsewhere of [`${plain}icon.svg`, `${plain}#mode=lab&panes=escape&c=0.3`]) {
      await page.goto(elsewhere);
      if (elsewhere.includes("#")) await expectC(page, "0.3");
      await page.goBack();
      await expectC(page, "-1");
    }
    for (const load of [() => page.evaluate(() => location.assign("#colr=red")), () => page.reload()]) {
      await load();
      await page.getByText("This link could not be opened").waitFor();
      await expectC(page, "-1");
    }
  });

  test("dropped exports restore their scene; a bad file or link is explained and loses nothing", async () => {
    const page = await open(
      "points=20000&c=-0.743643887037151+0.13182590420533i&palette=viridis&camera=0.1,0,0,4,10,20",
    );
    const scene = await sceneIn(page);
    await button(page, "Export").click();
    await page.getByRole("dialog").getByLabel("Size", { exact: true }).fill("64x48");
    const files = [
      ["a.json", await save(page, "Save JSON"), scene],
      ["a.ply", await save(page, "Save PLY"), scene],
      ["a.png", await save(page, "Save PNG"), scene],
    ];
    await button(page, "Close").click();
    files.push([
      "a.glb",
      await cli.file("mesh --c -1 --resolution 16 --detail 64", "a.glb", /--detail has no effect/),
      sceneOf({ c: -1, resolution: 16, detail: 64, mode: "surface" }),
    ]);
    for (const [name, bytes, expected] of files) {
      await set(page, "c", "0");
      await drop(page, name, bytes);
      await expect.poll(() => sceneIn(page), { ...PATIENCE, message: name }).toEqual(expected);
    }
    await drop(page, "<i>new.json", Buffer.from('{"version": 99}'));
    await page.getByText(/<i>new\.json could not be opened: .*newer/).waitFor();
    await page.evaluate(() => location.assign("#colr=red"));
    await page.getByText(/link could not be opened: a scene has no field "colr"/).waitFor();
    expect(await control(page, "c").inputValue()).toBe("-1");
  });

  test.each([
    ["mode=layers&c=-1&peel=single&detail=64&resolution=16", "Save GLB", { iterations: 4 }],
    ["mode=lab&c=-1&alpha=0.5&panes=escape;escape:mann", "Save PNG", { scheme: "mann", size: [64, 48] }],
  ])(
    "a file reopens as it was shown, and tells the commands how it was made: %s",
    async (hash, name, made) => {
      const page = await open(hash);
      const scene = await sceneIn(page);
      await button(page, "Export").click();
      await control(page, "Size").fill("64x48");
      if (scene.panes) await page.getByRole("dialog").getByLabel("Pane").selectOption("1");
      const bytes = await save(page, name);
      expect(sceneFromBytes(bytes)).toMatchObject(made);
      await button(page, "Close").click();
      await set(page, "c", "0");
      await drop(page, "file", bytes);
      await expect.poll(() => sceneIn(page), PATIENCE).toEqual(scene);
    },
  );

  test("the panes of inverse iteration come back with the Julia set", async () => {
    const page = await open("method=miim&points=20000&detail=64");
    await set(page, "Set", "mandelbrot");
    await click(page, "2D lab");
    const counts = [await page.locator(".pane").count()];
    for (const name of ["julia", "mandelbrot", "newton", "julia"]) {
      await set(page, "Set", name);
      counts.push(await page.locator(".pane").count());
    }
    expect(counts).toEqual([1, 3, 1, 1, 3]);
  });

  test.each(["points=60000", "preset=tetrabrot&detail=256"])(
    "a lost WebGL context recovers: %s",
    async (hash) => {
      const page = await open(hash, { renderer: "webgl", style: sized(300, 240) });
      const before = await capture(page);
      const loser = await page
        .locator(".stage canvas")
        .evaluateHandle((canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context"));
      await loser.evaluate((extension) => extension.loseContext());
      await page.getByText("context was lost").waitFor();
      await loser.evaluate((extension) => extension.restoreContext());
      await page.getByText("context was lost").waitFor({ state: "hidden" });
      await settled(page);
      expect(difference(before, await capture(page))).toBe(0);
    },
  );

  test("a solid and a cloud each come back after the view has been resized without them", async () => {
    for (const [k, mode] of ["surface", "cloud", "surface", "cloud"].entries()) {
      const style = sized(80 + 10 * k, 80);
      const page = await open(`mode=${mode}&c=-1&detail=32&points=2000`, { renderer: "webgl", style });
      expect(shareColoured(await capture(page)), `${k}`).toBeGreaterThan(0.05);
    }
  });

  test("tables and tiles stay within the least texture that WebGL promises", async () => {
    const limit = () => {
      const { getParameter, texStorage2D, texImage2D } = WebGL2RenderingContext.prototype;
      const watch = (call) =>
        function (...args) {
          window.largest = Math.max(window.largest ?? 0, args[3], args[4]);
          return call.apply(this, args);
        };
      Object.assign(WebGL2RenderingContext.prototype, {
        getParameter(name) {
          return name === this.MAX_TEXTURE_SIZE ? 2048 : getParameter.call(this, name);
        },
        texStorage2D: watch(texStorage2D),
        texImage2D: watch(texImage2D),
      });
    };
    const page = await open("mode=surface&c=0&iterations=5&detail=4096&overlay=on&points=2000", {
      fresh: true,
      renderer: "webgl",
      style: sized(100, 80),
      before: (blank) => blank.addInitScript(limit),
    });
    expect(await statusOf(page)).toContain("2048 × ");
    expect(await page.evaluate(() => window.largest)).toBe(2048);
  });

  test("a picture of an empty slice is refused with the reason", async () => {
    const page = await open("points=20000");
    await set(page, "Offset", "9");
    await button(page, "Export").click();
    await button(page, "Save PNG").click();
    await page.getByRole("dialog").getByText("the slice at offset 9 is empty").waitFor();
  });

  test("the link of a huge set reopens after an orbit", async () => {
    const page = await open("mode=surface&a=1e-6&c=0&detail=64");
    await drag(page, [300, 200], [380, 230]);
    const [scene, picture] = [await sceneIn(page), await capture(page)];
    expect(scene.camera.distance).toBeGreaterThan(2e6);
    await page.reload();
    await settled(page);
    expect(difference(picture, await capture(page))).toBe(0);
  });

  test("crashed workers are replaced", async () => {
    const page = await open("points=20000", { fresh: true });
    const crashed = page.workers();
    for (const worker of crashed) {
      await worker.evaluate(() => {
        self.onmessage = () => {
          throw new Error("crash");
        };
      });
    }
    await set(page, "Points", "500k");
    expect(await statusOf(page)).toContain("500,000 points");
    expect(page.workers().some((worker) => !crashed.includes(worker))).toBe(true);
  });

  test.each(["points=130000", "mode=surface&c=-1&detail=512"])(
    "500 rapid changes end on the last one, with memory flat: %s",
    async (hash) => {
      const scene = `${hash}&camera=0,0,0,5,-116,20`;
      const page = await open(scene);
      const shake = async (count) => {
        await control(page, "Offset slider").evaluate(async (slider, changes) => {
          const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
          for (let k = changes - 1; k >= 0; k--) {
            setValue.call(slider, 550 - (k % 90));
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            await new Promise((resolve) => setTimeout(resolve, 2));
          }
        }, count);
        await settled(page);
        const session = await page.context().newCDPSession(page);
        // One collection may only finish a marking already under way, which leaves megabytes of garbage.
        for (let round = 0; round < 3; round++) {
          await session.send("HeapProfiler.collectGarbage");
          await page.waitForTimeout(300);
        }
        const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
        return usedSize + backingStorageSize;
      };
      const before = await shake(100);
      expect((await shake(500)) - before).toBeLessThan(6e6);
      const { offset } = (await sceneIn(page)).slice;
      expect(offset).toBe(0.2);
      const fresh = await open(`${scene}&slice=j=${offset}`, { fresh: true });
      expect(difference(await capture(page), await capture(fresh))).toBeLessThan(0.002);
    },
  );

  test("a link whose work would take minutes leaves the page free", async () => {
    const page = await open("mode=lab&panes=escape");
    await page.evaluate(() =>
      location.assign(
        "#mode=surface&scheme=kalsoom&degree=64&iterations=1000000&detail=4096&c=0.1&alpha=1e-9&beta=1e-9&gamma=1e-9",
      ),
    );
    await page.waitForTimeout(1500);
    await page.evaluate(() => location.assign("#mode=lab&c=0.25&iterations=1000000&points=100000000"));
    await page.waitForTimeout(1500);
    expect(await page.locator("[aria-busy=true]").count()).toBeGreaterThan(0);
    await button(page, "Gallery").click();
    await page.getByTitle("dendrite", { exact: true }).click();
    await settled(page);
    expect(await statusOf(page)).toContain("1,000,000 points");
  });

  test("the controls arrive even when the first picture is slow to", async () => {
    const before = (blank) => blank.route("**/*stage-*.js", () => {});
    const page = await open("points=20000", { fresh: true, settles: false, before });
    await control(page, "Points").waitFor({ timeout: 15_000 });
    expect(await page.evaluate(() => performance.getEntriesByName("first picture").length)).toBe(0);
  });

  test("a picker whose code fails to load leaves the rest of the page working", async () => {
    const before = (blank) => blank.route("**/pickers-*.js", (route) => route.abort());
    const page = await open("points=60000", { fresh: true, before });
    await page.getByText("The picker failed").waitFor({ timeout: 15_000 });
    await set(page, "c", "-1");
    expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
  });

  test("on a phone it fits, is sharp, and takes touch", async () => {
    const page = await open("points=40000&size=32", {
      fresh: true,
      hasWebGL: true,
      viewport: { width: 375, height: 667 },
      deviceScaleFactor: 2,
      hasTouch: true,
      isMobile: true,
    });
    expect(await page.locator(".stage canvas").evaluate((canvas) => canvas.width)).toBe(750);
    const session = await page.context().newCDPSession(page);
    const touch = async (...stages) => {
      for (const [k, xs] of stages.entries()) {
        await session.send("Input.dispatchTouchEvent", {
          type: k ? "touchMove" : "touchStart",
          touchPoints: xs.map((x, id) => ({ x, y: 300, id })),
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      return (await sceneIn(page)).camera;
    };
    const orbited = await touch([100], [150], [200]);
    expect(orbited.azimuth).toBeCloseTo(-151, 0);
    // The target also slides to the depth of what is aimed at.
    expect((await touch([150, 210], [135, 225], [120, 240])).distance / orbited.distance).toBeCloseTo(0.5, 1);
    await button(page, "Controls").tap();
    await set(page, "c", "-1");
    for (const view of ["Cloud", "2D lab", "Sweep"]) {
      await click(page, view);
      const sticksOut = await page.evaluate(
        () =>
          [...document.querySelectorAll("button, select, input")].filter(
            (element) => element.getBoundingClientRect().right > innerWidth,
          ).length,
      );
      expect(sticksOut, view).toBe(0);
    }
  });

  test("every control has a name, and the keyboard reaches views and help", async () => {
    const page = await open("points=20000&detail=128");
    for (const key of ["1", "2", "4", "5", "6", "e"]) {
      await page.keyboard.press(key);
      await settled(page);
      const unnamed = await page.evaluate(
        () =>
          [...document.querySelectorAll("input, select, button")].filter(
            (element) =>
              !(
                element.ariaLabel ||
                element.labels.length ||
                (element.matches("button") && element.textContent)
              ),
          ).length,
      );
      expect(unnamed, key).toBe(0);
    }
    expect((await sceneIn(page)).mode).toBe("sweep");
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await page.keyboard.press("?");
    await page.getByRole("dialog").getByText("Play or pause the slice").waitFor();
    expect(await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle)).toBe("solid");
  });

  test("it works on a static host under a sub-path, and asks nothing of any other", async () => {
    const files = sirv("dist");
    const host = createServer((request, response) => files(request, response)).listen(0, "127.0.0.1");
    await once(host, "listening");
    const url = `http://127.0.0.1:${host.address().port}/viewer/`;
    const strays = [];
    const watch = (page) => {
      page.context().on("request", (request) => request.url().startsWith(url) || strays.push(request.url()));
      page.context().on("response", (response) => response.ok() || strays.push(response.url()));
    };
    try {
      const page = await open("points=60000", { fresh: true, hasWebGL: true, url, before: watch });
      expect(shareColoured(await capture(page))).toBeGreaterThan(0.02);
      for (const name of ["2D lab", "Gallery"]) await click(page, name);
      await expect
        .poll(() =>
          page
            .locator("img.thumbnail")
            .first()
            .evaluate((image) => image.naturalWidth),
        )
        .toBe(320);
      expect(strays).toEqual([]);
    } finally {
      host.close();
    }
  });
});

describe("without WebGL", () => {
  test("the 3D views are drawn all the same", async ({ onTestFinished }) => {
    const browser = await launchBrowser(["--disable-3d-apis"]);
    onTestFinished(() => browser.close());
    const page = await open("mode=lab&c=-1&points=60000&detail=128", {
      fresh: true,
      browser,
      hasWebGL: true,
    });
    for (const view of ["Cloud", "Surface"]) {
      await click(page, view);
      expect(shareColoured(await capture(page)), view).toBeGreaterThan(0.04);
    }
  });
});

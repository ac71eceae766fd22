// Playwright drives only its own build of Firefox, so this test uses Puppeteer, which speaks WebDriver BiDi.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";
import { expect, test } from "vitest";
import { pause } from "../../src/base/pause.ts";
import { commandIn, scratchFolder } from "../cli/run.ts";
import { startServer } from "./harness.ts";
import { difference, shareColoured } from "./page.ts";

const folder = scratchFolder();
const cli = commandIn(folder);
const PATIENCE = { timeout: 60_000 };

const executablePath =
  process.env.FIREFOX_PATH ||
  ["firefox-esr", "firefox"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((each) => join(each, name)))
    .find((path) => existsSync(path));

test("Firefox shows the first screen, and from one file a solid and the lab, and saves the command's picture", async (context) => {
  context.skip(!executablePath, "Firefox is not installed: put it on the PATH, or name it in FIREFOX_PATH");
  const server = await startServer();
  context.onTestFinished(() => void server.stop());
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    defaultViewport: { width: 900, height: 560 },
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder },
  });
  context.onTestFinished(() => browser.close());
  const [page] = await browser.pages();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));

  const click = (name) => page.locator(`::-p-xpath(//button[.="${name}"])`).click();
  async function expectPicture(status, selector, leastColoured) {
    const isDone = (text) =>
      document.querySelector(".view:not([inert]) .status")?.textContent.includes(text) &&
      !document.querySelector("[aria-busy=true]");
    await page.waitForFunction(isDone, PATIENCE, status);
    await pause(100);
    const picture = PNG.sync.read(Buffer.from(await (await page.$(selector)).screenshot()));
    expect(shareColoured(picture), status).toBeGreaterThan(leastColoured);
  }

  await page.goto(server.url);
  await expectPicture("1,000,000 points", ".stage", 0.02);
  cli.file("page --preset tetrabrot --detail 128", "solid.html");
  await page.goto(pathToFileURL(join(folder, "solid.html")).href);
  await expectPicture("voxels", ".stage", 0.08);
  await click("2D lab");
  await expectPicture("Mandelbrot set", ".pane-picture", 0.2);

  await click("Export");
  await page.locator("dialog input").fill("120x80");
  await click("Save PNG");
  const read = () => PNG.sync.read(readFileSync(join(folder, "bicomplex.png")));
  await expect.poll(() => read().width, PATIENCE).toBe(120);
  const written = cli.file("render --mode lab --set mandelbrot --size 120x80", "picture.png");
  expect(difference(read(), PNG.sync.read(written))).toBe(0);
  expect(errors).toEqual([]);
});

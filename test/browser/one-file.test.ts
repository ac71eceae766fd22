import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { htmlFile } from "../../src/formats/html.ts";
import { sceneFromBytes } from "../../src/formats/scene-file.ts";
import { INITIAL_SCENE } from "../../src/scene/schema/scene.ts";
import { commandIn, scratchFolder } from "../cli/run.ts";
import { settled } from "./harness.ts";
import { button, capture, save, shareColoured, statusOf } from "./page.ts";
import { open, test } from "./viewer.ts";

const folder = scratchFolder();
const cli = commandIn(folder);
const urlOf = (name) => pathToFileURL(join(folder, name)).href;
const SCENE = "--preset tetrabrot --detail 64";

test("the file opens on its scene from disk, asks for nothing, and saves itself", async () => {
  const written = cli.file(`page ${SCENE}`, "solid.html");
  expect(written.length).toBeLessThan(5e6);
  expect(cli.json("scene --scene solid.html")).toEqual(cli.json(`scene ${SCENE}`));

  const asked = [];
  const before = async (page) => {
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || asked.push(request.url()));
    await page.addInitScript(() => localStorage.setItem("bicomplex-viewer:scene", '{"mode":"lab"}'));
  };
  const page = await open("", {
    fresh: true,
    hasWebGL: true,
    url: urlOf("solid.html"),
    before,
    offline: true,
  });
  expect(await statusOf(page)).toContain("voxels");
  expect(shareColoured(await capture(page))).toBeGreaterThan(0.08);
  expect((await save(page, "Save HTML")).equals(written)).toBe(true);

  await page.keyboard.press("Escape");
  await button(page, "Gallery").click();
  await page
    .locator("dialog img")
    .first()
    .evaluate((image) => image.decode());
  await page.keyboard.press("Escape");
  await button(page, "Help").click();
  const notices = await page
    .getByRole("link", { name: "licences" })
    .evaluate(async ({ href }) => (await fetch(href)).text());
  expect(notices).toBe(readFileSync("dist/viewer/THIRD-PARTY-NOTICES.md", "utf8").replaceAll("\r\n", "\n"));
  expect(asked).toEqual([urlOf("solid.html")]);

  const cut = written.subarray(0, -1e5);
  writeFileSync(join(folder, "cut.html"), cut);
  await page.goto(urlOf("cut.html"));
  expect(await page.getByRole("alert").textContent()).toContain("cut short");
});

test("the served viewer saves the command's file, and a scene's text stays text in one", async () => {
  const page = await open("mode=lab&c=-1", { fresh: true });
  const saved = await save(page, "Save HTML");
  expect(saved.equals(cli.file("page --mode lab --c -1", "lab.html"))).toBe(true);

  const formula = "</script><script>document.title = 'out'</script><!-- $& $'";
  const hostile = htmlFile(readFileSync("dist/viewer/page.html", "utf8"), { ...INITIAL_SCENE, formula });
  expect(() => sceneFromBytes(Buffer.from(hostile))).toThrow(expect.objectContaining({ field: "formula" }));
  writeFileSync(join(folder, "text.html"), hostile);
  await page.goto(`${urlOf("text.html")}#mode=lab`);
  await settled(page);
  const read = () => [
    document.title,
    JSON.parse(document.getElementById("bicomplex-scene").textContent).formula,
  ];
  expect(await page.evaluate(read)).toEqual(["Bicomplex viewer", formula]);
});

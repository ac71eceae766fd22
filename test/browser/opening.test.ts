import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { HEAD_BYTES } from "../../src/formats/scene-file.ts";
import { button, runViewer, sceneIn } from "./page.ts";

const open = runViewer();

test("a large PNG with its scene last opens, and the page on disk says why it cannot start", async () => {
  const page = await open("mode=lab&panes=escape");
  const text = Buffer.from('\0\0\0\0tEXtbicomplex-scene\0{"c":-1}\0\0\0\0\0\0\0\0IEND\0\0\0\0');
  text.writeUInt32BE(24);
  const buffer = Buffer.concat([Buffer.from("\x89PNG", "latin1"), Buffer.alloc(2.5 * HEAD_BYTES), text]);
  await button(page, "Export").click();
  await page.getByLabel("Open a file").setInputFiles({ name: "a.png", mimeType: "image/png", buffer });
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  expect((await sceneIn(page)).c).toEqual([-1, 0, 0, 0]);

  await page.goto(pathToFileURL(resolve("dist/viewer/index.html")).href);
  expect(await page.getByRole("alert").textContent()).toMatch(/from a file on disk.*bicomplex serve/);
});

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { HEAD_BYTES } from "../../src/formats/scene-file.ts";
import { button, sceneIn } from "./page.ts";
import { open, test } from "./viewer.ts";

async function choose(page, name, buffer) {
  await button(page, "Export").click();
  await page.getByLabel("Open a file").setInputFiles({ name, mimeType: "text/plain", buffer });
  await page.getByRole("dialog").waitFor({ state: "hidden" });
}

test("a large PNG with its scene last opens, a file with none changes nothing, and the page on disk explains itself", async () => {
  const page = await open("mode=lab&panes=escape");
  const text = Buffer.from('\0\0\0\0tEXtbicomplex-scene\0{"c":-1}\0\0\0\0\0\0\0\0IEND\0\0\0\0');
  text.writeUInt32BE(24);
  const buffer = Buffer.concat([Buffer.from("\x89PNG", "latin1"), Buffer.alloc(2.5 * HEAD_BYTES), text]);
  await choose(page, "a.png", buffer);
  for (const [k, empty] of ["{}", "https://example.org/"].entries()) {
    await choose(page, `${k}.txt`, Buffer.from(empty));
    await page.getByText(`${k}.txt could not be opened`).waitFor();
  }
  expect((await sceneIn(page)).c).toEqual([-1, 0, 0, 0]);

  const url = pathToFileURL(resolve("dist/viewer/index.html")).href;
  const onDisk = await open("", { fresh: true, settles: false, url });
  expect(await onDisk.getByRole("alert").textContent()).toMatch(/from a file on disk.*bicomplex serve/);
});

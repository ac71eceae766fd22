import { expect } from "vitest";
import { settled } from "./harness.ts";
import { capture, difference, unfold } from "./page.ts";
import { open, test } from "./viewer.ts";

/** Notes the name of each task that the page gives to a worker. */
const listTasks = (page) =>
  page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.tasks = [];
    Worker.prototype.postMessage = function (request, buffers) {
      window.tasks.push(request.name);
      postMessage.call(this, request, buffers);
    };
  });

test("new colours and light are painted from the kept channels, as a reload draws them", async () => {
  const page = await open("mode=lab&panes=escape&set=mandelbrot");
  await page.getByLabel("Carved look").click();
  await settled(page);
  const carved = await capture(page, ".plane");
  await listTasks(page);
  await page.getByLabel("Copper look").click();
  await unfold(page, "Colouring");
  for (const [label, text] of [
    ["Light across", "70"],
    ["Outline", "2"],
  ]) {
    await page.getByRole("textbox", { name: label }).fill(text);
    await page.keyboard.press("Enter");
  }
  await expect.poll(() => page.url()).toContain("outline=2");
  await settled(page);
  const repainted = await capture(page, ".plane");
  expect(new Set(await page.evaluate(() => window.tasks))).toEqual(new Set(["fitPicture", "repaintPane"]));
  expect(difference(carved, repainted)).toBeGreaterThan(0.2);
  await page.reload();
  await settled(page);
  expect(difference(repainted, await capture(page, ".plane"))).toBe(0);
});

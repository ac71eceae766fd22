import { expect } from "vitest";
import { settled } from "./harness.ts";
import { button, capture, control, difference, drag, drop, sceneIn, set } from "./page.ts";
import { open, test } from "./viewer.ts";

const LAB = "mode=lab&set=mandelbrot&panes=escape&palette=%23000000,%23ffffff";
const paletteIn = async (page) => (await sceneIn(page)).palette;

async function findStrip(page) {
  const strip = page.locator(".palette-strip");
  await strip.scrollIntoViewIfNeeded();
  const { x, y, width } = await strip.boundingBox();
  return (share, down = 10) => [x + share * width, y + down];
}

test("stops are added, dragged past each other, recoloured and removed, and each step undoes", async () => {
  const page = await open(LAB);
  const before = await capture(page, ".pane .plane");
  const at = await findStrip(page);
  await page.mouse.click(...at(0.2));
  expect(await paletteIn(page)).toMatch(/^#000000,#3[234]3[234]3[234]@0\.(2|19|20)\d*,#ffffff$/);
  await control(page, "Colour of the stop").fill("#ff0000");
  await page.waitForTimeout(900);
  await drag(page, at(0, 28), at(0.6, 28));
  const dragged = await paletteIn(page);
  expect(dragged).toMatch(/^#ff0000@0\.\d+,#000000@0\.(6|59|60)\d*,#ffffff$/);
  await settled(page);
  expect(difference(before, await capture(page, ".pane .plane"))).toBeGreaterThan(0.3);

  await page.waitForTimeout(900);
  await page.keyboard.press("End");
  expect(await paletteIn(page)).toMatch(/,#000000@1,#ffffff$/);
  await page.keyboard.press("Delete");
  expect(await paletteIn(page)).toMatch(/^#ff0000@[\d.]+,#ffffff$/);
  for (let k = 0; k < 2; k++) await page.keyboard.press("Control+z");
  expect(await paletteIn(page)).toBe(dragged);
  await page.reload();
  expect(await paletteIn(page)).toBe(dragged);
});

test("a finger adds a stop", async () => {
  const page = await open(LAB, { hasTouch: true });
  await page.touchscreen.tap(...(await findStrip(page))(0.75));
  expect((await paletteIn(page)).split(",")).toHaveLength(3);
  await button(page, "Remove").tap();
  expect(await paletteIn(page)).toBe("#000000,#ffffff");
});

test("a dropped palette changes only the colours, and a bad one or a bad range says where it is wrong", async () => {
  const page = await open(LAB);
  await drop(page, "fire.txt", Buffer.from("0 0 0\n1 0.5 0\n"));
  await page.getByText("The colours are from fire.txt").waitFor();
  expect(await sceneIn(page)).toMatchObject({ set: "mandelbrot", palette: "#000000,#ff8000" });
  await drop(page, "bad.map", Buffer.from("0 0 0\n300 0 0\n"));
  await page.getByText("line 2: 300 is out of range").waitFor();
  await set(page, "Range", "9,2");
  await page.getByText("must be below its high end").waitFor();
  expect(await paletteIn(page)).toBe("#000000,#ff8000");
});

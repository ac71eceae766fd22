import { PNG } from "pngjs";
import { expect } from "vitest";
import { sceneFromBytes } from "../../src/formats/scene-file.ts";
import { commandHere } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/run.ts";
import { button, control, difference, save, set } from "./page.ts";
import { open, test } from "./viewer.ts";

const cli = commandHere(scratchFolder());
const inDialog = (page, label) => page.getByRole("dialog").getByLabel(label, { exact: true });

/** The arguments, without the output. */
async function copy(page, name) {
  await button(page, name).click();
  const line = await page.getByText(/bicomplex \w+ .*-o /).textContent();
  return /bicomplex (.*)/
    .exec(line)[1]
    .replaceAll("'", "")
    .replace(/ -o \S+/, "");
}

/** Of a text STL, by the divergence theorem. */
function enclosedVolume(bytes) {
  const points = [...String(bytes).matchAll(/vertex (.*)/g)].map(([, text]) => text.split(" ").map(Number));
  let volume = 0;
  for (let k = 0; k < points.length; k += 3) {
    const [a, b, c] = points.slice(k, k + 3);
    for (const [x, y, z] of ["012", "120", "201"]) volume += (a[x] * (b[y] * c[z] - b[z] * c[y])) / 6;
  }
  return volume;
}

test("a mesh's form explains the cut and the volume, takes an empty length, and copies all that it says", async () => {
  const page = await open("mode=surface&c=0&detail=64&resolution=32&cut=z");
  await button(page, "Export").click();
  await page.getByText("The cut is only for pictures").waitFor();
  await page.getByText("encloses more than the volume in the status line").waitFor();
  await inDialog(page, "Longest side in mm").fill("");
  await page.getByLabel("As text, not binary").check();
  const grown = enclosedVolume(await save(page, "Save STL"));
  await inDialog(page, "Thicken by").fill("0");
  const bare = await save(page, "Save STL");
  // Two cylinders of radius 1 that cross, halved by the change of coordinates.
  expect(enclosedVolume(bare) / (8 / 3)).toBeCloseTo(1, 1);
  expect(grown / (8 / 3)).toBeGreaterThan(1.1);
  const written = await cli.file(await copy(page, "Copy mesh command"), "a.stl", /cut is only for pictures/);
  expect(written.equals(bare)).toBe(true);
});

test("the dialog shows that it scrolls, and shows errors that it would cover", async () => {
  const page = await open("mode=surface&c=0&detail=64");
  await button(page, "Export").click();
  await page.getByText("More below").waitFor();
  await page.locator(".dialog-body").evaluate((body) => body.scrollTo(0, body.scrollHeight));
  await page.getByText("More below").waitFor({ state: "hidden" });
  await page.evaluate(() => location.assign("#colr=red"));
  // A click lands only on what nothing covers.
  await page.getByText("This link could not be opened").click({ timeout: 5000 });
});

test("Escape cancels a film and says so; the form is kept, and the film has its background", async () => {
  const page = await open("mode=surface&c=0&detail=32");
  await button(page, "Export").click();
  await control(page, "Film size").fill("48x32");
  await control(page, "Frames").fill("100000");
  await page.getByRole("dialog").getByLabel("Format").selectOption("GIF");
  await page.getByRole("dialog").getByLabel("Background").selectOption("white");
  await button(page, "Orbit").click();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").getByText("Cancelled.").waitFor();
  await button(page, "Orbit").click();
  await button(page, "Close").click();
  await page.getByText("The export was cancelled").waitFor();
  await set(page, "c", "-1");
  await button(page, "Export").click();
  expect(await control(page, "Frames").inputValue()).toBe("100000");
  await control(page, "Frames").fill("2");
  const line = "animate --mode surface --c -1 --detail 32 --size 48x32 --frames 2 --background white";
  expect((await save(page, "Orbit")).equals(await cli.file(line, "orbit.gif"))).toBe(true);
});

test("what is exported of a bicomplex c names its plane, and a lone pane is smooth and has square pixels", async () => {
  const c = "--c -0.5+0i+0.4j";
  const page = await open("mode=lab&panes=escape&c=-0.5+0i+0.4j&view=-2,2,-2,2");
  await button(page, "Export").click();
  await inDialog(page, "Size").fill("120x60");
  const saved = await save(page, "Save PNG");
  for (const line of [
    await copy(page, "Copy command"),
    `image ${c} --component 1 --size 120x60 --view -4,4,-2,2 --samples 4`,
  ])
    expect(PNG.sync.read(await cli.file(line, "a.png")).data.equals(PNG.sync.read(saved).data), line).toBe(
      true,
    );
  const rough = await cli.file(`image ${c} --component 1 --size 120x60 --view -4,4,-2,2`, "a.png");
  expect(difference(PNG.sync.read(rough), PNG.sync.read(saved))).toBeGreaterThan(0);

  await button(page, "Copy link").click();
  await page.getByText(/#version=.*component=1/).waitFor();
  for (const file of [saved, await save(page, "Save JSON")]) expect(sceneFromBytes(file).component).toBe(1);
  await control(page, "Film size").fill("32x32");
  await control(page, "Frames").fill("2");
  expect((await save(page, "Zoom to here")).length).toBeGreaterThan(100);
});

import { BufferSource, Input, MP4, WEBM } from "mediabunny";
import { expect } from "vitest";
import { textOf } from "../../src/scene/schema/fields.ts";
import { sceneAtKeyframe } from "../../src/scene/schema/scene.ts";
import { commandHere } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/run.ts";
import { settled } from "./harness.ts";
import { button, click, control, save, sceneIn, set } from "./page.ts";
import { open, test } from "./viewer.ts";

const cli = commandHere(scratchFolder());

async function prepare(page, frames) {
  await button(page, "Export").click();
  await control(page, "Film size").fill("96x64");
  await control(page, "Frames").fill(frames);
}

test("one click saves a film, in each format that the browser has, and a long one can be cancelled", async () => {
  const page = await open("preset=tetrabrot&detail=64");
  await prepare(page, "6");
  const format = page.getByRole("dialog").getByLabel("Format");
  await expect.poll(() => format.locator("option").allTextContents()).toContain("WebM");
  for (const name of await format.locator("option").allTextContents()) {
    await format.selectOption(name);
    const bytes = await save(page, "Orbit");
    if (name === "GIF") {
      expect(
        bytes.equals(
          await cli.file("animate --preset tetrabrot --detail 64 --size 96x64 --frames 6", "orbit.gif"),
        ),
      ).toBe(true);
      continue;
    }
    const track = await new Input({
      source: new BufferSource(bytes),
      formats: [MP4, WEBM],
    }).getPrimaryVideoTrack();
    expect([track.displayWidth, (await track.computePacketStats()).packetCount], name).toEqual([96, 6]);
  }
  await control(page, "Frames").fill("100000");
  await button(page, "Trip through 4D").click();
  await button(page, "Cancel").click();
  await page.getByText("Cancelled.").waitFor();
});

test("a slow zoom of the page is the command's", async () => {
  const page = await open("mode=lab&set=mandelbrot&centre=-0.5&radius=0.6");
  await prepare(page, "24");
  await page.getByRole("dialog").getByLabel("Format").selectOption("GIF");
  const line = "animate --mode lab --set mandelbrot --centre=-0.5 --radius 0.6 --size 96x64 --frames 24";
  expect((await save(page, "Zoom to here")).equals(await cli.file(line, "zoom.gif"))).toBe(true);
});

test("keyframes are added, retimed, reordered, scrubbed and previewed, and are part of the link", async () => {
  const page = await open("mode=surface&c=0&detail=64");
  await button(page, "Export").click();
  await click(page, "Edit keyframes…");
  await click(page, "Add keyframe");
  await set(page, "c", "-1");
  await click(page, "Add keyframe");
  await set(page, "Seconds to keyframe 2", "0.5");
  await control(page, "Time in the film").fill("0.25");
  await settled(page);
  expect(await sceneIn(page)).toMatchObject({ c: [-0.25, 0, 0, 0], frames: 15 });
  await click(page, "Move keyframe 1 later");
  await button(page, "Preview").click();
  await expect.poll(() => control(page, "c").inputValue(), { timeout: 20_000 }).toBe("0");
  expect((await sceneIn(page)).keyframes).toMatchObject([
    { time: 0, c: "-1" },
    { time: 0.5, c: "0" },
  ]);
  await prepare(page, "3");
  await page.getByRole("dialog").getByLabel("Format").selectOption("GIF");
  expect(String((await save(page, "Keyframes")).subarray(0, 6))).toBe("GIF89a");
});

test("keyframes outlast renamed constants, a gallery card and a link", async () => {
  const keyframes = encodeURIComponent('[{"time":0},{"time":1,"let":"s=2"}]');
  const page = await open(`mode=lab&panes=escape&formula=s*z^2+c&let=s=1&keyframes=${keyframes}`);
  const listFormulas = async () => {
    const scene = await sceneIn(page);
    const shown = scene.keyframes.map((keyframe) => sceneAtKeyframe(scene, keyframe));
    return shown.map((each) => `${each.formula}, ${textOf(each, "let")}, ${textOf(each, "c")}`);
  };
  await button(page, "Export").click();
  await click(page, "Edit keyframes…");
  await page.getByRole("textbox", { name: "Function" }).fill("t*z^2+c");
  await page.getByRole("textbox", { name: "Constants" }).fill("t=3");
  await click(page, "Add keyframe");
  const expected = ["s*z^2+c, s=1, i", "s*z^2+c, s=2, i", "t*z^2+c, t=3, i"];
  expect(await listFormulas()).toEqual(expected);

  await button(page, "Gallery").click();
  await click(page, "Figure 1.1 (mahanta-1.1)");
  expect(await listFormulas()).toEqual(expected);
  await page.evaluate(() => location.assign("#mode=lab&panes=escape&c=0"));
  await click(page, "Bring them back");
  expect(await listFormulas()).toEqual(expected);
  await click(page, "Show keyframe 2");
  expect(await sceneIn(page)).toMatchObject({ formula: "s*z^2+c", let: { s: [2, 0] } });
});

import { expect } from "vitest";
import { sceneFromBytes } from "../../src/formats/scene-file.ts";
import { commandHere } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/run.ts";
import { button, control, drop, save } from "./page.ts";
import { open, test } from "./viewer.ts";

const cli = commandHere(scratchFolder());

const wordsOf = (svg) => Array.from(String(svg).matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);

test("Export previews a figure, copies its command, and takes its settings back from the file", async () => {
  const page = await open("mode=lab&c=-1&panes=escape;distance");
  const openFigure = async () => {
    await button(page, "Export").click();
    await button(page, "Figure for a paper…").click();
  };
  await openFigure();
  await control(page, "Printed width").fill("3 ells");
  await page.getByText("must be a length").waitFor();
  await control(page, "Printed width").fill("3in");
  await control(page, "Pixels an inch").fill("60");
  await page.locator(".figure-preview[aria-busy=false] img").evaluate((image) => image.decode());
  expect(wordsOf(await save(page, "Save SVG"))).toContain("(b) Distance");

  await page.getByRole("combobox", { name: "Show" }).selectOption("a panel for each value");
  await control(page, "Vary").fill("c=-1,0.25");
  const saved = await save(page, "Save SVG");
  await button(page, "Copy figure command").click();
  const [, line] = /bicomplex (.*) -o /.exec(await page.getByText(/bicomplex figure .*-o /).textContent());
  const written = await cli.file(line.replaceAll("'", ""), "a.svg");
  expect(wordsOf(written)).toEqual(wordsOf(saved));
  expect(sceneFromBytes(written)).toEqual(sceneFromBytes(saved));

  await page.keyboard.press("Escape");
  await drop(
    page,
    "b.pdf",
    await cli.file("figure --mode lab --vary degree=3,5 --width 50mm --dpi 30", "b.pdf"),
  );
  await page.waitForFunction(() => location.hash.includes("width=50mm"));
  await openFigure();
  expect(await control(page, "Vary").inputValue()).toBe("degree=3,5");
  expect(await control(page, "Printed width").inputValue()).toBe("50mm");
});

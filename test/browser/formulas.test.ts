import { expect } from "vitest";
import { image } from "../../src/index.ts";
import { settled } from "./harness.ts";
import { button, capture, click, control, difference, save, sceneIn, set } from "./page.ts";
import { open, test } from "./viewer.ts";

const picture = (page) => capture(page, ".pane-picture");

async function type(page, label, text) {
  await control(page, label).fill(text);
  await settled(page);
}

test("Custom starts from the scheme's text, and a fault is marked while the last picture stays", async () => {
  const page = await open("mode=lab&scheme=mann&alpha=0.8&c=0.2i&view=-2,2,-2,2&iterations=30");
  await set(page, "Scheme", "custom");
  expect(await control(page, "Steps").inputValue()).toBe("(1-α) z + α Q(z)");
  const polynomial = await picture(page);

  await type(page, "Function", "sin(z²) + λ c");
  expect(await page.locator(".marked-text mark").textContent()).toBe("λ");
  expect(await page.getByRole("alert").textContent()).toContain("at character 11");
  expect(difference(await picture(page), polynomial)).toBe(0);

  await click(page, "Make lambda a constant");
  expect(await page.locator(".formula p").first().textContent()).toBe("Q(z)=sin(z2)+λc");
  const sine = await picture(page);
  expect(difference(sine, polynomial)).toBeGreaterThan(0.05);
  await set(page, "λ", "4");
  expect(difference(await picture(page), sine)).toBeGreaterThan(0.02);
  expect(await sceneIn(page)).toMatchObject({ formula: "sin(z²) + λ c", let: { lambda: [4, 0] } });

  await type(page, "Function", "<img src=x>");
  expect(await page.locator(".panel img").count()).toBe(0);
});

test("a formula gives the same numbers in the browser as in Node", async () => {
  const fields = {
    formula: "c sin(z) + 0.1 log(z)^1.5 - tanh(exp(z))/9",
    c: "1+0.3i",
    size: "96x96",
    view: "-3,3,-3,3",
  };
  const page = await open(
    `mode=lab&${Object.entries(fields)
      .map(([name, text]) => `${name}=${encodeURIComponent(text)}`)
      .join("&")}`,
  );
  await button(page, "Export").click();
  await control(page.getByRole("dialog"), "Size").fill(fields.size);
  const counts = new Int32Array(new Uint8Array(await save(page, "Save NPY")).buffer, 128);
  expect(counts).toEqual((await image(fields)).values);
  expect(new Set(counts).size).toBeGreaterThan(20);
});

test("unfinished text outlasts a constant's move and another scheme, and Escape takes it back", async () => {
  const page = await open(
    "mode=lab&panes=escape&iterations=20&formula=u z^2 + c&steps=Q(Q(z))&let=s=0.5;u=2s",
  );
  await type(page, "Function", "u z^3 + c");
  await type(page, "Function", "u z^3 + k");
  expect(await page.getByRole("alert").textContent()).toContain("add it to Constants");
  await set(page, "s", "0.75");
  expect(await control(page, "Function").inputValue()).toBe("u z^3 + k");
  expect(await control(page, "Constants").inputValue()).toBe("s=0.75; u=2s");
  expect(await control(page, "u").inputValue()).toBe("1.5");

  await type(page, "Function", "u z^4");
  await type(page, "Function", "u z^4 +");
  await control(page, "Function").press("Escape");
  expect(await control(page, "Function").inputValue()).toBe("u z^3 + c");
  expect(await page.getByRole("alert").count()).toBe(0);

  await type(page, "Steps", "Q(Q(z)) + (");
  await set(page, "Scheme", "mann");
  await set(page, "Map", "built-in");
  expect((await sceneIn(page)).let).toBe(null);
  await set(page, "Scheme", "custom");
  expect(await control(page, "Steps").inputValue()).toBe("Q(Q(z)) + (");
  await set(page, "Map", "built-in");
  await set(page, "Map", "custom");
  expect(await sceneIn(page)).toMatchObject({ formula: "u z^3 + c", steps: "Q(Q(z))", let: { u: "2s" } });
});

test("panes of inverse iteration give way to a function that is no polynomial, and come back", async () => {
  const page = await open(
    "mode=lab&method=miim&panes=iim,miim,escape&points=2000&iterations=20&formula=z^2 + c",
  );
  await type(page, "Function", String.raw`\frac{z^2}{2} + c \sin z`);
  expect(await page.locator(".pane-picture").count()).toBe(1);
  await type(page, "Function", "z^3 + c");
  expect(await page.locator(".pane-picture").count()).toBe(3);
});

test.each(["preset=newton-trap", "mode=lab&formula=conj(z)^2 + c&c=-1"])(
  "the Cycles tab lists the attracting 2-cycle of %s",
  async (hash) => {
    const page = await open(`${hash}&period=2`);
    expect(await page.getByRole("row").allTextContents()).toContainEqual(
      expect.stringMatching(/^2attracting/),
    );
  },
);

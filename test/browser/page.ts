import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { sceneFromText } from "../../src/formats/scene-file.ts";
import { settled } from "./harness.ts";

const COVERING =
  ".hint, .card, .gizmo, .cut-handle, .view-buttons, .plane svg { visibility: hidden !important } :focus-visible::after { display: none } :focus-visible { outline: 0 !important }";

/** What the view shows, without the controls that lie over it, and its pixels to a CSS pixel. */
export async function capture(page, selector = ".stage") {
  const bytes = await page.locator(selector).first().screenshot({ style: COVERING, caret: "initial" });
  return { ...PNG.sync.read(bytes), density: await page.evaluate(() => devicePixelRatio) };
}

/** For each pixel, whether it is clearly coloured, as the fractal is and the background and axes are not. */
export function maskOf({ data, width }) {
  // The outermost row of a screenshot can belong to the element next door.
  const isOnWhite = data[4 * (4 * width + 4)] === 255;
  const mask = Array(data.length / 4).fill(false);
  for (let i = width; i < mask.length - width; i++) {
    const least = Math.min(data[4 * i], data[4 * i + 1], data[4 * i + 2]);
    mask[i] = isOnWhite ? least < 200 : Math.max(data[4 * i], data[4 * i + 1], data[4 * i + 2]) - least > 45;
  }
  return mask;
}

export const shareColoured = (picture) =>
  maskOf(picture).filter(Boolean).length / (picture.width * picture.height);

/** The largest difference in red, green or blue between two pixels. */
const gap = (a, i, b, j) =>
  Math.max(Math.abs(a[i] - b[j]), Math.abs(a[i + 1] - b[j + 1]), Math.abs(a[i + 2] - b[j + 2]));

/** The share of the pixels that differ visibly. */
export function difference(a, b) {
  let different = 0;
  for (let i = 0; i < a.data.length; i += 4) different += +(gap(a.data, i, b.data, i) > 24);
  return (4 * different) / a.data.length;
}

/** Of the pixels coloured in either picture, the share coloured in both. */
export function overlap(a, b) {
  const [first, second] = [maskOf(a), maskOf(b)];
  return first.filter((on, i) => on && second[i]).length / first.filter((on, i) => on || second[i]).length;
}

export const control = (page, label) => page.getByLabel(label, { exact: true }).filter({ visible: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const statusOf = (page) => page.locator(".status p").textContent();

export async function set(page, label, value) {
  const input = control(page, label);
  if (typeof value === "boolean") await input.setChecked(value);
  else if (await input.evaluate((element) => element.matches("select"))) await input.selectOption(value);
  else await input.fill(value).then(() => input.press("Enter"));
  await settled(page);
}

/** Opens a group of the panel, which an earlier test of a shared page may have done. */
export async function unfold(page, title) {
  const summary = page.locator("summary").getByText(title, { exact: true });
  if (!(await summary.evaluate(({ parentElement }) => parentElement.open))) await summary.click();
}

export async function click(page, name) {
  await button(page, name).click();
  await settled(page);
}

/** The scene in the address, once the page has had time to write it. */
export async function sceneIn(page) {
  // On the page's own clock, so that a busy page runs its earlier timer first.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 500)));
  return sceneFromText(await page.evaluate(() => location.href));
}

export async function save(page, name) {
  if (!(await page.getByRole("dialog").isVisible())) await button(page, "Export").click();
  const [download] = await Promise.all([
    page.waitForEvent("download", { timeout: 90_000 }),
    button(page, name).click(),
  ]);
  return readFileSync(await download.path());
}

export async function drag(page, from, to, options = {}) {
  await page.mouse.move(...from);
  await page.mouse.down(options);
  await page.mouse.move(...to, { steps: 5 });
  await page.mouse.up(options);
  await settled(page);
}

export async function press(page, selector, key, times) {
  await page.locator(selector).first().focus();
  for (let k = 0; k < times; k++) await page.keyboard.press(key);
  await settled(page);
}

/** Steps in colour along the rows, for each CSS pixel: 0 for a blank screen, and nearly so for flat discs. */
export function shareOfEdges({ data, density }) {
  let edges = 0;
  for (let at = 4; at < data.length; at += 4) edges += +(gap(data, at, data, at - 4) > 16);
  return (4 * density * edges) / data.length;
}

/** All turns come at once, which is the hardest case, and the same on a machine of any speed. */
export async function scroll(page, turns, [clientX, clientY] = [300, 280], selector = ".pane .plane") {
  await page.evaluate(
    ([count, place, first]) => {
      const target = document.querySelector(first) ?? document.querySelector(".stage");
      for (let turn = 0; turn < Math.abs(count); turn++)
        target.dispatchEvent(new WheelEvent("wheel", { ...place, deltaY: -120 * Math.sign(count) }));
    },
    [turns, { clientX, clientY }, selector],
  );
  await settled(page);
}

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, data]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], fileName));
      return transfer;
    },
    [name, bytes.toString("base64")],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

// Works the controls of each showpiece. They are found on the page, so a new one joins by itself.
// A run takes a seeded share of the pairs. CONTROLS=. takes them all, and CONTROLS="deep:slider" those that match.
import { expect } from "vitest";
import { sceneHash } from "../../src/scene/links/url.ts";
import figures from "../../src/scene/presets/entries/figures.json";
import { PRESETS, presetNamed } from "../../src/scene/presets/presets.ts";
import { withFields } from "../../src/scene/schema/scene.ts";
import { between } from "../support.ts";
import { settled } from "./harness.ts";
import { button } from "./page.ts";
import { open, test } from "./viewer.ts";

const WANTED = process.env.CONTROLS?.split(":").map((pattern) => new RegExp(pattern));

/** The axes would count as detail. */
const FRUGAL = {
  points: 10_000,
  detail: 96,
  resolution: 48,
  size: 24,
  axes: false,
  aperture: 0,
  samples: 1,
};
const start = (name, scene, fields) => ({
  name,
  hash: sceneHash(withFields(scene, { ...FRUGAL, ...fields })),
});
const zoomed = (name, fields) =>
  start(`zoomed ${name}`, presetNamed(name).scene, { iterations: "auto", ...fields });
const SPIRALS = "-0.7436,0.1318,0";
const STARTS = [
  ...PRESETS.filter(({ name }) => !figures.some((figure) => figure.name === name)).map(({ name, scene }) =>
    start(name, scene),
  ),
  zoomed("dendrite", { camera: "0,1,0,0.005,-40,20" }),
  zoomed("tetrabrot", { camera: "-1.76,0,0,0.1,-116,20", cut: "z" }),
  zoomed("tetrabrot-layers", { camera: `${SPIRALS},0.01,-116,20` }),
  zoomed("rabbit", {
    mode: "lab",
    centre: "1.2766-0.4797i",
    radius: 0.01,
    probe: "1.27-0.48i",
    treeLevel: 2,
  }),
];

/** In the page: the controls that can be worked, each by a name of its own. */
function findControls() {
  for (const group of document.querySelectorAll(".panel details")) group.open = true;
  window.controls = {};
  for (const element of document.querySelectorAll("button, select, input, textarea")) {
    const isIdle =
      element.disabled || element.matches("[aria-pressed=true], [aria-label=Undo], [aria-label=Redo]");
    if (isIdle || !element.checkVisibility({ visibilityProperty: true }) || element.closest("[role=note]"))
      continue;
    const label = element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent;
    window.controls[`${label} (${element.type})`] = element;
  }
  return Object.keys(window.controls);
}

/** As a user who is trying things out would: another choice, a short drag, a number that is a little off. */
async function work(page, name, draw) {
  const element = (await page.evaluateHandle((key) => window.controls[key], name)).asElement();
  const { type, value, max, options } = await element.evaluate(({ type, value, max, options }) => ({
    ...{ type, value, max: +max },
    options: options && [...options].map((option) => option.value).filter((other) => other !== value),
  }));
  if (options) return options.length && element.selectOption(options[Math.floor(draw(0, options.length))]);
  if (type === "range") {
    const step = Math.ceil(draw(0, max / 10)) * (draw(0, 1) < 0.5 ? -1 : 1);
    return element.fill(String(+value + (+value + step < 0 || +value + step > max ? -step : step)));
  }
  if (type === "text" || type === "textarea") {
    const isCount = /^\d+$/.test(value) && +value > 1;
    const changed = value.replace(/(?<![a-z^])\d+(\.\d+)?/, (number) =>
      isCount ? +number + 1 : (+number + 0.1).toFixed(3),
    );
    await element.fill(changed === value ? "0.1" : changed);
    await element.press("Enter");
    // Text that was refused stays in its field.
    return page.keyboard.press("Escape");
  }
  await element.click();
  // A dialog's code may still be loading.
  if (await element.getAttribute("aria-haspopup")) await page.locator("dialog").waitFor();
  if (await page.locator("dialog").count()) return page.keyboard.press("Escape");
  if (!(await button(page, "Pause").count())) return;
  await page.waitForTimeout(700);
  await button(page, "Pause").click();
}

/** In the page: whether a picture in view has edges, which a blank or a flat one has not, or a plot has points. */
function hasDetail() {
  const view = document.querySelector(".view:not([inert])");
  if (view.querySelectorAll(".sweep-plot [role=button]").length > 1) return true;
  return [...view.querySelectorAll(".stage[data-stale=false] canvas, .pane canvas")].some((canvas) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", {
      willReadFrequently: true,
    });
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    let edges = 0;
    const differs = (at) => Math.abs(data[at] - data[at - 4]) > 16;
    for (let at = 4; at < data.length; at += 4)
      edges += +(differs(at) || differs(at + 1) || differs(at + 2) || differs(at + 3));
    return (4 * edges) / data.length > 0.002 / devicePixelRatio;
  });
}

/** In the page: its waits for a hand to come to rest would take most of this test's time. */
function shortenWaits() {
  const wait = window.setTimeout;
  window.setTimeout = (run, delay, ...args) => wait(run, delay === 350 ? 20 : delay, ...args);
}

/** Like `settled`, with less to and fro. */
const calm = (page) =>
  page.evaluate(async () => {
    for (let looks = 0, left = 6000; looks < 5; left--) {
      if (left === 0) throw new Error("it does not come to rest");
      await new Promise((resolve) => setTimeout(resolve, 15));
      const isBusy =
        !document.querySelector(".status") || document.querySelector("[aria-busy=true], [data-checking]");
      looks = isBusy ? 0 : looks + 1;
    }
  });

async function endsOnDetail(page) {
  await calm(page);
  return (await page.evaluate(hasDetail)) || settled(page).then(() => page.evaluate(hasDetail));
}

const hashOf = (page) => page.evaluate(() => location.hash);
const arrivesAt = (page, hash) =>
  page
    .waitForFunction((goal) => location.hash === goal, hash, { timeout: 3000, polling: 30 })
    .then(Boolean, () => false);

async function goTo(page, hash) {
  await page.evaluate((goal) => Object.assign(location, { hash: goal }) && null, hash);
  return endsOnDetail(page);
}

/** What is wrong once a control has been worked, if anything. It leaves the page where it started. */
async function findFault(page, { name, hash }, control) {
  await work(
    page,
    control,
    between([...`${name}${control}`].reduce((sum, sign) => sum + sign.charCodeAt(0), 0)),
  );
  const isShown = await endsOnDetail(page);
  const reached = await hashOf(page);
  if (!isShown) {
    const remedy = page.locator(".message button, .note button:not(.quiet)").first();
    if (!(await remedy.count())) return `no detail and no remedy at ${reached}`;
    const label = await remedy.textContent();
    await remedy.click();
    if (!(await endsOnDetail(page))) return `no detail after "${label}" at ${reached}`;
    await button(page, "Undo").click();
  }
  if (reached === hash) return null;
  await button(page, "Undo").click();
  return (await arrivesAt(page, hash)) ? null : `one undo does not undo it, from ${reached}`;
}

test(
  "every control of every showpiece ends on detail, or on a remedy that brings it",
  async () => {
    const page = await open(STARTS[0].hash.slice(1), {
      fresh: true,
      viewport: { width: 770, height: 440 },
      renderer: "cpu",
      before: (blank) => blank.addInitScript(shortenWaits),
    });
    page.setDefaultTimeout(10_000);
    const faults = [];
    const visit = async (place, choose) => {
      if (!(await goTo(page, place.hash))) faults.push(`${place.name} opens on no detail`);
      place.controls = await page.evaluate(findControls);
      for (const control of choose(place.controls)) {
        await calm(page);
        if (!(await page.evaluate(findControls)).includes(control)) continue;
        const fault = await findFault(page, place, control).catch((error) => error.message);
        if (!fault) continue;
        faults.push(`${place.name}: ${control}: ${fault}`);
        if (WANTED) process.stderr.write(`${faults.at(-1)}\n`);
        await goTo(page, place.hash);
      }
    };

    if (WANTED) {
      const [scenes, names = /./] = WANTED;
      for (const place of STARTS.filter(({ name }) => scenes.test(name)))
        await visit(place, (controls) => controls.filter((control) => names.test(control)));
    } else {
      const draw = between(1);
      const pick = (items) => items[Math.floor(draw(0, items.length))];
      const met = new Set();
      const unmet = (controls) => controls.filter((control) => !met.has(control));
      const meet = (controls) => controls.filter((control) => met.add(control));
      for (const place of STARTS)
        await visit(place, (controls) => meet([pick(unmet(controls)) ?? pick(controls)]));
      // The controls that are left, on the zoomed scenes first.
      for (const place of STARTS.toReversed())
        if (unmet(place.controls).length) await visit(place, (controls) => meet(unmet(controls)));
      expect(met.size).toBeGreaterThan(70);
    }
    expect(faults).toEqual([]);
  },
  WANTED ? 0 : 600_000,
);

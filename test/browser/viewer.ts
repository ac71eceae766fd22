// Gives each test the built viewer in a browser. Any uncaught error on a page fails its test.
import { test as base, expect } from "vitest";
import { launchBrowser, settled, startServer } from "./harness.ts";

const FLAGS = [
  // Otherwise each frame of the page itself goes through software WebGL.
  "--disable-gpu-compositing",
  // With no core to spare, eager compiling and collecting cost more than they save.
  "--js-flags=--invocation-count-for-maglev=2000 --invocation-count-for-turbofan=12000 --min-semi-space-size=16 --initial-old-space-size=256",
];

/** Cheap, and of a kind that takes every other view and its controls off the page. */
const BETWEEN_SCENES = "mode=sweep&c=9&vary=c.re=8:9:2&size=1";

/** A `style` that gives the view a size. */
export const sized = (width, height, selector = ".view-area") =>
  `${selector} { flex: none !important; width: ${width}px; height: ${height}px }`;

/** The usual device keeps the layout with a quarter of the pixels, and has no WebGL, which only the gizmo would use. */
const LIGHT = { deviceScaleFactor: 0.5, hasWebGL: false };
export const FULL = { deviceScaleFactor: 1, hasWebGL: true };

const running = {};
/** The page that tests share, for each kind of device. */
const shared = new Map();
const errors = [];

export const test = base.extend({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      running.server = await startServer();
      running.browser = await launchBrowser(FLAGS);
      await use(running.browser);
      running.server.stop();
      await running.browser.close();
    },
    { scope: "worker" },
  ],
  tidy: [
    async ({ browser, task }, use) => {
      await use();
      if (task.result.state === "fail") shared.clear();
      const kept = Array.from(shared.values(), (page) => page.context());
      for (const context of browser.contexts()) if (!kept.includes(context)) await context.close();
      expect(errors.splice(0)).toEqual([]);
    },
    { auto: true },
  ],
});

/** In the page, before its own code. zustand makes a store's hook by assigning the store to a function. */
function collectStores() {
  const { assign } = Object;
  window.stores = [];
  Object.assign = (target, ...sources) => {
    if (typeof target === "function" && sources[0]?.getInitialState) window.stores.push(sources[0]);
    return assign(target, ...sources);
  };
}

/** In the page: follows links, and forgets the history, the forms and all else that a reload would. */
async function startOver(hashes) {
  document.activeElement.blur();
  for (const hash of hashes) {
    location.hash = hash;
    await new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
  }
  // Start-up, the 3D content and react-three-fiber keep their own state.
  window.stores = window.stores.filter(({ getState }) => {
    const state = getState();
    return typeof state === "object" && !("cloud" in state) && !("gl" in state);
  });
  if (!window.stores.some(({ getState }) => getState().scene))
    throw new Error("the scene's store was not found");
  for (const { getState, getInitialState, setState } of window.stores) {
    const { scene } = getState();
    setState({ ...getInitialState(), ...(scene && { scene }) }, true);
  }
  document.querySelector(".panel").scrollTo(0, 0);
}

/** In the page. */
function setStyle(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  document.adoptedStyleSheets = [sheet];
}

/** In the page. */
function hideWebGL() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...settings) {
    return kind === "webgl2" ? null : getContext.call(this, kind, ...settings);
  };
}

async function load(hash, { viewport, reducedMotion, style }, device) {
  const {
    before,
    renderer,
    hasWebGL,
    browser = running.browser,
    url = running.server.url,
    ...options
  } = device;
  const context = await browser.newContext({ viewport, reducedMotion, ...options });
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  if (style) await page.addInitScript(setStyle, style);
  if (!hasWebGL) await page.addInitScript(hideWebGL);
  await before?.(page);
  await page.goto(`${url}${renderer ? `?renderer=${renderer}` : ""}#${hash}`);
  return page;
}

async function follow(page, hash, { viewport, reducedMotion, style }) {
  await page.mouse.move(0, 0);
  await page.setViewportSize(viewport);
  await page.emulateMedia({ reducedMotion });
  await page.evaluate(startOver, [BETWEEN_SCENES, hash]);
  await page.evaluate(setStyle, style);
}

/**
 * Opens a scene. Loading a page costs six times what following a link does, so tests share one. A test of loading
 * itself, or one that needs a second page or leaves its page changed, asks for a `fresh` one.
 */
export async function open(hash, options = {}) {
  const {
    fresh,
    settles = true,
    viewport = { width: 900, height: 560 },
    reducedMotion = "reduce",
    style = "",
    ...rest
  } = options;
  const device = { ...(rest.renderer === "webgl" ? FULL : LIGHT), ...rest };
  const display = { viewport, reducedMotion, style };
  const key = JSON.stringify(device);
  let page = shared.get(key);
  if (fresh) page = await load(hash, display, device);
  else if (page) await follow(page, hash, display);
  else {
    page = await load(hash, display, { ...device, before: (blank) => blank.addInitScript(collectStores) });
    shared.set(key, page);
  }
  if (settles) await settled(page);
  return page;
}

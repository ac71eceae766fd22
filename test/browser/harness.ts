// Drives the production build in a real browser. Also used by the benchmark and by the script that makes pictures.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Page } from "playwright-core";

const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** CHROME_PATH if it is set; else Chromium on the PATH; else the installed Chrome. */
export async function launchBrowser(extraFlags: string[] = []) {
  const executablePath = process.env.CHROME_PATH || findChromium();
  const args = [...FLAGS, ...extraFlags];
  if (executablePath) return chromium.launch({ executablePath, args });
  return chromium.launch({ channel: "chrome", args }).catch((cause) => {
    throw new Error("No browser started: install Chromium or Chrome, or name one in CHROME_PATH.", { cause });
  });
}

// The headless shell comes first: with no graphics card, the whole browser spends much of a core on its own window.
const findChromium = () =>
  ["chromium-headless-shell", "chromium", "chromium-browser"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

export async function startServer(bin = "dist/node/bicomplex.cjs") {
  const server = spawn(process.execPath, [bin, "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await once(server.stdout, "data");
  return { url: String(line).trim(), stop: () => server.kill() };
}

/** Waits until nothing on the page has been computing or refining for three looks in a row. */
export async function settled(page: Page) {
  const isCalm = () =>
    document.querySelector(".status") !== null && !document.querySelector("[aria-busy=true]");
  for (let calm = 0; calm < 3; ) {
    if (calm === 0) await page.waitForFunction(isCalm, null, { timeout: 90_000, polling: 50 });
    await page.waitForTimeout(60);
    calm = (await page.evaluate(isCalm)) ? calm + 1 : 0;
  }
}

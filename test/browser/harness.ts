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

/** Waits until nothing on the page has been computing or refining for some looks in a row, 20 ms apart. */
export async function settled(page: Page, looks = 9) {
  await page.evaluate(async (wanted) => {
    for (let calm = 0, left = 4500; calm < wanted; left--) {
      if (left === 0) throw new Error("the page does not come to rest");
      await new Promise((resolve) => setTimeout(resolve, 20));
      const isBusy = !document.querySelector(".status") || document.querySelector("[aria-busy=true]");
      calm = isBusy ? 0 : calm + 1;
    }
  }, looks);
}

// Drives the production build in a real browser. Also used by the benchmark and by the script that makes pictures.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";

const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** CHROME_PATH if it is set; else the npm package's browser on Linux, and the installed Chrome elsewhere. */
export async function launchBrowser(extraFlags = []) {
  const args = [...FLAGS, ...extraFlags];
  if (process.env.CHROME_PATH) return chromium.launch({ executablePath: process.env.CHROME_PATH, args });
  if (process.platform !== "linux" || process.arch !== "x64")
    return chromium.launch({ channel: "chrome", args });
  return chromium.launch({ executablePath: await packagedChromium(), args });
}

async function packagedChromium() {
  // The package brings the libraries and fonts that a bare Linux lacks, but only when it believes it is on AWS Lambda.
  const libraries = spawnSync("/sbin/ldconfig", ["-p"], { encoding: "utf8" }).stdout ?? "";
  if (!libraries.includes("libnss3.so")) process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  return (await import("@sparticuz/chromium")).default.executablePath();
}

export async function startServer(bin = "dist/node/bicomplex.cjs") {
  const server = spawn(process.execPath, [bin, "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = await once(server.stdout, "data");
  return { url: String(line).trim(), stop: () => server.kill() };
}

/** Waits until nothing on the page has been computing or refining for three looks in a row. */
export async function settled(page) {
  const isCalm = () =>
    document.querySelector(".status") !== null && !document.querySelector("[aria-busy=true]");
  for (let calm = 0; calm < 3; ) {
    if (calm === 0) await page.waitForFunction(isCalm, null, { timeout: 90_000, polling: 50 });
    await page.waitForTimeout(60);
    calm = (await page.evaluate(isCalm)) ? calm + 1 : 0;
  }
}

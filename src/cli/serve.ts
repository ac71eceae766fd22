import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { InputError } from "../base/input-error.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 4817;

/** Serves the built viewer, and returns its URL. Without a port it takes the usual one, or any if that is busy. */
export async function serve(port: number | undefined): Promise<string> {
  // sirv lists the folder once and answers from that list, so no path can lead out of it.
  const files = sirv(fileURLToPath(new URL(/* @vite-ignore */ "../viewer", import.meta.url)), {
    etag: true,
    // An asset's name changes with its content, and each worker would otherwise ask for it again.
    setHeaders: (response, path) =>
      response.setHeader(
        "Cache-Control",
        path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      ),
  });
  const server = createServer((request, response) => {
    if (request.method === "GET" || request.method === "HEAD") files(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  });
  const listen = (at: number): Promise<void> =>
    new Promise((resolve, reject) => server.once("error", reject).listen(at, HOST, resolve));
  await listen(port ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    throw new InputError(
      `${port} is ${error.code === "EADDRINUSE" ? "in use" : "not allowed"}; choose another`,
      "port",
    );
  });
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}

import { parentPort } from "node:worker_threads";
import { answer, type Request } from "../src/jobs/protocol.ts";
import { TASKS } from "../src/jobs/tasks.ts";

parentPort?.on("message", (request: Request) =>
  answer(TASKS, request, (reply, buffers) => parentPort?.postMessage(reply, buffers)),
);

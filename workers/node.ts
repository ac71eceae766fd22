import { getEnvironmentData, parentPort } from "node:worker_threads";
import { NODE_TASKS } from "../src/cli/node-tasks.ts";
import { type Request, serveTasks } from "../src/jobs/runtime/protocol.ts";
import { forgoWebAssembly } from "../src/kernel/workspace.ts";

if (getEnvironmentData("forgoWebAssembly")) forgoWebAssembly();

const answer = serveTasks((reply, buffers) => parentPort?.postMessage(reply, buffers));
parentPort?.on("message", (request: Request) => answer(NODE_TASKS, request));

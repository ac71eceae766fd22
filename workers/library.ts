import { FRESH } from "../src/base/scratch.ts";
import { type Request, serveTasks } from "../src/jobs/runtime/protocol.ts";
import { cloudVertices } from "../src/jobs/tasks/tasks.ts";
import { LIBRARY_TASKS } from "../src/library/tasks.ts";

const tasks: typeof LIBRARY_TASKS = {
  ...LIBRARY_TASKS,
  // The result moves to the caller, so it cannot lie in scratch memory.
  cloudVertices: (spec, chunk, doubles) => cloudVertices(spec, chunk, doubles, FRESH),
};

const port = ("postMessage" in globalThis
  ? self
  : globalThis.process.getBuiltinModule("node:worker_threads").parentPort) as unknown as MessagePort;
const answer = serveTasks((reply, buffers) => port.postMessage(reply, buffers));
port.onmessage = ({ data }: MessageEvent<Request | null>) => (data ? answer(tasks, data) : port.close());

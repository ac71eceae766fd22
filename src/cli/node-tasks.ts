import { createTasks } from "../jobs/tasks/tasks.ts";
import { loadZlib } from "./zlib.ts";

/** Node's own zlib is several times faster than one in JavaScript. */
export const NODE_TASKS = createTasks((lines) => {
  const { constants, deflateRawSync } = loadZlib();
  return deflateRawSync(lines, { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 17 });
});

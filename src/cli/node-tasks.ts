import { tasksWith } from "../jobs/tasks.ts";

/** Node's own zlib is several times faster than one in JavaScript. It loads only when a PNG is written. */
export const NODE_TASKS = tasksWith((lines) => {
  const { constants, deflateRawSync } = process.getBuiltinModule("node:zlib");
  return deflateRawSync(lines, { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 16 });
});

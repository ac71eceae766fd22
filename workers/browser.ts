import { type Request, serveTasks } from "../src/jobs/runtime/protocol.ts";
import { RENDER_TASKS } from "../src/jobs/tasks/render-tasks.ts";

const answer = serveTasks((reply, transfer) => self.postMessage(reply, { transfer }));

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  // The first picture needs only the tasks that draw.
  const tasks =
    data.name in RENDER_TASKS
      ? RENDER_TASKS
      : await import("../src/jobs/viewer-tasks.ts").then((loaded) => loaded.VIEWER_TASKS, reportError);
  if (tasks) await answer(tasks, data);
};

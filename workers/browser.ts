import { answer, type Request } from "../src/jobs/protocol.ts";
import { VIEWER_TASKS } from "../src/jobs/viewer-tasks.ts";

self.onmessage = ({ data }: MessageEvent<Request>) =>
  answer(VIEWER_TASKS, data, (reply, transfer) => self.postMessage(reply, { transfer }));

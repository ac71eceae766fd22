import { BaseSequencer } from "vitest/node";

const isSlow = ({ moduleId }) => /\/test\/(browser\/|cli\/install)/.test(moduleId);

/** A clean checkout has no earlier times to go by, and a long file that starts last would leave a core idle. */
export class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
}

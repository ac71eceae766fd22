import { BaseSequencer } from "vitest/node";

/**
 * A clean checkout has no earlier times to go by, and a long file that starts last would leave a core idle. The
 * parabolic tests take twice as long once V8 has seen `math/complex.ts` used on every kind of array.
 */
const FIRST = ["/every-control", "/test/browser/", "/test/cli/install", "/test/plane/parabolic", "/"];
const rankOf = ({ moduleId }) => FIRST.findIndex((part) => moduleId.includes(part));

export class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}

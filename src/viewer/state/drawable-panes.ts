import { isSame } from "../../base/is-same.ts";
import { isInverse } from "../../plane/picture/picture.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasInverse, modeOf } from "../../scene/schema/modes.ts";

type Panes = Pick<Scene, "panes" | "method">;

/** The panes that last gave way, and what took their place. */
let replaced: { readonly before: Panes; readonly after: Panes } | null = null;

/**
 * Panes of inverse iteration give way to a set or a map that has no inverse, and come back with the next that has one.
 * A polynomial is often none while it is being typed.
 */
export function withDrawablePanes(scene: Scene, next: Scene): Scene {
  if (hasInverse(scene) === hasInverse(next)) return next;
  const { panes, method } = next;
  if (hasInverse(next))
    return isSame(replaced?.after, { panes, method }) ? { ...next, ...replaced?.before } : next;
  const forward = panes?.filter((pane) => !isInverse(pane.method)) ?? [];
  const isMethodShown = modeOf(next) === "lab" && forward.length === 0;
  const after = {
    panes: forward.length > 0 ? forward : null,
    method: isMethodShown && method && isInverse(method) ? null : method,
  };
  replaced = { before: { panes, method }, after };
  return { ...next, ...after };
}

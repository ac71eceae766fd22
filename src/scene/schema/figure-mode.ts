import { isList } from "../parse/vary.ts";
import type { Scene } from "./fields.ts";

/** Methods that no cloud has are compared in 2D, unless the scene has a mode. */
export function figureMode({ mode, vary }: Scene): Scene["mode"] {
  const methods = vary?.flatMap((one) => (one.name === "method" && isList(one) ? one.values : [])) ?? [];
  return mode ?? (methods.some((method) => !method.endsWith("iim")) ? "lab" : null);
}

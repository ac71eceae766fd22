import type { CSSProperties } from "react";
import { type Background, isDark } from "../../colour/backgrounds.ts";

/** The attributes of an element that shows a scene's background, and styles what lies on it as on dark or on white. */
export const showBackground = (
  background: Background,
): { "data-background": string; style?: CSSProperties } =>
  background.startsWith("#")
    ? { "data-background": isDark(background) ? "dark" : "white", style: { background } }
    : { "data-background": background };

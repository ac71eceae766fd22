import { lumaOf, parseColour, type Rgb } from "./css-colour.ts";

export const BACKGROUNDS = ["dark", "white", "transparent"] as const;
export type Background = (typeof BACKGROUNDS)[number] | `#${string}`;

/** The dark background, which base.css repeats as `--dark-background`. */
export const DARK_BACKGROUND = [11, 13, 20] as const;

/** A transparent picture is made to lie on white. */
export const backgroundColour = (background: Background): Rgb =>
  background === "dark" ? DARK_BACKGROUND : parseColour(background === "transparent" ? "white" : background);

export const isDark = (background: Background): boolean => lumaOf(backgroundColour(background)) < 128;

/** A 3D picture's premultiplied colours at its middle and in its corners. */
export function backgroundGradient(background: Background): number[][] {
  if (background === "dark")
    return [
      [0.085, 0.098, 0.145, 1],
      [0.03, 0.035, 0.06, 1],
    ];
  const flat = [...backgroundColour(background), 255].map((part) =>
    background === "transparent" ? 0 : part / 255,
  );
  return [flat, flat];
}

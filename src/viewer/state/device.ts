export const isTouchScreen = (): boolean => matchMedia("(pointer: coarse)").matches;

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** A picture's pixels along one CSS pixel. More would cost much and show little. */
export const pixelDensity = (): number => Math.min(2, devicePixelRatio);

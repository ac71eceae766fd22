/** Each is a text of the formula language, as a typed one is. Ratios come first, so that no square overflows. */
const RATIOS = "u = f(z)/f'(z); L = u f''(z)/f'(z)";

export const FINDERS = {
  newton: { title: "Newton", step: "z - f(z)/f'(z)" },
  halley: { title: "Halley", step: `${RATIOS}; z - u/(1 - L/2)` },
  householder: { title: "Householder", step: `${RATIOS}; z - u (1 + L/2)` },
  schroeder: { title: "Schröder", step: `${RATIOS}; z - u/(1 - L)` },
};

export type FinderName = keyof typeof FINDERS;
export const FINDER_NAMES = Object.keys(FINDERS) as FinderName[];

/** The title and the step of a finder's name. A typed one is both. */
export const describeFinder = (finder: string): { title: string; step: string } =>
  Object.hasOwn(FINDERS, finder) ? FINDERS[finder as FinderName] : { title: finder, step: finder };

export const USUAL_TOLERANCE = 1e-6;

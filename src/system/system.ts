import type { Progress } from "../base/progress.ts";
import type { Texts } from "../formula/texts.ts";
import type { Complex } from "../math/complex.ts";
import type { ExactComplex } from "../math/decimal.ts";
import type { Frame } from "../math/frame.ts";

/** The numbers that a formula's names stand for: a, m, b, n, the weights, and the user's own. */
export type Constants = Readonly<Record<string, Complex>>;

/** What perturbation needs to follow zⁿ + c past doubles. */
export interface PlaneFrame extends Frame {
  readonly degree: number;
  /** A Julia set's constant, with all its digits. */
  readonly c: ExactComplex | null;
  /** The escape radius, if it is not the usual one. */
  readonly bailout: number | null;
  /** Told how far a long reference orbit has come. Only within a task, since it cannot be sent to another thread. */
  readonly onProgress?: Progress;
}

/**
 * One planar iteration, as plain data. `map.ts` works out what follows from it.
 * A bicomplex one is two of these, which differ only in c.
 */
interface Iteration extends Texts {
  readonly set: "julia" | "mandelbrot";
  readonly constants: Constants;
  /** Unused for a Mandelbrot set, where each point is its own c. */
  readonly c: Complex;
}

/** In true coordinates, as whatever concerns the whole set needs it. */
export interface WholeSystem extends Iteration {
  readonly frame?: undefined;
}

/** The points that its orbits start from, and its distances, are local to its frame. */
export interface LocalSystem extends Iteration {
  readonly frame: PlaneFrame;
}

export type System = WholeSystem | LocalSystem;

export type Search = Required<Pick<Texts, "finder" | "steps">>;

/** A search for the roots of the function that is the step of `f`. With nothing more, it is Newton's method. */
export interface NewtonMethod {
  readonly set: "newton";
  readonly f: WholeSystem;
  /** The texts of another finder, or of Newton's under a scheme. */
  readonly search?: Search;
  /** A point has converged at the first step that moves it less than this. The usual one if there is none. */
  readonly tolerance?: number;
}

/** What a 2D picture can show. */
export type Dynamics = System | NewtonMethod;
export type WholeDynamics = WholeSystem | NewtonMethod;

/** The most steps that an orbit may take. */
export const HIGHEST_CAP = 10_000_000;

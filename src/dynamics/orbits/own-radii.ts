import { compileTerm } from "../../kernel/program.ts";
import { Stepper } from "../../kernel/stepper.ts";
import { workspace } from "../../kernel/workspace.ts";
import type { PlanarMap } from "../../system/map.ts";

/** The escape radius of each orbit of a batch, which in a Mandelbrot set may depend on its c. */
export class OwnRadii {
  private readonly batch = workspace();
  private readonly test: PlanarMap["escape"];
  private readonly squaredRadius: number;
  private raisedTo: Stepper | undefined;

  constructor(map: PlanarMap, squaredRadius: number) {
    this.test = map.escape;
    this.squaredRadius = squaredRadius;
  }

  squared(i: number): number {
    if (this.test.raisedTo.value) return this.squaredRadius;
    this.raisedTo ??= new Stepper(compileTerm(this.test.raisedTo, 0));
    this.raisedTo.setC(this.batch.x[i], this.batch.y[i]);
    this.raisedTo.step();
    return Math.max(this.raisedTo.norm || 0, this.squaredRadius);
  }
}

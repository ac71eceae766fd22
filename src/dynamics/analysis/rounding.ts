import { differentiateOperation } from "../../formula/operations.ts";
import { REGISTER } from "../../kernel/assembler.ts";
import { Stepper } from "../../kernel/stepper.ts";
import type { Complex } from "../../math/complex.ts";
import { roughSize } from "../../system/map.ts";
import type { System } from "../../system/system.ts";

const UNIT_ROUNDOFF = Number.EPSILON / 2;

/** The step f at one point. */
export interface Expansion {
  readonly value: Complex;
  readonly derivative: Complex;
  readonly secondDerivative: Complex;
  /** How far rounding can have moved the value: that of the point, of the constants, and of each operation. */
  readonly error: number;
  /** The same, but without the least error that is allowed for everywhere. */
  readonly rounding: number;
}

/** Takes single steps, each with a first-order bound on its rounding error. */
export class RoundedStep {
  readonly stepper: Stepper;
  readonly size: number;
  private readonly adjoints: Float64Array;

  constructor(system: System) {
    this.stepper = new Stepper(system, 2);
    this.size = roughSize(system);
    this.adjoints = new Float64Array(this.stepper.registers.length);
  }

  expand(z: Complex): Expansion {
    const { stepper } = this;
    const r = stepper.registers;
    stepper.startAt(z[0], z[1]);
    stepper.step();
    const { z: value, derivative } = stepper;
    const secondDerivative: Complex = [2 * r[REGISTER.ddz], 2 * r[REGISTER.ddz + 1]];
    // The step overwrote its inputs, which the sweeps read.
    stepper.startAt(z[0], z[1]);
    const sensitivity = this.sweepBack(0) + this.sweepBack(1);
    // The last term lets an iteration towards 0, where nothing is rounded, come to an end.
    const error = UNIT_ROUNDOFF * (sensitivity + UNIT_ROUNDOFF * Math.min(1, this.size));
    return { value, derivative, secondDerivative, error, rounding: UNIT_ROUNDOFF * sensitivity };
  }

  /** The sum of |register·∂output/∂register|, by reverse-mode differentiation. */
  private sweepBack(output: number): number {
    const { adjoints } = this;
    const { inputCount, instructions, outputs } = this.stepper.program;
    const r = this.stepper.registers;
    adjoints.fill(0);
    adjoints[outputs[output]] = 1;
    let sum = 0;
    for (let at = outputs[output]; at >= 0; at--) {
      const adjoint = adjoints[at];
      if (adjoint === 0) continue;
      sum += Math.abs(adjoint * r[at]);
      if (at < inputCount) continue;
      const { op, operands } = instructions[at - inputCount];
      const a = r[operands[0]];
      const b = r[operands[1] ?? 0];
      const c = r[operands[2] ?? 0];
      adjoints[operands[0]] += adjoint * differentiateOperation(op, 0, a, b, c);
      if (operands.length > 1) adjoints[operands[1]] += adjoint * differentiateOperation(op, 1, a, b, c);
    }
    return sum;
  }
}

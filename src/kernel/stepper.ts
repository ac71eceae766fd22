import { calculate, OPERATIONS } from "../formula/operations.ts";
import { type Complex, div, ONE, sub } from "../math/complex.ts";
import type { System } from "../system/system.ts";
import { REGISTER } from "./assembler.ts";
import { compileStep, type Order, type Program } from "./program.ts";

const [MUL, ADD, SUB] = (["mul", "add", "sub"] as const).map((op) => OPERATIONS.indexOf(op));

/** Follows one orbit, with up to two derivatives, by interpreting the step's program. */
export class Stepper {
  /** z, z′ and z″/2 are at 0 … 5. */
  readonly registers: Float64Array;
  readonly program: Program;
  private readonly code: Int32Array;
  private readonly outputs: Int32Array;

  constructor(source: System | Program, order: Order = 0) {
    this.program = "set" in source ? compileStep(source, order) : source;
    const { inputCount, instructions, outputs, numbers } = this.program;
    this.code = Int32Array.from(
      instructions.flatMap(({ op, operands: [a, b = 0, c = 0] }) => [OPERATIONS.indexOf(op), a, b, c]),
    );
    this.outputs = Int32Array.from(outputs);
    this.registers = new Float64Array(inputCount + instructions.length);
    this.registers.set(numbers, REGISTER.numbers);
  }

  /** For a program in which c is a variable. */
  setC(x: number, y: number): void {
    this.registers[REGISTER.c] = x;
    this.registers[REGISTER.c + 1] = y;
  }

  startAt(x: number, y: number): void {
    for (let i = 0; i < REGISTER.c; i++) this.registers[i] = 0;
    this.registers[0] = x;
    this.registers[1] = y;
    this.registers[REGISTER.dz] = 1;
  }

  step(): void {
    const { code, outputs, registers: r } = this;
    for (let i = 0, to = this.program.inputCount; i < code.length; i += 4, to++) {
      const op = code[i];
      const a = r[code[i + 1]];
      const b = r[code[i + 2]];
      if (op === MUL) r[to] = a * b;
      else if (op === ADD) r[to] = a + b;
      else if (op === SUB) r[to] = a - b;
      else r[to] = calculate(OPERATIONS[op], a, b, r[code[i + 3]]);
    }
    for (let i = 0; i < outputs.length; i++) r[i] = r[outputs[i]];
  }

  /** Takes some steps from a new start, and returns the point before each. */
  follow(start: Complex, steps: number): Complex[] {
    this.startAt(start[0], start[1]);
    const points: Complex[] = [];
    for (let k = 1; k <= steps; k++) {
      points.push(this.z);
      this.step();
    }
    return points;
  }

  /** Newton's correction towards a point that `period` steps bring back. */
  cycleCorrection(z: Complex, period: number): Complex {
    this.follow(z, period);
    return div(sub(this.z, z), sub(this.derivative, ONE));
  }

  get z(): Complex {
    return [this.registers[0], this.registers[1]];
  }

  get derivative(): Complex {
    return [this.registers[REGISTER.dz], this.registers[REGISTER.dz + 1]];
  }

  get norm(): number {
    return this.registers[0] * this.registers[0] + this.registers[1] * this.registers[1];
  }
}

import { type Arithmetic, calculate, type Operation } from "../formula/operations.ts";

/** A program's first registers. z and its derivatives come first, in the order of its outputs. Its numbers follow. */
export const REGISTER = { z: 0, dz: 2, ddz: 4, c: 6, numbers: 8 } as const;

export interface Instruction {
  readonly op: Operation;
  readonly operands: readonly number[];
}

/** Straight-line real arithmetic. It holds no numbers, so dragging one compiles nothing. */
export interface Listing {
  /** Instruction i writes register inputCount + i. */
  readonly inputCount: number;
  readonly instructions: readonly Instruction[];
  /** How many instructions come first because they do not depend on z. */
  readonly setup: number;
  readonly outputs: readonly number[];
}

/** A number, or an instruction on earlier nodes. The first few stand for the fixed registers, and are neither. */
type Node = Partial<Instruction> & { readonly value?: number; readonly dependsOnZ: boolean };

/** Records arithmetic, with constants folded and common subexpressions shared. */
export class Assembler implements Arithmetic {
  private readonly nodes: Node[] = Array.from({ length: REGISTER.numbers }, (_, r) => ({
    dependsOnZ: r < REGISTER.c,
  }));
  isModerate = false;
  private readonly known = new Map<string, number>();

  private intern(key: string, node: Node): number {
    if (!this.known.has(key)) this.known.set(key, this.nodes.push(node) - 1);
    return this.known.get(key) as number;
  }

  readonly of = (value: number): number => this.intern(String(value), { value, dependsOnZ: false });

  /** A 0 that is not folded away, so that its product with an overflow is still not finite. */
  readonly opaqueZero = (): number => this.intern("opaque", { value: 0, dependsOnZ: false });

  readonly apply = (op: Operation, a: number, b?: number, c?: number): number => {
    const { nodes } = this;
    const [zero, one] = [this.of(0), this.of(1)];
    const operands = [a, b, c].filter((operand) => operand !== undefined);
    const values = operands.map((operand) => nodes[operand].value);
    if (values.every((value) => value !== undefined))
      return this.of(calculate(op, values[0], values[1], values[2]));
    if (op === "select" && (a === b || values[2] !== undefined)) return operands[values[2] ? 0 : 1];
    if (op === "mul" && operands.includes(zero)) return zero;
    if (op === "sub" && b === zero) return a;
    if (op === "mul" || op === "add") {
      const neutral = operands.indexOf(op === "mul" ? one : zero);
      if (neutral >= 0) return operands[1 - neutral];
      operands.sort((x, y) => x - y);
    }
    return this.intern(`${op} ${operands}`, {
      op,
      operands,
      dependsOnZ: operands.some((r) => nodes[r].dependsOnZ),
    });
  };

  /** The arithmetic that some results need, and the numbers for its registers from REGISTER.numbers on. */
  finish(results: readonly number[]): { listing: Listing; numbers: number[] } {
    const { nodes } = this;
    // Outputs overwrite the inputs one by one, so none may be an input itself.
    const outputs = results.map((r) => (r < REGISTER.c ? this.apply("copy", r) : r));
    const isNeeded = new Set(outputs);
    for (let r = nodes.length - 1; r >= 0; r--) {
      if (isNeeded.has(r)) for (const operand of nodes[r].operands ?? []) isNeeded.add(operand);
    }
    const needed = [...nodes.keys()].filter((r) => r >= REGISTER.numbers && isNeeded.has(r));
    const numbers = needed.filter((r) => !nodes[r].op);
    const [setup, rest] = [false, true].map((varies) =>
      needed.filter((r) => nodes[r].op && nodes[r].dependsOnZ === varies),
    );
    const registers = new Map([...numbers, ...setup, ...rest].map((r, k) => [r, REGISTER.numbers + k]));
    const renumber = (r: number): number => registers.get(r) ?? r;
    const instructions = [...setup, ...rest].map((r) => {
      const { op, operands } = nodes[r] as Instruction;
      return { op, operands: operands.map(renumber) };
    });
    return {
      listing: {
        inputCount: REGISTER.numbers + numbers.length,
        instructions,
        setup: setup.length,
        outputs: outputs.map(renumber),
      },
      numbers: numbers.map((r) => nodes[r].value ?? 0),
    };
  }
}

// Just enough of the WebAssembly binary format to assemble one SIMD function at run time.

/** Bytes, nested freely: an expression is its operands followed by its opcode. */
export type Code = number | readonly Code[];

function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

const operator =
  (...opcode: Code[]) =>
  (...operands: Code[]): Code => [operands, opcode];
const simd = (opcode: number) => operator(0xfd, unsigned(opcode));

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const loop = (...body: Code[]): Code => [0x03, 0x40, body, 0x0b];
export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, 0x40, body, 0x0b];
export const leave = (result: Code): Code => [result, 0x0f];
export const branch = (depth: number): Code => [0x0c, depth];
export const branchIf = (depth: number, condition: Code): Code => [condition, 0x0d, depth];

const integer = (value: number): Code => [0x41, signed(value)];
const [plus, minus, times] = [operator(0x6a), operator(0x6b), operator(0x6c)];

export const i32 = {
  of: integer,
  load: (address: Code, offset: number): Code => [address, 0x28, 2, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [address, value, 0x36, 2, unsigned(offset)],
  lt: operator(0x48),
  add: plus,
  mul: times,
  and: operator(0x71),
  xor: operator(0x73),
  shiftRight: operator(0x76),
  /** `value` if `bit` is 1, else `otherwise`. By arithmetic, since engines may compile `select` to a branch. */
  pick: (value: Code, otherwise: number, bit: Code): Code =>
    plus(integer(otherwise), times(bit, minus(value, integer(otherwise)))),
};

export const f64 = {
  fromInteger: operator(0xb7),
};

export const f64x2 = {
  splat: simd(0x14),
  loadBoth: (offset: number): Code => [integer(0), 0xfd, 0x0a, 3, unsigned(offset)],
  load: (address: Code, offset: number): Code => [address, 0xfd, 0x00, 3, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    0xfd,
    0x0b,
    3,
    unsigned(offset),
  ],
  gather: (first: Code, second: Code, offset: number): Code => [
    second,
    [first, 0xfd, 0x5d, 3, unsigned(offset)],
    [0xfd, 0x57, 3, unsigned(offset), 1],
  ],
  storeLane: (address: Code, offset: number, value: Code, lane: number): Code => [
    address,
    value,
    0xfd,
    0x5b,
    3,
    unsigned(offset),
    lane,
  ],
  /** A constant in both lanes. */
  of: (value: number): Code => [0xfd, 0x0c, ...new Uint8Array(Float64Array.of(value, value).buffer)],
  less: simd(0x49),
  le: simd(0x4b),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  /** The first operand where the third's bits are set, else the second. */
  select: simd(0x52),
  floor: simd(0x75),
  bitmask: simd(0xc4),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  abs: simd(0xec),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
};

/** The same vectors, as four integers. */
export const i32x4 = {
  /** One mask of four lanes from two masks of two. */
  joinMasks: simd(0x85),
  bitmask: simd(0xa4),
  sub: simd(0xb1),
  storeLane: (address: Code, offset: number, value: Code, lane: number): Code => [
    address,
    value,
    0xfd,
    0x5a,
    2,
    unsigned(offset),
    lane,
  ],
};

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (let k = 0; k < code.length; k++) flatten(code[k], bytes);
  return bytes;
}

function sized(...code: Code[]): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
const I32 = 0x7f;
const V128 = 0x7b;

/** A module that imports `env.memory` and exports `run(i32, i32): i32`. Integer locals precede the vectors. */
export function assemble(integerLocals: number, vectorLocals: number, body: Code): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, sized(1, 0x60, 2, I32, I32, 1, I32)], // types
      [2, sized(1, name("env"), name("memory"), 2, 0, 1)], // imports
      [3, sized(1, 0)], // functions
      [7, sized(1, name("run"), 0, 0)], // exports
      [10, sized(1, sized(2, integerLocals, I32, unsigned(vectorLocals), V128, body, 0x0b))], // code
    ]),
  );
}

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
export const block = (...body: Code[]): Code => [0x02, 0x40, body, 0x0b];
export const loop = (...body: Code[]): Code => [0x03, 0x40, body, 0x0b];
export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, 0x40, body, 0x0b];
export const branchIf = (depth: number, condition: Code): Code => [condition, 0x0d, depth];
export const branch = (depth: number): Code => [0x0c, depth];

export const i32 = {
  of: (value: number): Code => [0x41, signed(value)],
  not: operator(0x45),
  eq: operator(0x46),
  lt: operator(0x48),
  ge: operator(0x4e),
  add: operator(0x6a),
  select: operator(0x1b),
};

export const f64x2 = {
  of: (value: number): Code => [0xfd, 0x0c, ...new Uint8Array(Float64Array.of(value, value).buffer)],
  fromInteger: operator(0xb7, 0xfd, 0x14),
  load: (address: Code, offset: number): Code => [address, 0xfd, 0x00, 4, unsigned(offset)],
  loadBoth: (offset: number): Code => [i32.of(0), 0xfd, 0x0a, 3, unsigned(offset)],
  store: (address: Code, offset: number, value: Code): Code => [
    address,
    value,
    0xfd,
    0x0b,
    4,
    unsigned(offset),
  ],
  le: simd(0x4b),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  select: simd(0x52),
  any: simd(0x53),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  max: simd(0xf7),
};

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

function sized(...code: Code[]): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
const I32 = 0x7f;
const V128 = 0x7b;

/** A module that imports `env.memory` and exports `run(i32, i32)`. Integer locals precede the vectors. */
export function assemble(integerLocals: number, vectorLocals: number, body: Code): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, sized(1, 0x60, 2, I32, I32, 0)], // types
      [2, sized(1, name("env"), name("memory"), 2, 0, 1)], // imports
      [3, sized(1, 0)], // functions
      [7, sized(1, name("run"), 0, 0)], // exports
      [10, sized(1, sized(2, integerLocals, I32, unsigned(vectorLocals), V128, body, 0x0b))], // code
    ]),
  );
}

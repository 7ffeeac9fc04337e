import { Kernel } from './wasm.ts';

/** By kind and width. assembly/array/number-types.ts names the same codes. */
export const NUMBER_CODES: Readonly<Record<string, number>> = Object.fromEntries(
  ['b1', 'i1', 'i2', 'i4', 'i8', 'u1', 'u2', 'u4', 'u8', 'f2', 'f4', 'f8'].map((name, code) => [name, code]),
);
export const SWAPPED = 16;

// Each operation's code is its place in its list.
export const ARITHMETIC = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'floorDivide',
  'mod',
  'power',
  'maximum',
  'minimum',
  'negative',
  'abs',
  'sqrt',
  'logicalAnd',
  'logicalOr',
  'logicalXor',
] as const;
export const COMPARISONS = ['equal', 'notEqual', 'less', 'lessEqual'] as const;
export const REDUCTIONS = ['pairwiseSum', 'runningSum', 'min', 'max'] as const;

/** Each is described where assembly/array defines it. */
export interface ArrayExports {
  move(
    from: number,
    fromStep: number,
    to: number,
    toStep: number,
    count: number,
    width: number,
    swaps: boolean,
  ): void;
  cast(
    fromType: number,
    toType: number,
    from: number,
    fromStep: number,
    to: number,
    toStep: number,
    count: number,
  ): number;
  apply(op: number, type: number, a: number, b: number, out: number, count: number): number;
  compare(
    op: number,
    aType: number,
    a: number,
    aStep: number,
    bType: number,
    b: number,
    bStep: number,
    out: number,
    count: number,
  ): void;
  countTrue(mask: number, count: number): number;
  choose(width: number, mask: number, a: number, b: number, out: number, count: number): void;
  keep(width: number, mask: number, from: number, step: number, out: number, count: number): number;
  listTrue(mask: number, out: number, count: number, first: number, divisor: number, extent: number): number;
  clearKeys(table: number, bits: number): void;
  addKeys(table: number, bits: number, keys: number, count: number, isFloat: boolean): void;
  findInRange(
    table: number,
    span: number,
    lowest: bigint,
    width: number,
    keys: number,
    out: number,
    count: number,
  ): void;
  findKeys(
    table: number,
    bits: number,
    keys: number,
    out: number,
    count: number,
    isFloat: boolean,
    inverts: boolean,
  ): void;
  reduce(op: number, type: number, at: number, length: number, out: number, segments: number): void;
}

export type ArrayKernel = Kernel<ArrayExports>;

export function newArrayKernel(): ArrayKernel {
  return new Kernel<ArrayExports>('array');
}

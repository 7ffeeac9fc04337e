import type ArrayExports from '#wasm/array';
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

export type ArrayKernel = Kernel<ArrayExports>;

export function newArrayKernel(): ArrayKernel {
  return new Kernel<ArrayExports>('array');
}

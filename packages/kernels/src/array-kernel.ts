import type ArrayExports from '#wasm/array';
import { Kernel, newMemory, type WasmMemory } from './wasm.ts';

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
  'bitwiseAnd',
  'bitwiseOr',
  'bitwiseXor',
  'invert',
  'leftShift',
  'rightShift',
  'sign',
  'floor',
  'ceil',
  'rint',
  'exp',
  'log',
  'log2',
  'log10',
  'sin',
  'cos',
  'tan',
  'arctan2',
] as const;
export const COMPARISONS = ['equal', 'notEqual', 'less', 'lessEqual'] as const;
export const REDUCTIONS = ['pairwiseSum', 'runningSum', 'min', 'max'] as const;

export type ArrayKernel = Kernel<ArrayExports>;

/** On a memory that arrays lie in, or else on one of its own. The module's tables are written to the start of it. */
export function newArrayKernel(memory?: WasmMemory): ArrayKernel {
  return new Kernel<ArrayExports>('array', {}, () => memory ?? newMemory({ shared: true }));
}

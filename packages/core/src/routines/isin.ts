import { allocateShared, checkOptions, copyBytes, rule, StridaError, typeMismatch } from '@strida/runtime';
import { arrayFromValues } from '../array/from-values.ts';
import { allocateArray, arrayOf, computeHere, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import type { StridedArray } from '../array/strided.ts';
import { BlockMemory } from '../compute/block-memory.ts';
import type { Computation } from '../compute/computation.ts';
import { converting, copySteps } from '../compute/copying.ts';
import { mapping } from '../compute/mapping.ts';
import { loaderOf, operandOf } from '../compute/operands.ts';
import type { Formula } from '../compute/run-map.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { equal, greaterEqual, lessEqual } from './comparisons.ts';

// Sparse enough that a probe seldom meets another key, which would be a mispredicted branch.
const SMALL_SET_SLOTS_PER_KEY = 32;
const SMALL_SET_BITS = 16;
const MAX_BITS = 27;
const RANGE_SPAN = 128 * 1024;

function keyTable(keys: NDArray, keyType: Dtype): { table: Uint8Array; bits: number } {
  const bitsFor = (slotsPerKey: number): number => Math.ceil(Math.log2((keys.size + 1) * slotsPerKey));
  const bits = Math.max(Math.min(bitsFor(SMALL_SET_SLOTS_PER_KEY), SMALL_SET_BITS), bitsFor(2));
  if (bits > MAX_BITS)
    throw new StridaError('LIMIT_EXCEEDED', `isin takes fewer than ${2 ** (MAX_BITS - 1)} test values.`);
  const memory = new BlockMemory(16, keys.size);
  const load = loaderOf(memory, operandOf(keys, keys.shape, keyType));
  const table = new Uint8Array(allocateShared(8 * 2 ** bits + 8));
  const area = memory.take(table.length);
  memory.kernel.call.clearKeys(area, bits);
  for (let from = 0; from < keys.size; from += memory.length) {
    const count = Math.min(memory.length, keys.size - from);
    memory.kernel.call.addKeys(area, bits, load(from, count), count, keyType.kind === 'f');
  }
  copyBytes(memory.kernel.bytes.subarray(area, area + table.length), table);
  return { table, bits };
}

/** A byte for each integer from the least key to the greatest, if that fits in cache, and the type to look `a` up in. */
function rangeLookup(a: NDArray, keys: NDArray, inverts: boolean): [Formula, Dtype] | undefined {
  if (keys.size === 0 || keys.size > RANGE_SPAN) return undefined;
  const [lowest, highest] = [keys.min(), keys.max()].map((key) => BigInt(key as number));
  if (highest - lowest >= RANGE_SPAN) return undefined;
  const table = new Uint8Array(allocateShared(Number(highest - lowest) + 2)).fill(Number(inverts));
  for (const key of keys.ravel().tolist() as number[]) table[Number(BigInt(key) - lowest)] = Number(!inverts);
  const [kind, least] = a.dtype.kind === 'u' ? ['u', 0] : ['i', -(2 ** 31)];
  const isNarrow = a.itemsize <= 4 && lowest >= least && highest < least + 2 ** 32;
  return [{ is: 'range', table, lowest }, toDtype(kind + (isNarrow ? '4' : '8'))];
}

function* findNumbers(
  a: NDArray,
  tests: NDArray,
  inverts: boolean,
  out?: NDArray,
): Computation<StridedArray> {
  const isFloat = a.dtype.kind === 'f' || tests.dtype.kind === 'f';
  const keyType = toDtype(isFloat ? 'f8' : a.dtype.kind === 'u' ? 'u8' : 'i8');
  // A test value that the key's type cannot hold matches nothing, and must not wrap round into one that does.
  const mayWrap =
    !isFloat && (keyType.kind === 'u' ? tests.dtype.kind === 'i' : tests.dtype.name === 'uint64');
  const keys = mayWrap
    ? tests.compress(keyType.kind === 'u' ? greaterEqual(tests, 0) : lessEqual(tests, 2n ** 63n - 1n))
    : tests;
  const range = isFloat || a.size < RANGE_SPAN ? undefined : rangeLookup(a, keys, inverts);
  const [formula, type] = range ?? [
    { is: 'membership', ...keyTable(keys, keyType), isFloat, inverts },
    keyType,
  ];
  return yield* mapping(formula, [[a, type]], toDtype('?'), out);
}

/** Text and records, which the kernel has no keys for. */
function findOthers(a: NDArray, tests: NDArray, inverts: boolean): NDArray {
  const keyOf = (value: unknown): string =>
    JSON.stringify(value, (_, part: unknown) =>
      typeof part === 'bigint' || typeof part === 'number' ? String(part) : part,
    );
  const known = new Set((tests.ravel().tolist() as unknown[]).map(keyOf));
  const result = allocateArray(a.shape, toDtype('?'));
  const flags = result.toTypedArray();
  (a.ravel().tolist() as unknown[]).forEach(
    (value, index) => (flags[index] = Number(known.has(keyOf(value)) !== inverts)),
  );
  return result;
}

/** Options of `isin`. */
export interface IsinOptions {
  /** Gives true for the items that are not among the test values. */
  invert?: boolean;
}

export function* isinSteps(
  values: unknown,
  testValues: unknown,
  options: IsinOptions = {},
  out?: NDArray,
): Computation<StridedArray> {
  checkOptions(options, { invert: rule.boolean });
  const { invert = false } = options;
  const a = arrayOf(values);
  const listed = testValues instanceof Set ? [...(testValues as Set<unknown>)] : testValues;
  const takesDtype = Array.isArray(listed) && (listed.length === 0 || a.dtype.names !== null);
  let tests = arrayOf(takesDtype ? arrayFromValues(listed, a.dtype) : listed);
  if (isNumeric(a.dtype) !== isNumeric(tests.dtype)) {
    throw typeMismatch(
      `isin cannot look for ${String(a.dtype)} among ${String(tests.dtype)}. Convert one with astype.`,
    );
  }
  if (isNumeric(a.dtype)) return yield* findNumbers(a, tests, invert, out);
  const common = promoteTypes(a.dtype, tests.dtype);
  const sought = arrayOf(yield* converting(a, common));
  // NaT and NaN equal nothing, themselves included.
  tests = tests.astype(common).compress(equal(tests, tests));
  if (common.kind === 'M') return yield* findNumbers(sought.view('i8'), tests.view('i8'), invert, out);
  const result = findOthers(sought, tests, invert);
  return out ? yield* copySteps(result, out) : result;
}

/** Whether each item is one of `testValues`. */
export function isin(a: ArrayLike, testValues: ArrayLike, options?: IsinOptions): NDArray<boolean> {
  return computeHere(isinSteps(a, testValues, options));
}

import { allocateShared, checkOptions, copyBytes, rule, StridaError, typeMismatch } from '@strida/runtime';
import { arrayFromValues } from '../array/from-values.ts';
import { allocateArray, arrayOf, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { sizeOf } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { withBlockMemory } from '../compute/block-memory.ts';
import type { Computation } from '../compute/computation.ts';
import { operandOf, PackedLoader } from '../compute/operands.ts';
import { computed, computing } from '../compute/plan-map.ts';
import type { Formula } from '../compute/run-map.ts';
import { asOperand, cast, reinterpreted, Term, type Operand } from '../compute/terms.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { callElementwise } from '../elementwise/call.ts';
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
  const table = new Uint8Array(allocateShared(8 * 2 ** bits + 8));
  withBlockMemory(undefined, 16, keys.size, (memory) => {
    const loader = new PackedLoader(memory, operandOf(keys, keys.shape, keyType));
    const area = memory.take(table.length);
    memory.kernel.call.clearKeys(area, bits);
    for (let from = 0; from < keys.size; from += memory.length) {
      const count = Math.min(memory.length, keys.size - from);
      memory.kernel.call.addKeys(area, bits, loader.load(from, count), count, keyType.kind === 'f');
    }
    copyBytes(memory.kernel.bytes.subarray(area, area + table.length), table);
  });
  return { table, bits };
}

/** A byte for each integer from the least key to the greatest, if that fits in cache, and the type to look `a` up in. */
function rangeLookup(a: Operand, keys: NDArray, inverts: boolean): [Formula, Dtype] | undefined {
  if (keys.size === 0 || keys.size > RANGE_SPAN) return undefined;
  const [lowest, highest] = [keys.min(), keys.max()].map((key) => BigInt(key as number));
  if (highest - lowest >= RANGE_SPAN) return undefined;
  const table = new Uint8Array(allocateShared(Number(highest - lowest) + 2)).fill(Number(inverts));
  for (const key of keys.ravel().tolist() as number[]) table[Number(BigInt(key) - lowest)] = Number(!inverts);
  const [kind, least] = a.dtype.kind === 'u' ? ['u', 0] : ['i', -(2 ** 31)];
  const isNarrow = a.dtype.itemsize <= 4 && lowest >= least && highest < least + 2 ** 32;
  return [{ is: 'range', table, lowest, keyWidth: isNarrow ? 4 : 8 }, toDtype(kind + (isNarrow ? '4' : '8'))];
}

function findNumbers(a: Operand, tests: NDArray, inverts: boolean): Term {
  const isFloat = a.dtype.kind === 'f' || tests.dtype.kind === 'f';
  const keyType = toDtype(isFloat ? 'f8' : a.dtype.kind === 'u' ? 'u8' : 'i8');
  // A test value that the key's type cannot hold matches nothing, and must not wrap round into one that does.
  const mayWrap =
    !isFloat && (keyType.kind === 'u' ? tests.dtype.kind === 'i' : tests.dtype.name === 'uint64');
  const keys = mayWrap
    ? tests.compress(keyType.kind === 'u' ? greaterEqual(tests, 0) : lessEqual(tests, 2n ** 63n - 1n))
    : tests;
  const range = isFloat || sizeOf(a.shape) < RANGE_SPAN ? undefined : rangeLookup(a, keys, inverts);
  const [formula, type] = range ?? [
    { is: 'membership', ...keyTable(keys, keyType), isFloat, inverts },
    keyType,
  ];
  return new Term(formula, [cast(a, type)], toDtype('?'));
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

function isinTerm(values: unknown, testValues: unknown, options: IsinOptions = {}): Operand {
  checkOptions(options, { invert: rule.boolean });
  const { invert = false } = options;
  const a = asOperand(values);
  const listed = testValues instanceof Set ? [...(testValues as Set<unknown>)] : testValues;
  const takesDtype = Array.isArray(listed) && (listed.length === 0 || a.dtype.names !== null);
  let tests = arrayOf(takesDtype ? arrayFromValues(listed, a.dtype) : listed);
  if (isNumeric(a.dtype) !== isNumeric(tests.dtype)) {
    throw typeMismatch(
      `isin cannot look for ${String(a.dtype)} among ${String(tests.dtype)}. Convert one with astype.`,
    );
  }
  if (isNumeric(a.dtype)) return findNumbers(a, tests, invert);
  const common = promoteTypes(a.dtype, tests.dtype);
  const sought = cast(a, common);
  // NaT and NaN equal nothing, themselves included.
  tests = tests.astype(common).compress(equal(tests, tests));
  if (common.kind === 'M') return findNumbers(reinterpreted(sought, toDtype('i8')), tests.view('i8'), invert);
  return findOthers(arrayOf(computed(sought)), tests, invert);
}

export function isinSteps(
  values: unknown,
  testValues: unknown,
  options?: IsinOptions,
  out?: NDArray,
): Computation<StridedArray> {
  return computing(isinTerm(values, testValues, options), out);
}

/** Whether each item is one of `testValues`. */
export function isin(a: ArrayLike, testValues: ArrayLike, options?: IsinOptions): NDArray<boolean> {
  const term = (x: unknown): Operand => isinTerm(x, testValues, options);
  return callElementwise({ name: 'isin', arity: 1, term, alwaysGivesArray: true }, [a]) as NDArray<boolean>;
}

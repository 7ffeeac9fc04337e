// The terms of the kernel's arithmetic, with the dtypes that NumPy gives them.
import { ARITHMETIC } from '@strida/kernels';
import { typeMismatch } from '@strida/runtime';
import { arrayFromValues } from '../array/from-values.ts';
import type { StridedArray } from '../array/strided.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { numberCode } from './items.ts';
import { isWeak, promotedPair } from './mapping.ts';
import { computed } from './plan-map.ts';
import { asOperand, cast, Term, type Operand } from './terms.ts';

export type ArithmeticOp = (typeof ARITHMETIC)[number];

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));
const OF_FLOATS = words('sqrt rint exp log log2 log10 sin cos tan arctan2');
const OF_INTEGERS = words('bitwiseAnd bitwiseOr bitwiseXor invert leftShift rightShift');
const BOOLEANS_AS_BYTES = words('floorDivide mod power leftShift rightShift');
const NOT_OF_BOOLEANS = words('subtract negative sign');

/** The least float that holds a dtype's values. */
const floatFor = (dtype: Dtype): Dtype => promoteTypes(dtype, toDtype('f2'));

function resultDtype(op: ArithmeticOp, common: Dtype, operands: readonly Operand[]): Dtype {
  if (!isNumeric(common)) throw typeMismatch(`${op} needs numbers, not ${String(common)}.`);
  if (OF_FLOATS.has(op))
    return operands.map(({ dtype }) => floatFor(dtype)).reduce((a, b) => promoteTypes(a, b));
  if (op === 'divide') return common.kind === 'f' ? common : toDtype('f8');
  if (common.kind === 'f' && OF_INTEGERS.has(op)) {
    const given = operands.map(({ dtype }) => dtype.name).join(' and ');
    throw typeMismatch(`${op} needs integers that one dtype holds, not ${given}. Convert with astype.`);
  }
  if (common.kind !== 'b') return common;
  if (NOT_OF_BOOLEANS.has(op))
    throw typeMismatch(
      `${op} does not take booleans. Call logicalXor or logicalNot, or convert with astype.`,
    );
  return BOOLEANS_AS_BYTES.has(op) ? toDtype('i1') : common;
}

function arithmetic(op: ArithmeticOp, operands: readonly Operand[], common: Dtype): Operand {
  const dtype = resultDtype(op, common.newbyteorder('='), operands);
  if ((op === 'floor' || op === 'ceil') && dtype.kind !== 'f') return cast(operands[0], dtype);
  // float16 is computed in float32 and then rounded, as NumPy does.
  const working = dtype.name === 'float16' ? toDtype('f4') : dtype;
  const formula = { is: 'arithmetic', op: ARITHMETIC.indexOf(op), type: numberCode(working)! } as const;
  return cast(
    new Term(
      formula,
      operands.map((operand) => cast(operand, working)),
      working,
    ),
    dtype,
  );
}

/** A plain number is a float64 here, even if it is whole. */
export function floatOperand(value: unknown): Operand {
  return typeof value === 'number' ? arrayFromValues(value, toDtype('f8')) : asOperand(value);
}

export function unaryTerm(op: ArithmeticOp, value: unknown): Operand {
  const operand = OF_INTEGERS.has(op) ? asOperand(value) : floatOperand(value);
  return arithmetic(op, [operand], operand.dtype);
}

/** Of two operands of any kind, promoted and broadcast. */
export function binaryTerm(op: ArithmeticOp, x: unknown, y: unknown): Operand {
  // Integers become floats first, so a plain number need not fit their type.
  function widened(value: unknown, other: unknown): unknown {
    if (!isWeak(value) || (op !== 'divide' && op !== 'arctan2')) return value;
    const { dtype } = asOperand(other);
    if (dtype.kind === 'f') return value;
    const staysNarrow = op === 'arctan2' && 'iu'.includes(dtype.kind) && Number.isInteger(Number(value));
    return arrayFromValues(Number(value), staysNarrow ? floatFor(dtype) : toDtype('f8'));
  }
  const [a, b, common] = promotedPair(widened(x, y), widened(y, x));
  return arithmetic(op, [a, b], common);
}

/** The same, computed on this thread. */
export function calculatePair(op: ArithmeticOp, x: unknown, y: unknown): StridedArray {
  return computed(binaryTerm(op, x, y));
}

import { ARITHMETIC } from '@strida/kernels';
import { typeMismatch } from '@strida/runtime';
import { arrayFromValues, stridedOf } from '../array/from-values.ts';
import type { StridedArray } from '../array/strided.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { runHere } from './computation.ts';
import { castHere } from './copying.ts';
import { numberCode } from './items.ts';
import { isWeak, mapping, promotedPair } from './mapping.ts';

export type ArithmeticOp = (typeof ARITHMETIC)[number];

function resultDtype(op: ArithmeticOp, common: Dtype): Dtype {
  if (!isNumeric(common)) throw typeMismatch(`${op} needs numbers, not ${String(common)}.`);
  if (op === 'sqrt') return promoteTypes(common, toDtype('f2'));
  if (op === 'divide') return common.kind === 'f' ? common : toDtype('f8');
  if (common.kind !== 'b') return common;
  if (op === 'subtract' || op === 'negative')
    throw typeMismatch(`${op} does not take booleans. Call logicalXor or logicalNot.`);
  return op === 'floorDivide' || op === 'mod' || op === 'power' ? toDtype('i1') : common;
}

export function calculate(op: ArithmeticOp, arrays: StridedArray[], common: Dtype): StridedArray {
  const dtype = resultDtype(op, common.newbyteorder('='));
  // float16 is computed in float32 and then rounded, as NumPy does.
  const working = dtype.name === 'float16' ? toDtype('f4') : dtype;
  const formula = { is: 'arithmetic', op: ARITHMETIC.indexOf(op), type: numberCode(working)! } as const;
  const inputs = arrays.map((a) => [a, working] as const);
  return castHere(runHere(mapping(formula, inputs, working)), dtype);
}

/** A plain number as a 0-d array of float64, even if it is whole. */
export function floatOperand(value: number): StridedArray {
  return arrayFromValues(value, toDtype('f8'));
}

/** An operation on two operands of any kind, promoted and broadcast. */
export function calculatePair(op: ArithmeticOp, x: unknown, y: unknown): StridedArray {
  // Integers are divided as float64, so a plain divisor need not fit their type.
  const asDivided = (value: unknown, other: unknown): unknown =>
    op === 'divide' && isWeak(value) && stridedOf(other).dtype.kind !== 'f'
      ? floatOperand(Number(value))
      : value;
  const [a, b, common] = promotedPair(asDivided(x, y), asDivided(y, x));
  return calculate(op, [a, b], common);
}

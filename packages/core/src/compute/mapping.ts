// How operands of different kinds come to one dtype, as in NumPy 2.
import { typeMismatch } from '@strida/runtime';
import { arrayFromValues, scalarDtype, stridedOf } from '../array/from-values.ts';
import type { StridedArray } from '../array/strided.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { asOperand, type Operand } from './terms.ts';

/** An operand of the function `name` as an array, which must hold numbers. */
export function numbersOf(name: string, values: unknown): StridedArray {
  const a = stridedOf(values);
  if (isNumeric(a.dtype)) return a;
  const advice = a.dtype.names ? 'Take one field, or call structuredToUnstructured.' : 'Convert with astype.';
  throw typeMismatch(`${name} needs numbers, not ${String(a.dtype)}. ${advice}`);
}

/** A plain number takes the type of the array beside it, as long as that is of its kind. */
export function isWeak(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function weakDtype(value: number | bigint, beside: Dtype): Dtype {
  const isWhole = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (beside.kind === 'f' || (isWhole && 'iu'.includes(beside.kind))) return beside.newbyteorder('=');
  return isWhole && isNumeric(beside) ? toDtype('i8') : scalarDtype(value);
}

/** A plain number that its neighbour's type cannot hold is an error, as in NumPy 2. */
export function promotedPair(x: unknown, y: unknown): [Operand, Operand, Dtype] {
  const strong = asOperand(isWeak(x) ? y : x);
  const other = isWeak(x) ? x : y;
  const isBeside = isWeak(other) && !(isWeak(x) && isWeak(y));
  const second = isBeside ? arrayFromValues(other, weakDtype(other, strong.dtype)) : asOperand(other);
  const common = promoteTypes(strong.dtype, second.dtype);
  return isWeak(x) ? [second, strong, common] : [strong, second, common];
}

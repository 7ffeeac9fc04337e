// What the element-wise operations share: NumPy 2's promotion, broadcasting and the result.
import { typeMismatch } from '@strida/runtime';
import { arrayFromValues, scalarDtype, stridedOf } from '../array/from-values.ts';
import { broadcastShape } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { stepOver, type Computation } from './computation.ts';
import { apartFrom, resultArray } from './copying.ts';
import { itemsOf } from './items.ts';
import { bytesPerItem, operandOf, type KernelOperand } from './operands.ts';
import type { Formula, MapLoop } from './run-map.ts';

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

/** Operands as arrays. A plain number that its neighbour's type cannot hold is an error, as in NumPy 2. */
export function promotedPair(x: unknown, y: unknown): [StridedArray, StridedArray, Dtype] {
  const strong = isWeak(x) ? stridedOf(y) : stridedOf(x);
  const other = isWeak(x) ? x : y;
  const isBeside = isWeak(other) && !(isWeak(x) && isWeak(y));
  const second = isBeside ? arrayFromValues(other, weakDtype(other, strong.dtype)) : stridedOf(other);
  const common = promoteTypes(strong.dtype, second.dtype);
  return isWeak(x) ? [second, strong, common] : [strong, second, common];
}

/** Applies a formula to arrays, each cast to the dtype beside it. */
export function* mapping(
  formula: Formula,
  inputs: readonly (readonly [StridedArray, Dtype])[],
  dtype: Dtype,
  out?: StridedArray,
): Computation<StridedArray> {
  const shape = broadcastShape(inputs.map(([a]) => a.shape));
  const result = resultArray(shape, dtype, out);
  const operands: KernelOperand[] = [];
  for (const [a, type] of inputs) operands.push(operandOf(out ? yield* apartFrom(out, a) : a, shape, type));
  const loop: MapLoop = { kind: 'map', formula, operands, target: itemsOf(result) };
  yield stepOver(loop, result.size, bytesPerItem(operands) + dtype.itemsize);
  return result;
}

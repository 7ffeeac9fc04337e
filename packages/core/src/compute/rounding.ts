import { checkValue, rule } from '@strida/runtime';
import { toDtype } from '../dtype/dtype.ts';
import { binaryTerm, floatOperand, unaryTerm } from './calculate.ts';
import { isWeak } from './mapping.ts';
import { cast, type Operand } from './terms.ts';

/** Halves go to the even neighbour. It scales, rounds and scales back, in NumPy's order. */
export function roundTerm(value: unknown, decimals: number = 0): Operand {
  checkValue('decimals', decimals, rule.integer(-308, 308));
  const a = floatOperand(value);
  if ('iu'.includes(a.dtype.kind) && decimals >= 0) return a;
  if (decimals === 0) return unaryTerm('rint', a);
  let scale = 1;
  for (let power = 0; power < Math.abs(decimals); power++) scale *= 10;
  const [there, back] = decimals > 0 ? (['multiply', 'divide'] as const) : (['divide', 'multiply'] as const);
  const scaled = binaryTerm(there, a.dtype.kind === 'b' ? cast(a, toDtype('f8')) : a, scale);
  const rounded = binaryTerm(back, unaryTerm('rint', scaled), scale);
  return a.dtype.kind === 'b' ? rounded : cast(rounded, a.dtype);
}

/** A plain whole number that lies beyond an integer dtype's range on its own side limits nothing. */
function isNoLimit(limit: unknown, side: -1 | 1, { dtype: { kind, itemsize } }: Operand): boolean {
  if (limit === null || limit === undefined) return true;
  if (!isWeak(limit) || !Number.isInteger(Number(limit)) || !'iu'.includes(kind)) return false;
  const above = 2n ** BigInt(8 * itemsize - (kind === 'i' ? 1 : 0));
  return side > 0 ? limit >= above : limit < (kind === 'i' ? -above : 0);
}

export function clipTerm(value: unknown, low: unknown, high: unknown): Operand {
  const a = floatOperand(value);
  const raised = isNoLimit(low, -1, a) ? a : binaryTerm('maximum', a, low);
  return isNoLimit(high, 1, a) ? raised : binaryTerm('minimum', raised, high);
}

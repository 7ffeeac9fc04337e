// Every elementwise call on masked arrays, from the definition that the plain call has.
import { invalidArgument, typeMismatch } from '@strida/runtime';
import { allocateArray, computeHere, type NDArray } from '../array/ndarray.ts';
import { checkWriteable } from '../array/strided.ts';
import { binaryTerm, unaryTerm } from '../compute/calculate.ts';
import { computing } from '../compute/plan-map.ts';
import { asOperand, chosen, spread, truth, type Operand } from '../compute/terms.ts';
import { checkCasting, checkedMask, checkedTarget, writeWhere } from '../compute/write-where.ts';
import { harmlessOutside, type Definition, type ElementwiseOptions } from '../elementwise/call.ts';
import { carriedFill } from './fill-value.ts';
import { hasMask, inverted, type MaskedParts } from './parts.ts';

const dataOf = (value: unknown): unknown => (hasMask(value) ? value.data : value);
const maskOf = (value: unknown): Operand => asOperand(hasMask(value) && value.mask);
const or = (a: Operand, b: Operand): Operand => binaryTerm('bitwiseOr', a, b);

/** Which results are masked, as a term that broadcasts to them. */
function maskTerm({ name, undefinedWhere }: Definition, operands: readonly unknown[]): Operand {
  if (name === 'where') {
    // The mask of the choice that is not taken does not count.
    const [condition, x, y] = operands;
    return or(maskOf(condition), chosen(truth(dataOf(condition)), maskOf(x), maskOf(y)));
  }
  const masks = operands.filter(hasMask).map(maskOf);
  if (undefinedWhere) masks.push(undefinedWhere(...operands.map(dataOf)));
  return masks.length > 0 ? masks.reduce(or) : asOperand(false);
}

/** The call's term, which cannot fail for the items that are not wanted. Undefined if none is. */
function safeTerm({ term }: Definition, operands: readonly unknown[], wanted: NDArray): Operand | undefined {
  // A plain divisor of 0 stays as it is in `harmlessOutside`, but it masks every item.
  if (wanted.size === 0 || !wanted.max()) return undefined;
  return term(...harmlessOutside(wanted, operands.map(dataOf)));
}

function planned(definition: Definition, operands: readonly unknown[]): [Operand, NDArray<boolean>] {
  const result = definition.term(...operands.map(dataOf));
  return [result, computeHere(computing(spread(maskTerm(definition, operands), result.shape)))];
}

export function maskedResult(definition: Definition, operands: readonly unknown[]): MaskedParts {
  const [{ shape, dtype }, mask] = planned(definition, operands);
  const term = safeTerm(definition, operands, inverted(mask));
  const data = term ? computeHere(computing(term)) : allocateArray(shape, dtype);
  const model =
    dtype.kind === 'b' ? undefined : operands.filter(hasMask).find(({ chosenFill }) => chosenFill);
  return { data, mask, chosenFill: model && carriedFill(model, dtype) };
}

/** Where a result is masked, `out` keeps its data. */
export function writeMasked(
  definition: Definition,
  operands: readonly unknown[],
  { out, where }: ElementwiseOptions,
): void {
  if (!hasMask(out)) {
    if (out === undefined)
      throw invalidArgument('where needs out, which keeps its own items where that is false.');
    checkedTarget('out', out);
    throw typeMismatch(
      `out has no mask for the result of ${definition.name}. Give a masked array as out, or pass a.filled(value) or a.data as the operand.`,
    );
  }
  checkWriteable(out.data);
  checkWriteable(out.mask);
  const [result, mask] = planned(definition, operands);
  checkCasting(result, out.data, 'same_kind', 'Give an out of that kind, or convert the result with astype.');
  // A copy, since it may be the data or the mask of `out`.
  const written = computeHere(computing(where === undefined ? asOperand(true) : checkedMask(where)));
  const wanted = computeHere(computing(binaryTerm('bitwiseAnd', written, unaryTerm('invert', mask))));
  const term = safeTerm(definition, operands, wanted);
  if (term) writeWhere(out.data, term, wanted);
  writeWhere(out.mask, mask, written);
}

import { isDecimal, isFloat, isString } from '@strida/columns';
import { codeOf, converted, newCol, orderKeys, widthOf, type Col } from '../kernel/cols.ts';
import { groupCount, type Groups } from '../kernel/grouping.ts';
import { compare } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { picking, valuesAt } from './definition.ts';
import { counted } from './totals.ts';

/** Integers that fit 32 signed bits are compared as they are, with no branch. */
function extremeWords(kernel: QueryKernel, groups: Groups, col: Col, isMax: boolean): Col {
  const { at, length } = groups.ids;
  const valid = col.valid && compare(kernel, 'gt', counted(kernel, groups, col.valid), 0n);
  const result = newCol(kernel, 'int32', groupCount(groups), valid);
  const { values } = converted(kernel, col, 'int32');
  if (result.length === 1 && !col.valid) {
    const extent = kernel.allocate(16);
    kernel.call.extentOfWords(values, length, extent);
    return converted(kernel, { ...result, values: extent + (isMax ? 8 : 0) }, col.type);
  }
  kernel.call.findExtremeWords(at, values, col.valid, isMax, result.values, result.length, length);
  return converted(kernel, result, col.type);
}

function extremes(kernel: QueryKernel, groups: Groups, col: Col, isMax: boolean): Col {
  const { at, length } = groups.ids;
  if (length > 0 && (widthOf(col.type) < 4 || codeOf(col.type) === codeOf('int32')))
    return extremeWords(kernel, groups, col, isMax);
  return valuesAt(kernel, groups, col, (rows) => {
    const areTexts = isString(col.type);
    if (areTexts || isDecimal(col.type))
      return kernel.call.findExtremeRows(areTexts, at, col.values, col.valid, rows, length, isMax ? 1 : -1);
    const count = groupCount(groups);
    const scratch = kernel.allocate(8 * count);
    if (!isFloat(col.type)) {
      const keys = orderKeys(kernel, col, isMax);
      return kernel.call.findLeast(at, keys.values, col.valid, rows, scratch, length);
    }
    const { values } = converted(kernel, col, 'float64');
    kernel.call.findExtremeFloats(at, values, col.valid, isMax, rows, scratch, count, length);
  });
}

export const MIN = picking((kernel, groups, col) => extremes(kernel, groups, col, false));
export const MAX = picking((kernel, groups, col) => extremes(kernel, groups, col, true));

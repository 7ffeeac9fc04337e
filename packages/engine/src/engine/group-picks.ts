// One of each group's values.
import { isFloat, isString } from '@strida/columns';
import { codeOf, converted, newCol, orderKeys, widthOf, type Col } from './cols.ts';
import { counted } from './group-totals.ts';
import { groupCount, type Groups } from './grouping.ts';
import { gather, relation } from './masks.ts';
import type { Workbench } from './workbench.ts';

/** The value in the row that `find` names for each group, or null where it names none. */
export function valuesAt(bench: Workbench, groups: Groups, col: Col, find: (rows: number) => void): Col {
  const rows = { at: bench.filled(4 * groupCount(groups), 255), length: groupCount(groups), hasGaps: true };
  find(rows.at);
  return gather(bench, col, rows);
}

/** Integers that fit 32 signed bits are compared as they are, with no branch. */
function extremeWords(bench: Workbench, groups: Groups, col: Col, isMax: boolean): Col {
  const { at, length } = groups.ids;
  const valid = col.valid && relation(bench, 'gt', counted(bench, groups, col.valid), 0n);
  const result = newCol(bench, 'int32', groupCount(groups), valid);
  const { values } = converted(bench, col, 'int32');
  if (result.length === 1 && !col.valid) {
    const extent = bench.allocate(16);
    bench.call.extentOfWords(values, length, extent);
    return converted(bench, { ...result, values: extent + (isMax ? 8 : 0) }, col.type);
  }
  bench.call.findExtremeWords(at, values, col.valid, isMax, result.values, result.length, length);
  return converted(bench, result, col.type);
}

export function extremes(bench: Workbench, groups: Groups, col: Col, isMax: boolean): Col {
  const { at, length } = groups.ids;
  if (length > 0 && (widthOf(col.type) < 4 || codeOf(col.type) === codeOf('int32')))
    return extremeWords(bench, groups, col, isMax);
  return valuesAt(bench, groups, col, (rows) => {
    if (isString(col.type))
      return bench.call.findExtremeText(at, col.values, col.valid, rows, length, isMax ? 1 : -1);
    const count = groupCount(groups);
    const scratch = bench.allocate(8 * count);
    if (!isFloat(col.type))
      return bench.call.findLeast(at, orderKeys(bench, col, isMax).values, col.valid, rows, scratch, length);
    const { values } = converted(bench, col, 'float64');
    bench.call.findExtremeFloats(at, values, col.valid, isMax, rows, scratch, count, length);
  });
}

import { isString } from '@strida/columns';
import { orderKeys, type Col, type RowList } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';
import { allRows } from './masks.ts';

export interface SortKey {
  readonly name: string;
  readonly descending: boolean;
}

/** The keys in the form that assembly/query/sort.ts describes. */
function describeKeys(kernel: QueryKernel, keys: readonly SortKey[], colOf: (name: string) => Col): number {
  const words = keys.flatMap(({ name, descending }) => {
    const col = colOf(name);
    const isText = isString(col.type);
    return [
      isText ? col.values : orderKeys(kernel, col, descending).values,
      col.valid,
      Number(isText),
      Number(descending),
    ];
  });
  const at = kernel.allocate(4 * words.length);
  kernel.words.set(words, at / 4);
  return at;
}

/** The first `limit` rows in a stable order, nulls last. */
export function sortedRows(
  kernel: QueryKernel,
  keys: readonly SortKey[],
  colOf: (name: string) => Col,
  length: number,
  limit: number = length,
): RowList {
  const described = describeKeys(kernel, keys, colOf);
  const { at } = allRows(kernel, length);
  const wanted = Math.min(limit, length);
  kernel.scoped(() => kernel.call.sortRows(described, keys.length, at, length, wanted));
  return { at, length: wanted };
}

/** For each row, how many of the sorted splitters come before it. */
export function ranksOf(
  kernel: QueryKernel,
  keys: readonly SortKey[],
  colOf: (name: string) => Col,
  splitterOf: (name: string) => Col,
): RowList {
  const { length } = colOf(keys[0].name);
  const at = kernel.allocate(4 * length);
  const splitters = splitterOf(keys[0].name).length;
  const [rowKeys, splitterKeys] = [colOf, splitterOf].map((find) => describeKeys(kernel, keys, find));
  kernel.call.rankRows(rowKeys, splitterKeys, keys.length, length, splitters, at);
  return { at, length };
}

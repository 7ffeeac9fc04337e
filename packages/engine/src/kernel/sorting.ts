import { isString } from '@strida/columns';
import { orderKeys, type Col, type RowList } from './cols.ts';
import { narrowKeys } from './decimals.ts';
import { allRows } from './masks.ts';
import type { QueryKernel } from './query-kernel.ts';

export interface SortKey {
  readonly name: string;
  readonly descending: boolean;
}

/** The keys in the form that assembly/query/sort.ts describes, and how many there are in that form. */
function describeKeys(
  kernel: QueryKernel,
  keys: readonly SortKey[],
  colOf: (name: string) => Col,
): [at: number, count: number] {
  const described = keys.flatMap(({ name, descending }) =>
    narrowKeys(kernel, [colOf(name)]).map((col) => {
      const isText = isString(col.type);
      const { values } = isText ? col : orderKeys(kernel, col, descending);
      return [values, col.valid, Number(isText), Number(descending)];
    }),
  );
  const words = described.flat();
  const at = kernel.allocate(4 * words.length);
  kernel.words.set(words, at / 4);
  return [at, described.length];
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
  kernel.scoped(() => kernel.call.sortRows(...described, at, length, wanted));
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
  const [[rowKeys, count], [splitterKeys]] = [colOf, splitterOf].map((find) =>
    describeKeys(kernel, keys, find),
  );
  kernel.call.rankRows(rowKeys, splitterKeys, count, length, splitters, at);
  return { at, length };
}

// Finds which rows have equal keys. assembly/query/hash.ts says how.
import { isFloat, isString } from '@strida/columns';
import { orderKeys, widthOf, type Col, type RowList } from './cols.ts';
import { narrowKeys } from './decimals.ts';
import { codesOf } from './key-codes.ts';
import { both, gather, rowsAsCol } from './masks.ts';
import type { QueryKernel } from './query-kernel.ts';

export interface Groups {
  /** Each row's group, numbered in order of first appearance. */
  readonly ids: RowList;
  /** Each group's first row. */
  readonly firstRows: RowList;
}

export const groupCount = ({ firstRows }: Groups): number => firstRows.length;

export interface KeyedGroups extends Groups {
  readonly table: number;
  readonly seed: number;
  readonly keys: readonly Col[];
  readonly isExact: boolean;
}

const comparable = (kernel: QueryKernel, keys: readonly Col[]): Col[] =>
  narrowKeys(kernel, keys).map((key) => (isFloat(key.type) ? orderKeys(kernel, key) : key));
const kernelWidth = ({ type }: Col): number => (isString(type) ? 0 : widthOf(type));

/** If `isExact`, equal hashes prove equal keys: there is one key, with no nulls, and it fits in a word. */
function hashRows(
  kernel: QueryKernel,
  keys: readonly Col[],
  seed: number,
): { hashes: number; isExact: boolean } {
  const hashes = kernel.allocate(8 * keys[0].length);
  const [fits] = keys.map((key, index) =>
    kernel.call.hashColumn(kernelWidth(key), key.values, key.valid, hashes, key.length, seed, index === 0),
  );
  return { hashes, isExact: fits === 1 && keys.length === 1 && !keys[0].valid };
}

function countWrong(kernel: QueryKernel, keys: readonly Col[], ids: RowList, known: readonly Col[]): number {
  return keys.reduce((sum, key, index) => {
    const { values, valid } = known[index];
    return (
      sum +
      kernel.call.checkColumn(kernelWidth(key), key.values, key.valid, ids.at, values, valid, ids.length)
    );
  }, 0);
}

/** Groups that other rows can be looked up in. Null is a key like any other. */
export function keyedGroups(kernel: QueryKernel, columns: readonly Col[]): KeyedGroups {
  const keys = comparable(kernel, columns);
  const [{ length }] = keys;
  const ids = { at: kernel.allocate(4 * length), length };
  const at = kernel.allocate(4 * length);
  for (let seed = 0; ; seed++) {
    const table = kernel.call.newTable();
    const { hashes, isExact } = hashRows(kernel, keys, seed);
    const firstRows = { at, length: kernel.call.assignIds(table, hashes, ids.at, at, length) };
    const areDistinct = firstRows.length === length;
    const known = areDistinct ? keys : keys.map((key) => gather(kernel, key, firstRows));
    if (areDistinct || isExact || countWrong(kernel, keys, ids, known) === 0)
      return { ids, firstRows, table, seed, keys: known, isExact };
  }
}

// An array of ids is cleared for every code, so it pays only while there are not many more codes than rows.
const CODES_PER_ROW = 8;

/** Null is a key like any other. */
export function groupRows(kernel: QueryKernel, columns: readonly Col[]): Groups {
  const keys = narrowKeys(kernel, columns);
  const [{ length }] = keys;
  const codes = codesOf(kernel, keys);
  if (!codes) return keyedGroups(kernel, keys);
  const { values, least, span } = codes;
  if (span > CODES_PER_ROW * length) return keyedGroups(kernel, [rowsAsCol({ at: values, length })]);
  const [ids, at] = [kernel.allocate(4 * length), kernel.allocate(4 * length)];
  const count = kernel.scoped(() =>
    kernel.call.numberCodes(kernel.filled(4 * span, 255), values, least, ids, at, length),
  );
  return { ids: { at: ids, length }, firstRows: { at, length: count } };
}

/** One group of all the rows, even if there are none. */
export function oneGroup(kernel: QueryKernel, length: number): Groups {
  return {
    ids: { at: kernel.filled(4 * length, 0), length },
    firstRows: { at: kernel.filled(4, 0), length: 1 },
  };
}

/** Each row's group among those of other rows, or -1. A key with a null in it finds none. */
export function findIds(kernel: QueryKernel, groups: KeyedGroups, columns: readonly Col[]): RowList {
  const keys = comparable(kernel, columns);
  const [{ length }] = keys;
  const ids = { at: kernel.allocate(4 * length), length, hasGaps: true };
  const valid = keys.reduce((mask, key) => both(kernel, mask, key.valid, length), 0);
  const { hashes, isExact } = hashRows(kernel, keys, groups.seed);
  kernel.call.findIds(groups.table, hashes, valid, ids.at, length);
  if (!isExact || !groups.isExact) countWrong(kernel, keys, ids, groups.keys);
  return ids;
}

/** The rows by id: id i's are from `starts[i]` up to `starts[i + 1]`. Rows that are not `valid` are left out. */
export function listByIds(
  kernel: QueryKernel,
  ids: RowList,
  idCount: number,
  valid: number = 0,
): { starts: number; rows: RowList } {
  const starts = kernel.allocate(4 * (idCount + 2));
  const at = kernel.allocate(4 * ids.length);
  kernel.call.listByIds(ids.at, valid, ids.length, idCount, starts, at);
  return { starts, rows: { at, length: kernel.words[starts / 4 + idCount] } };
}

/** A partition for each row, from 0 to `partitions`, a power of two. Equal keys get the same one in every task. */
export function partitionsOfKeys(kernel: QueryKernel, columns: readonly Col[], partitions: number): RowList {
  const [{ length }] = columns;
  const at = kernel.allocate(4 * length);
  const { hashes } = hashRows(kernel, comparable(kernel, columns), 0);
  kernel.call.partitionsOf(hashes, at, length, partitions);
  return { at, length };
}

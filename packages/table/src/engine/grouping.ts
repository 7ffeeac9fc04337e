// Finds which rows have equal keys. assembly/query/hash.ts says how.
import { isFloat } from '../expr/term.ts';
import { orderKeys, widthOf, type Col, type Rows } from './cols.ts';
import { both, gather } from './masks.ts';
import type { Workbench } from './workbench.ts';

export interface Groups {
  /** Each row's group, numbered in order of first appearance. */
  readonly ids: Rows;
  /** Each group's first row. */
  readonly firstRows: Rows;
}

export interface KeyedGroups extends Groups {
  readonly table: number;
  readonly seed: number;
  /** Each group's keys; undefined where equal hashes prove equal keys. */
  readonly keys: readonly Col[] | undefined;
}

const comparable = (bench: Workbench, key: Col): Col => (isFloat(key.type) ? orderKeys(bench, key) : key);
const kernelWidth = ({ type }: Col): number => (type === 'string' ? 0 : widthOf(type));

function hashRows(bench: Workbench, keys: readonly Col[], seed: number): number {
  const hashes = bench.allocate(8 * keys[0].length);
  keys.forEach((key, index) =>
    bench.call.hashColumn(kernelWidth(key), key.values, key.valid, hashes, key.length, seed, index === 0),
  );
  return hashes;
}

function countWrong(
  bench: Workbench,
  keys: readonly Col[],
  ids: Rows,
  known: readonly Col[] | undefined,
): number {
  const wrong = known?.map(({ values, valid }, index) => {
    const key = keys[index];
    return bench.call.checkColumn(kernelWidth(key), key.values, key.valid, ids.at, values, valid, ids.length);
  });
  return wrong?.reduce((sum, count) => sum + count) ?? 0;
}

/** Null is a key like any other. */
export function groupRows(
  bench: Workbench,
  columns: readonly Col[],
  expectedGroups: number = 0,
): KeyedGroups {
  const keys = columns.map((key) => comparable(bench, key));
  const [{ length, type, valid }] = keys;
  const isExact = keys.length === 1 && type !== 'string' && !valid;
  const ids = { at: bench.allocate(4 * length), length };
  const at = bench.allocate(4 * length);
  for (let seed = 0; ; seed++) {
    const table = bench.call.newTable(expectedGroups);
    const count = bench.call.assignIds(table, hashRows(bench, keys, seed), ids.at, at, length);
    const firstRows = { at, length: count };
    const known = isExact
      ? undefined
      : count === length
        ? keys
        : keys.map((key) => gather(bench, key, firstRows));
    if (count === length || countWrong(bench, keys, ids, known) === 0)
      return { ids, firstRows, table, seed, keys: known };
  }
}

/** One group of all the rows, even if there are none. */
export function oneGroup(bench: Workbench, length: number): Groups {
  return {
    ids: { at: bench.filled(4 * length, 0), length },
    firstRows: { at: bench.filled(4, 0), length: 1 },
  };
}

/** Each row's group among those of other rows, or -1. A key with a null in it finds none. */
export function findIds(bench: Workbench, groups: KeyedGroups, columns: readonly Col[]): Rows {
  const keys = columns.map((key) => comparable(bench, key));
  const [{ length }] = keys;
  const ids = { at: bench.allocate(4 * length), length, hasGaps: true };
  const valid = keys.reduce((mask, key) => both(bench, mask, key.valid, length), 0);
  bench.call.findIds(groups.table, hashRows(bench, keys, groups.seed), valid, ids.at, length);
  countWrong(bench, keys, ids, groups.keys);
  return ids;
}

/** The rows by id: id i's are from `starts[i]` up to `starts[i + 1]`. Rows that are not `valid` are left out. */
export function listByIds(
  bench: Workbench,
  ids: Rows,
  idCount: number,
  valid: number = 0,
): { starts: number; rows: Rows } {
  const starts = bench.allocate(4 * (idCount + 2));
  const at = bench.allocate(4 * ids.length);
  bench.call.listByIds(ids.at, valid, ids.length, idCount, starts, at);
  return { starts, rows: { at, length: bench.kernel.words[starts / 4 + idCount] } };
}

/** A part for each row, from 0 to `parts`, a power of two. Equal keys get the same one in every task. */
export function partsOfKeys(bench: Workbench, columns: readonly Col[], parts: number): Rows {
  const [{ length }] = columns;
  const at = bench.allocate(4 * length);
  bench.call.partitionsOf(
    hashRows(
      bench,
      columns.map((key) => comparable(bench, key)),
      0,
    ),
    at,
    length,
    parts,
  );
  return { at, length };
}

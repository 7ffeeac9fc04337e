// A mask is the address of a byte a row, each 0 or 1. As a validity, 0 stands for all ones.
import type { Stored } from '@strida/columns';
import { COMPARISONS } from '@strida/kernels';
import { codeOf, constant, newCol, widthOf, type Col, type Rows } from './cols.ts';
import type { Workbench } from './workbench.ts';

const VECTOR_ROWS = 16;

function combined(bench: Workbench, op: number, a: number, b: number, length: number): number {
  const out = bench.allocate(length);
  bench.call.combineMasks(op, a, b, out, length);
  return out;
}

export function both(bench: Workbench, a: number, b: number, length: number): number {
  return a && b && a !== b ? combined(bench, 0, a, b, length) : a || b;
}

export function either(bench: Workbench, a: number, b: number, length: number): number {
  return a && b && combined(bench, 1, a, b, length);
}

/** `a` and not `b`. */
export function without(bench: Workbench, a: number, b: number, length: number): number {
  return b ? combined(bench, 2, a || bench.filled(length, 1), b, length) : bench.filled(length, 0);
}

/** Where a boolean column is true, and so not null. */
export function trueRows(bench: Workbench, col: Col): number {
  return both(bench, col.values, col.valid, col.length);
}

export type Relation = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

const BASIC = {
  eq: 'equal',
  ne: 'notEqual',
  lt: 'less',
  le: 'lessEqual',
  gt: 'less',
  ge: 'lessEqual',
} as const;

/** Compares stored numbers as the hardware does. A plain `other` is in the column's type. */
export function relation(bench: Workbench, op: Relation, col: Col, other: Col | Stored): number {
  const isColumn = typeof other === 'object';
  const second = isColumn ? other : constant(bench, col.type, other, VECTOR_ROWS);
  const sides = [
    [codeOf(col.type), col.values, widthOf(col.type)],
    [codeOf(second.type), second.values, isColumn ? widthOf(second.type) : 0],
  ] as const;
  const [a, b] = op === 'gt' || op === 'ge' ? [sides[1], sides[0]] : sides;
  const out = bench.allocate(col.length);
  bench.call.compare(COMPARISONS.indexOf(BASIC[op]), ...a, ...b, out, col.length);
  return out;
}

export function listRows(bench: Workbench, mask: number, length: number): Rows {
  const at = bench.allocate(4 * length);
  return { at, length: bench.call.listRows(mask, at, length) };
}

export function allRows(bench: Workbench, length: number): Rows {
  const at = bench.allocate(4 * length);
  bench.call.countUp(at, length);
  return { at, length };
}

export function rowsAsCol({ at, length }: Rows): Col {
  return { type: 'int32', length, values: at, valid: 0 };
}

export function rowAt(bench: Workbench, rows: Rows, index: number): number {
  return bench.kernel.words[rows.at / 4 + index];
}

/** Text is not copied: the views are. */
export function gather(bench: Workbench, col: Col, rows: Rows): Col {
  const { length } = rows;
  if (col.length === 0) return constant(bench, col.type, null, length);
  const valid = col.valid && bench.allocate(length);
  if (valid) bench.call.gather(1, col.valid, rows.at, valid, length);
  const result = newCol(
    bench,
    col.type,
    length,
    rows.hasGaps ? both(bench, valid, relation(bench, 'ge', rowsAsCol(rows), 0), length) : valid,
  );
  bench.call.gather(widthOf(col.type), col.values, rows.at, result.values, length);
  return result;
}

/** For a list of all the rows: where in it each stands. */
export function placesOf(bench: Workbench, { at, length }: Rows): Rows {
  const places = { at: bench.allocate(4 * length), length };
  bench.call.placesOfRows(at, places.at, length);
  return places;
}

/** Moves each row to its place. */
export function scatter(bench: Workbench, col: Col, places: Rows): Col {
  const { type, length } = col;
  const result = newCol(bench, type, length, col.valid && bench.allocate(length));
  if (col.valid) bench.call.scatter(1, col.valid, places.at, result.valid, length);
  bench.call.scatter(widthOf(type), col.values, places.at, result.values, length);
  return result;
}

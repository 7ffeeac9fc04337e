// A mask is the address of a byte a row, each 0 or 1. As a validity, 0 stands for all ones.
import type { Stored } from '@strida/columns';
import { COMPARISONS } from '@strida/kernels';
import { codeOf, constant, newCol, widthOf, type Col, type RowList } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';

const VECTOR_ROWS = 16;

function combined(kernel: QueryKernel, op: number, a: number, b: number, length: number): number {
  const out = kernel.allocate(length);
  kernel.call.combineMasks(op, a, b, out, length);
  return out;
}

export function both(kernel: QueryKernel, a: number, b: number, length: number): number {
  return a && b && a !== b ? combined(kernel, 0, a, b, length) : a || b;
}

export function either(kernel: QueryKernel, a: number, b: number, length: number): number {
  return a && b && combined(kernel, 1, a, b, length);
}

/** `a` and not `b`. */
export function without(kernel: QueryKernel, a: number, b: number, length: number): number {
  return b ? combined(kernel, 2, a || kernel.filled(length, 1), b, length) : kernel.filled(length, 0);
}

/** Where a boolean column is true, and so not null. */
export function trueRows(kernel: QueryKernel, col: Col): number {
  return both(kernel, col.values, col.valid, col.length);
}

export type ComparisonOp = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

const BASIC = {
  eq: 'equal',
  ne: 'notEqual',
  lt: 'less',
  le: 'lessEqual',
  gt: 'less',
  ge: 'lessEqual',
} as const;

/** Compares stored numbers as the hardware does. A plain `other` is in the column's type. */
export function compare(kernel: QueryKernel, op: ComparisonOp, col: Col, other: Col | Stored): number {
  const isColumn = typeof other === 'object';
  const second = isColumn ? other : constant(kernel, col.type, other, VECTOR_ROWS);
  const sides = [
    [codeOf(col.type), col.values, widthOf(col.type)],
    [codeOf(second.type), second.values, isColumn ? widthOf(second.type) : 0],
  ] as const;
  const [a, b] = op === 'gt' || op === 'ge' ? [sides[1], sides[0]] : sides;
  const out = kernel.allocate(col.length);
  kernel.call.compare(COMPARISONS.indexOf(BASIC[op]), ...a, ...b, out, col.length);
  return out;
}

export function listRows(kernel: QueryKernel, mask: number, length: number): RowList {
  const at = kernel.allocate(4 * length);
  return { at, length: kernel.call.listRows(mask, at, length) };
}

export function allRows(kernel: QueryKernel, length: number): RowList {
  const at = kernel.allocate(4 * length);
  kernel.call.countUp(at, length);
  return { at, length };
}

export function rowsAsCol({ at, length }: RowList): Col {
  return { type: 'int32', length, values: at, valid: 0 };
}

export function rowAt(kernel: QueryKernel, rows: RowList, index: number): number {
  return kernel.words[rows.at / 4 + index];
}

/** Text is not copied: the views are. */
export function gather(kernel: QueryKernel, col: Col, rows: RowList): Col {
  const { length } = rows;
  if (col.length === 0) return constant(kernel, col.type, null, length);
  const valid = col.valid && kernel.allocate(length);
  if (valid) kernel.call.gather(1, col.valid, rows.at, valid, length);
  const hasRow = rows.hasGaps ? compare(kernel, 'ge', rowsAsCol(rows), 0) : 0;
  const result = newCol(kernel, col.type, length, both(kernel, valid, hasRow, length));
  kernel.call.gather(widthOf(col.type), col.values, rows.at, result.values, length);
  return result;
}

/** For a list of all the rows: where in it each stands. */
export function placesOf(kernel: QueryKernel, { at, length }: RowList): RowList {
  const places = { at: kernel.allocate(4 * length), length };
  kernel.call.placesOfRows(at, places.at, length);
  return places;
}

/** Moves each row to its place. */
export function scatter(kernel: QueryKernel, col: Col, places: RowList): Col {
  const { type, length } = col;
  const result = newCol(kernel, type, length, col.valid && kernel.allocate(length));
  if (col.valid) kernel.call.scatter(1, col.valid, places.at, result.valid, length);
  kernel.call.scatter(widthOf(type), col.values, places.at, result.values, length);
  return result;
}

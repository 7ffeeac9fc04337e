// Columns inside the kernel. assembly/query/columns.ts describes their form.
import {
  bitsOf,
  dataType,
  int128At,
  isDecimal,
  isString,
  scaleOf,
  setInt128,
  type ColumnType,
  type Stored,
  type ValueArray,
} from '@strida/columns';
import { NUMBER_CODES } from '@strida/kernels';
import { quoted } from '@strida/runtime';
import type { QueryKernel } from './query-kernel.ts';

export interface Col {
  readonly type: ColumnType;
  readonly length: number;
  /** Addresses. `valid` is 0 if every row has a value. */
  readonly values: number;
  readonly valid: number;
}

/** Row numbers as 32-bit integers; where `hasGaps`, -1 stands for no row. */
export interface RowList {
  readonly at: number;
  readonly length: number;
  readonly hasGaps?: boolean;
}

const KINDS = { signed: 'i', unsigned: 'u', float: 'f', bytes: 'u' };

export function widthOf(type: ColumnType): number {
  return isString(type) ? 8 : bitsOf(type) / 8;
}

/** The kernel's code for the numbers that a type is stored as. */
export function codeOf(type: ColumnType): number {
  return NUMBER_CODES[KINDS[dataType(type).order] + widthOf(type)];
}

export function newCol(kernel: QueryKernel, type: ColumnType, length: number, valid: number = 0): Col {
  return { type, length, values: kernel.allocate(length * widthOf(type)), valid };
}

export function zeros(kernel: QueryKernel, type: ColumnType, length: number): Col {
  return { type, length, values: kernel.filled(length * widthOf(type), 0), valid: 0 };
}

export function sliceCol(col: Col, start: number, end: number): Col {
  return {
    type: col.type,
    length: end - start,
    values: col.values + start * widthOf(col.type),
    valid: col.valid && col.valid + start,
  };
}

/** Columns of one length that lie one after another. */
export function cutInto(all: Col, count: number): Col[] {
  const length = all.length / count;
  return Array.from({ length: count }, (_, index) => sliceCol(all, index * length, (index + 1) * length));
}

/** A typed array on a column of numbers. It is good until the next allocation. */
export function viewOf(kernel: QueryKernel, { type, values, length }: Col): ValueArray {
  const { Values } = dataType(type);
  return new Values(kernel.bytes.buffer, values, (length * widthOf(type)) / Values.BYTES_PER_ELEMENT);
}

export function textAt(kernel: QueryKernel, col: Col, row: number): string {
  const start = kernel.bytes.readUInt32LE(col.values + 8 * row);
  return kernel.bytes.toString('utf8', start, start + kernel.bytes.readUInt32LE(col.values + 8 * row + 4));
}

export function setText(kernel: QueryKernel, col: Col, row: number, text: string): void {
  const start = kernel.allocate(Buffer.byteLength(text));
  kernel.bytes.writeUInt32LE(start, col.values + 8 * row);
  kernel.bytes.writeUInt32LE(kernel.bytes.write(text, start), col.values + 8 * row + 4);
}

export function colOfValues(kernel: QueryKernel, type: ColumnType, values: readonly Stored[]): Col {
  const col = newCol(kernel, type, values.length);
  if (isString(type)) values.forEach((text, row) => setText(kernel, col, row, text as string));
  else if (isDecimal(type))
    values.forEach((value, row) => setInt128(viewOf(kernel, col), row, value as bigint));
  else Object.assign(viewOf(kernel, col), values);
  return col;
}

/** The first row of `one`, `length` times. */
export function repeated(kernel: QueryKernel, one: Col, length: number): Col {
  const width = widthOf(one.type);
  const isNull = one.valid !== 0 && kernel.bytes[one.valid] === 0;
  const col = newCol(kernel, one.type, length, isNull ? kernel.filled(length, 0) : 0);
  if (length > 0)
    kernel.bytes.fill(
      kernel.bytes.subarray(one.values, one.values + width),
      col.values,
      col.values + length * width,
    );
  return col;
}

export function constant(kernel: QueryKernel, type: ColumnType, value: Stored | null, length: number): Col {
  const one =
    value !== null || isString(type) ? colOfValues(kernel, type, [value ?? '']) : zeros(kernel, type, 1);
  return repeated(kernel, value === null ? { ...one, valid: kernel.filled(1, 0) } : one, length);
}

/** An unchecked conversion between numeric forms. A decimal is only converted to a float. */
export function converted(kernel: QueryKernel, col: Col, type: ColumnType): Col {
  if (isDecimal(col.type)) {
    const doubles = newCol(kernel, 'float64', col.length, col.valid);
    kernel.call.doublesOfDecimals(col.values, scaleOf(col.type), doubles.values, col.length);
    return converted(kernel, doubles, type);
  }
  if (codeOf(col.type) === codeOf(type)) return { ...col, type };
  const result = newCol(kernel, type, col.length, col.valid);
  kernel.call.cast(
    codeOf(col.type),
    codeOf(type),
    col.values,
    widthOf(col.type),
    result.values,
    widthOf(type),
    col.length,
  );
  return result;
}

/** Signed 64-bit keys that are equal and ordered as the values of a column other than text or decimals are. */
export function orderKeys(kernel: QueryKernel, col: Col, descending: boolean = false): Col {
  if (codeOf(col.type) === codeOf('int64') && !descending) return { ...col, type: 'int64' };
  const keys = newCol(kernel, 'int64', col.length, col.valid);
  kernel.call.orderKeys(codeOf(col.type), col.values, keys.values, col.length, descending);
  return keys;
}

/** A cell as a message shows it. */
export function valueText(kernel: QueryKernel, col: Col, row: number): string {
  if (isString(col.type)) return quoted(textAt(kernel, col, row));
  const values = viewOf(kernel, col);
  return dataType(col.type).format(isDecimal(col.type) ? int128At(values, row) : values[row]);
}

export function boolCol(length: number, values: number, valid: number): Col {
  return { type: 'bool', length, values, valid };
}

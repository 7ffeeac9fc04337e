import type { Origin } from './origin.ts';
import type { DateOrder } from './text/date-order.ts';
import type { ColumnType } from './types/names.ts';

export type NumberArray =
  Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array;
export type ValueArray = NumberArray | BigInt64Array | BigUint64Array;

export interface ValueArrayClass {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): ValueArray;
  readonly BYTES_PER_ELEMENT: number;
}

export interface Field {
  readonly name: string;
  readonly type: ColumnType;
  /** In a query: it is text only for want of any value, so it takes the type that its use needs. */
  readonly isBlank?: boolean;
  /** In a query: it is a float64 that is held as text, so that it keeps every digit of its cell. */
  readonly isDigits?: boolean;
  /** It is a float64 only because JavaScript's whole numbers outgrew int32, so text formats write it without `.0`. */
  readonly isWhole?: boolean;
  /** The orders of day and month in which a reader took its times, if they were written like 03/04/2024. */
  readonly readOrders?: readonly DateOrder[];
}

/**
 * One column of one batch, in Arrow's layout, over shared memory. It is plain data, so it crosses
 * threads as it is. The views may be parts of a larger buffer, and are never written again.
 */
export interface Vector {
  readonly type: ColumnType;
  readonly length: number;
  readonly nullCount: number;
  /** A bit a row, least significant first, set where there is a value. Null if no row is missing. */
  readonly validity: Uint8Array | null;
  /** As the type's `layout` says. Offsets need not start at 0. What lies under a missing row, and in spare bits, means nothing. */
  readonly values: ValueArray;
  /** UTF-8, for `string` alone. */
  readonly text: Uint8Array | null;
}

/** The unit of work: the same rows of every column. */
export interface Batch {
  readonly length: number;
  readonly vectors: readonly Vector[];
  /** Where its rows are just as a reader of text gave them. */
  readonly origin?: Origin;
}

/** The most rows that operators like a batch to have: its columns then stay in cache. */
export const BATCH_ROWS = 65_536;

/** A text vector's bytes. Buffer decodes them, since TextDecoder would drop a leading U+FEFF. */
export function textOf({ text }: Vector): Buffer {
  return Buffer.from(text!.buffer, text!.byteOffset, text!.length);
}

/** How much text some rows hold: none, unless the vector is of text. */
export function textBytesOf({ text, values, length }: Vector, from: number = 0, to: number = length): number {
  return text ? Number(values[to]) - Number(values[from]) : 0;
}

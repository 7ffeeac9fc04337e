import {
  cellAt,
  dataType,
  formatCodeOf,
  textBytesOf,
  valueBytes,
  valueCount,
  type Batch,
  type Field,
} from '@strida/columns';
import type { EncodeBatch } from '@strida/engine';
import { ColumnRecord, FormatKernel } from '@strida/kernels';
import { bytesOf, copyBytes, quoted, StridaError } from '@strida/runtime';

// A strip's columns and its text stay in L2 together.
const STRIP_BYTES = 128 * 1024;
// Escapes can make a row six times as long, and all of it must fit below 2 GB in the kernel's memory.
const MAX_ROW_BYTES = 256 * 1024 * 1024;
const MAX_GROWTH = 6;
// A kernel's memory never shrinks, so one that a huge row has swollen is let go.
const KEPT_KERNEL_BYTES = 64 * 1024 * 1024;
// The longest number or time with its quotes, and how far the kernel reads or scribbles past an end.
const VALUE_BYTES = 43;
const SLACK = 64;

/** How the rows of a text format are put together. */
export interface RowSyntax {
  /** What stands before each cell (for COPY, its column's rule), and last what ends a row. */
  readonly prefixes: readonly (string | Uint8Array)[];
  readonly nullText: string;
  readonly writeRows: 'writeCsvRows' | 'writeJsonRows' | 'writeBinaryCopyRows' | 'writeTextCopyRows';
  /** Runs before each batch, for jobs take turns on a thread's kernel. */
  prepare?(kernel: FormatKernel): void;
  /** The error for a cell that the kernel refuses, if the cause is not a lack of quotes. */
  refusal?(column: number, row: number, reason: number): Error;
}

let threadKernel: FormatKernel | undefined;

function textBytes({ vectors }: Batch, from: number, to: number): number {
  let bytes = 0;
  for (const vector of vectors) bytes += textBytesOf(vector, from, to);
  return bytes;
}

/** Where a column's record is, in words. */
const recordOf = (kernel: FormatKernel, column: number): number =>
  kernel.heapStart / 4 + column * ColumnRecord.words;

/** Turns batches into rows of text, a strip at a time. */
export function textRowEncoder(fields: readonly Field[], syntax: RowSyntax): EncodeBatch<undefined> {
  const prefixes = syntax.prefixes.map((prefix) => Buffer.from(prefix));
  const constants = Buffer.concat([Buffer.from(syntax.nullText), ...prefixes]);
  const nullBytes = Buffer.byteLength(syntax.nullText);
  const rowBytes = constants.length + fields.length * Math.max(VALUE_BYTES, nullBytes);
  const mostRows = Math.max(Math.floor((4 * STRIP_BYTES) / (rowBytes + 1)), 16);

  /** Stores what all strips share, and returns the first free address. */
  function layOut(kernel: FormatKernel): number {
    let at = 4 * recordOf(kernel, prefixes.length);
    kernel.reserve(at + constants.length);
    kernel.bytes.set(constants, at);
    kernel.call.setNullText(at, nullBytes);
    at += nullBytes;
    for (const [column, { length }] of prefixes.entries()) {
      kernel.words[recordOf(kernel, column) + ColumnRecord.prefix] = at;
      kernel.words[recordOf(kernel, column) + ColumnRecord.prefixLength] = length;
      at += length;
    }
    for (const [column, { type, isWhole }] of fields.entries()) {
      kernel.words[recordOf(kernel, column) + ColumnRecord.type] = formatCodeOf(type);
      kernel.words[recordOf(kernel, column) + ColumnRecord.marksWhole] = isWhole ? 0 : 1;
    }
    syntax.prepare?.(kernel);
    return at;
  }

  function refusal(kernel: FormatKernel, batch: Batch, firstRow: number): Error {
    const [column, rowInStrip, reason] = kernel.words.subarray(kernel.call.faultAddress() / 4);
    const row = firstRow + rowInStrip;
    if (syntax.refusal) return syntax.refusal(column, row, reason);
    const cell = cellAt(batch.vectors[column], row) as string;
    const { name } = fields[column];
    const message = `column ${quoted(name)} holds ${quoted(cell)}, which cannot be written without quotes. Leave out quote: ''.`;
    return new StridaError('BAD_FORMAT', message, { column: name });
  }

  return (batch, write) => {
    const kernel = (threadKernel ??= new FormatKernel());
    const start = layOut(kernel);
    for (let from = 0, rows: number; from < batch.length; from += rows) {
      rows = Math.min(mostRows, batch.length - from);
      while (rows > 1 && textBytes(batch, from, from + rows) > STRIP_BYTES) rows >>= 1;
      const text = textBytes(batch, from, from + rows);
      if (text > MAX_ROW_BYTES) {
        const message = `A row holds ${text} bytes of text, and at most ${MAX_ROW_BYTES} can be written. Leave out its longest column.`;
        throw new StridaError('LIMIT_EXCEEDED', message);
      }
      const bitmapsAndValues = fields.reduce(
        (sum, { type }) => sum + valueBytes(type, rows) + rows + SLACK,
        0,
      );
      kernel.reserve(start + bitmapsAndValues + rows * rowBytes + (1 + MAX_GROWTH) * text + 2 * SLACK);
      const out = copyStrip(kernel, batch, from, from + rows, start) + SLACK;
      const end = kernel.call[syntax.writeRows](
        out,
        kernel.heapStart,
        4 * recordOf(kernel, fields.length),
        rows,
      );
      if (end === 0) throw refusal(kernel, batch, from);
      write(kernel.bytes.subarray(out, end));
    }
    if (kernel.bytes.length > KEPT_KERNEL_BYTES) threadKernel = undefined;
  };
}

/** Copies rows into the kernel from address `at`, points the records at them, and returns their end. */
function copyStrip(kernel: FormatKernel, { vectors }: Batch, from: number, to: number, at: number): number {
  const { bytes, words } = kernel;
  function place(view: ArrayBufferView): number {
    const address = (at + 7) & ~7;
    copyBytes(bytesOf(view), bytes, address);
    at = address + view.byteLength;
    return address;
  }
  const placeBits = (bits: Uint8Array): number =>
    8 * place(bits.subarray(from >>> 3, (to + 7) >>> 3)) + (from & 7);

  for (const [column, { type, values, validity, text }] of vectors.entries()) {
    const record = recordOf(kernel, column);
    words[record + ColumnRecord.validity] = validity ? placeBits(validity) : 0;
    words[record + ColumnRecord.values] =
      dataType(type).layout === 'bits'
        ? placeBits(values as Uint8Array)
        : place(values.subarray(text ? from : valueCount(type, from), valueCount(type, to)));
  }
  // Text goes last, which keeps the bitmaps low enough to be addressed in bits.
  for (const [column, { values, text }] of vectors.entries()) {
    if (!text) continue;
    const [first, last] = [Number(values[from]), Number(values[to])];
    words[recordOf(kernel, column) + ColumnRecord.text] = place(text.subarray(first, last)) - first;
  }
  return at;
}

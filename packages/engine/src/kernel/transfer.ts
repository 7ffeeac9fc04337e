// Between vectors in Arrow's layout and the kernel's columns.
import {
  bitmapBytes,
  dataType,
  isBool,
  isString,
  valuesOver,
  type ColumnType,
  type Vector,
} from '@strida/columns';
import { bytesOf, copyBytes, StridaError, type Arena } from '@strida/runtime';
import { newCol, sliceCol, widthOf, type Col } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';

export function copyIn(kernel: QueryKernel, source: Uint8Array): number {
  const at = kernel.allocate(source.length);
  copyBytes(source, kernel.bytes, at);
  return at;
}

function usedText({ text, values, length }: Vector): Uint8Array {
  return text!.subarray(values[0] as number, values[length] as number);
}

function loadInto(kernel: QueryKernel, target: Col, vector: Vector): void {
  const { type, length, validity } = vector;
  const values = bytesOf(vector.values);
  const text = isString(type) ? copyIn(kernel, usedText(vector)) : 0;
  kernel.scoped(() => {
    if (isString(type))
      kernel.call.viewsFromOffsets(
        copyIn(kernel, values),
        text - (vector.values[0] as number),
        target.values,
        length,
      );
    else if (isBool(type)) kernel.call.spreadBits(copyIn(kernel, values), target.values, length);
    else copyBytes(values, kernel.bytes, target.values);
    if (validity) kernel.call.spreadBits(copyIn(kernel, validity), target.valid, length);
    else if (target.valid) kernel.bytes.fill(1, target.valid, target.valid + length);
  });
}

/** One column from pieces, in order. */
export function joinPieces(kernel: QueryKernel, type: ColumnType, pieces: readonly (Vector | Col)[]): Col {
  const isCol = (piece: Vector | Col): piece is Col => typeof piece.values === 'number';
  if (pieces.length === 1 && isCol(pieces[0])) return pieces[0];
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const hasNulls = pieces.some((piece) => (isCol(piece) ? piece.valid : piece.validity));
  const col = newCol(kernel, type, length, hasNulls ? kernel.allocate(length) : 0);
  let row = 0;
  for (const piece of pieces) {
    const target = sliceCol(col, row, (row += piece.length));
    if (!isCol(piece)) {
      loadInto(kernel, target, piece);
      continue;
    }
    kernel.bytes.copyWithin(target.values, piece.values, piece.values + piece.length * widthOf(type));
    if (piece.valid) kernel.bytes.copyWithin(target.valid, piece.valid, piece.valid + piece.length);
    else if (hasNulls) kernel.bytes.fill(1, target.valid, target.valid + piece.length);
  }
  return col;
}

// A vector's offsets are 32-bit integers.
export const MAX_COLUMN_TEXT_BYTES = 2 ** 31 - 1;

export function checkColumnText(bytes: number, rows: number): void {
  if (bytes > MAX_COLUMN_TEXT_BYTES)
    throw new StridaError('LIMIT_EXCEEDED', `${rows} rows of one column hold more than 2 GB of text.`);
}

function packText(
  kernel: QueryKernel,
  { values, length }: Col,
): { offsets: number; text: number; textBytes: number } {
  const textBytes = kernel.call.textBytes(values, length);
  checkColumnText(textBytes, length);
  const offsets = kernel.allocate(4 * (length + 1));
  const text = kernel.allocate(textBytes);
  kernel.call.packText(values, offsets, text, length);
  return { offsets, text, textBytes };
}

/** A copy in the current scope that needs nothing outside it. */
export function ownCopy(kernel: QueryKernel, col: Col): Col {
  const { type, length } = col;
  const copy = newCol(kernel, type, length, col.valid && kernel.allocate(length));
  if (col.valid) kernel.bytes.copyWithin(copy.valid, col.valid, col.valid + length);
  if (isString(type)) {
    const { offsets, text } = packText(kernel, col);
    kernel.call.viewsFromOffsets(offsets, text, copy.values, length);
  } else kernel.bytes.copyWithin(copy.values, col.values, col.values + length * widthOf(type));
  return copy;
}

/** Lays a column out as a vector in the kernel's memory. The views are made later, since an allocation would void them. */
export function layOut(kernel: QueryKernel, col: Col): () => Vector {
  const { type, length } = col;
  const validity = col.valid && kernel.allocate(bitmapBytes(length));
  const nullCount = validity && length - kernel.call.packBits(col.valid, validity, length);
  const packed = isString(type) ? packText(kernel, col) : undefined;
  const values = packed?.offsets ?? (isBool(type) ? kernel.allocate(bitmapBytes(length)) : col.values);
  if (isBool(type)) kernel.call.packBits(col.values, values, length);
  return () => {
    const { buffer } = kernel.bytes;
    return {
      type,
      length,
      nullCount,
      validity: nullCount > 0 ? new Uint8Array(buffer, validity, bitmapBytes(length)) : null,
      values: valuesOver(type, buffer, values, length),
      text: packed ? new Uint8Array(buffer, packed.text, packed.textBytes) : null,
    };
  };
}

export function vectorBytes(vector: Vector): number {
  const textBytes = vector.text ? (vector.values[vector.length] as number) - (vector.values[0] as number) : 0;
  return vector.values.byteLength + (vector.validity?.length ?? 0) + textBytes;
}

export function isShared({ values }: Vector): boolean {
  return values.buffer instanceof SharedArrayBuffer;
}

export function copyVector(arena: Arena, vector: Vector): Vector {
  const { type, length, nullCount, validity, text } = vector;
  const { buffer, byteOffset } = arena.copyOf(bytesOf(vector.values));
  const values = new (dataType(type).Values)(buffer, byteOffset, vector.values.length);
  return {
    type,
    length,
    nullCount,
    validity: validity && arena.copyOf(validity),
    values,
    text: text && arena.copyOf(text),
  };
}

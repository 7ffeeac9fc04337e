// Rows are written in one pass, so each byte is stored once. The switch repeats with every row and predicts well.
import { DOUBLE_QUOTE } from '../shared/ascii';
import { copyOver } from '../shared/bytes';
import { writeDecimal } from './decimals';
import { writeFloat32, writeFloat64 } from './floats';
import { writeSigned, writeUnsigned } from './integers';
import { nullLength, nullText, writeCsvText, writeEmptyQuotes, writeJsonText } from './text';
import { writeDate, writeTimestamp } from './times';
import { Type } from './value-types';

// A column's record; format-kernel.ts fills it. A bitmap's address is given in bits.
export const TYPE = 0;
export const VALUES = 4;
export const VALIDITY = 8;
export const TEXT = 12;
export const PREFIX = 16;
const PREFIX_LENGTH = 20;
const MARKS_WHOLE = 24;
export const RECORD_BYTES = 28;

const TRUE_TEXT: u64 = 0x65757274;
const FALSE_TEXT: u64 = 0x65736c6166;

/** The column and the row of the cell that made a writer of rows return 0, and for COPY the reason. */
export const FAULT = memory.data(12, 4);

// @inline
export function bitAt(bit: usize): bool {
  return ((load<u8>(bit >> 3) >> u8(bit & 7)) & 1) != 0;
}

// @inline
function copy(out: usize, text: usize, length: usize): usize {
  copyOver(out, text, length);
  return out + length;
}

// @inline
function writePrefix(out: usize, column: usize): usize {
  return copy(out, load<u32>(column, PREFIX), load<u32>(column, PREFIX_LENGTH));
}

// @inline
function quoteIf(out: usize, isString: bool): usize {
  if (isString) store<u8>(out++, DOUBLE_QUOTE);
  return out;
}

// @inline
export function writeCell(out: usize, column: usize, row: usize, isJson: bool): usize {
  const values = usize(load<u32>(column, VALUES));
  const type = load<i32>(column, TYPE);
  let integer: i64;
  switch (type) {
    case Type.Bool: {
      const isTrue = bitAt(values + row);
      store<u64>(out, select<u64>(TRUE_TEXT, FALSE_TEXT, isTrue));
      return out + 5 - usize(isTrue);
    }
    case Type.Text: {
      const start = load<u32>(values + (row << 2));
      const length = load<u32>(values + (row << 2), 4) - start;
      const text = load<u32>(column, TEXT) + start;
      if (isJson) return quoteIf(writeJsonText(quoteIf(out, true), text, length), true);
      return writeCsvText(out, text, length);
    }
    case Type.Int8:
      integer = load<i8>(values + row);
      break;
    case Type.Int16:
      integer = load<i16>(values + (row << 1));
      break;
    case Type.Int32:
      integer = load<i32>(values + (row << 2));
      break;
    case Type.Int64:
      integer = load<i64>(values + (row << 3));
      break;
    case Type.Uint8:
      integer = load<u8>(values + row);
      break;
    case Type.Uint16:
      integer = load<u16>(values + (row << 1));
      break;
    case Type.Uint32:
      integer = load<u32>(values + (row << 2));
      break;
    case Type.Uint64:
      return writeUnsigned(out, load<u64>(values + (row << 3)));
    case Type.Float32: {
      const value = load<f32>(values + (row << 2));
      const isString = isJson && !isFinite(value);
      return quoteIf(writeFloat32(quoteIf(out, isString), value, true), isString);
    }
    case Type.Float64: {
      const value = load<f64>(values + (row << 3));
      const isString = isJson && !isFinite(value);
      return quoteIf(writeFloat64(quoteIf(out, isString), value, load<bool>(column, MARKS_WHOLE)), isString);
    }
    case Type.Date:
      return quoteIf(writeDate(quoteIf(out, isJson), load<i32>(values + (row << 2))), isJson);
    case Type.Timestamp:
    case Type.ZonedTimestamp: {
      const micros = load<i64>(values + (row << 3));
      return quoteIf(writeTimestamp(quoteIf(out, isJson), micros, type == Type.ZonedTimestamp), isJson);
    }
    default:
      return quoteIf(writeDecimal(quoteIf(out, isJson), values + (row << 4), type - Type.Decimal), isJson);
  }
  return writeSigned(out, integer);
}

/** Readers skip a row of bare delimiters. Outside a text column, `""` is null too, and keeps the row. */
function writeNullRow(out: usize, first: usize, last: usize): usize {
  let isMarked = false;
  for (let column = first; column < last; column += RECORD_BYTES) {
    out = writePrefix(out, column);
    if (isMarked || load<i32>(column, TYPE) == Type.Text) continue;
    out = writeEmptyQuotes(out);
    isMarked = true;
  }
  return out;
}

/** The record at `last` holds only a prefix: what ends a row. */
// @inline
function writeRows(out: usize, first: usize, last: usize, rows: usize, isJson: bool): usize {
  for (let row: usize = 0; row < rows; row++) {
    const start = out;
    let isBlank = true;
    for (let column = first; column < last; column += RECORD_BYTES) {
      out = writePrefix(out, column);
      const validity = load<u32>(column, VALIDITY);
      if (validity != 0 && !bitAt(validity + row)) {
        out = copy(out, nullText, nullLength);
        continue;
      }
      isBlank = false;
      out = writeCell(out, column, row, isJson);
      if (!isJson && out == 0) {
        store<u32>(FAULT, (column - first) / RECORD_BYTES);
        store<u32>(FAULT, row, 4);
        return 0;
      }
    }
    if (!isJson && isBlank && nullLength == 0) out = writeNullRow(start, first, last);
    out = writePrefix(out, last);
  }
  return out;
}

export function writeCsvRows(out: usize, first: usize, last: usize, rows: usize): usize {
  return writeRows(out, first, last, rows, false);
}

export function writeJsonRows(out: usize, first: usize, last: usize, rows: usize): usize {
  return writeRows(out, first, last, rows, true);
}

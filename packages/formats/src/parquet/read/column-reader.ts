// Builds one column's vectors, a batch at a time, in the kernel's memory.
import { isUtf8 } from 'node:buffer';
import {
  addDecimals,
  bitmapBytes,
  dataType,
  isBool,
  isDecimal,
  isString,
  valueBytes,
  valuesOver,
  type Vector,
} from '@strida/columns';
import { CorruptData, UnsupportedData } from '../../shared/faults.ts';
import { Physical } from '../format.ts';
import type { ParquetDecoding } from '../type-mapping.ts';
import { addedDecimals, convertNumbers, spell } from './conversions.ts';
import { KernelBuffer } from './kernel-buffer.ts';
import type { ChunkLocation, DecodeContext } from './pages.ts';
import { ValueCursor, VIEW_BYTES } from './value-cursor.ts';

/** A dictionary has made far more text than the chunk's size suggested, so batches must be shorter. */
export class TooMuchText extends Error {}

const BATCH_TEXT_BYTES = 16 * 1024 * 1024;
// Up to this, reserving memory for the worst case is cheaper than a pass to measure the texts.
const UNMEASURED_BYTES = 2 * 1024 * 1024;

const notText = (): UnsupportedData => new UnsupportedData('holds binary values that are not UTF-8 text');

export class ColumnReader {
  hasLostNanos = false;
  private rows = 0;
  private count = 0;
  private textBytes = 0;
  private readonly context: DecodeContext;
  private readonly decoding: ParquetDecoding;
  private readonly cursor: ValueCursor;
  private readonly values: number;
  private readonly validity: number;
  private readonly text: KernelBuffer;

  constructor(context: DecodeContext, decoding: ParquetDecoding) {
    const { memory, batchRows } = context;
    this.context = context;
    this.decoding = decoding;
    this.cursor = new ValueCursor(context, decoding);
    this.values = memory.allocate(
      (batchRows + 1) *
        (isString(decoding.type) ? 4 : Math.max(decoding.width, valueBytes(decoding.type, 1), 4)),
    );
    this.validity = memory.allocate(batchRows / 8);
    this.text = new KernelBuffer(memory);
  }

  /** Goes to row `from` of a chunk of `rows`. */
  open(chunk: ChunkLocation, rows: number, from: number): void {
    const { cursor } = this;
    const { batchRows, levels } = this.context;
    for (let left = cursor.open(chunk, rows, from); left > 0; left -= batchRows) {
      const count = cursor.readLevels(Math.min(left, batchRows), levels);
      cursor.readValues(count, this.cellsFor(count));
    }
  }

  /** Decodes the next rows. */
  read(rows: number): void {
    const { cursor, decoding, values } = this;
    const { memory, levels } = this.context;
    const isText = isString(decoding.type);
    this.rows = rows;
    this.count = this.textBytes = 0;
    for (let done = 0, step: number; done < rows; done += step) {
      step = cursor.available(rows - done);
      const count = cursor.readLevels(step, levels + 4 * done);
      if (count === step && step < rows) memory.words.fill(1, levels / 4 + done, levels / 4 + done + step);
      if (isText) this.appendTexts(count);
      else if (isDecimal(decoding.type)) this.appendDecimals(count);
      else cursor.readValues(count, values + this.count * decoding.width);
      this.count += count;
    }
    this.finish();
  }

  /** The rows last read. Its views die when the kernel's memory grows. */
  vector(): Vector {
    const { rows, textBytes } = this;
    const { type } = this.decoding;
    const { buffer } = this.context.memory.bytes;
    return {
      type,
      length: rows,
      nullCount: rows - this.count,
      validity: this.count < rows ? new Uint8Array(buffer, this.validity, bitmapBytes(rows)) : null,
      values: valuesOver(type, buffer, this.values, rows),
      text: isString(type) ? new Uint8Array(buffer, this.text.at, textBytes) : null,
    };
  }

  private cellsFor(count: number): number {
    return this.context.cells.fit(count * (this.decoding.width || VIEW_BYTES));
  }

  private reserveText(bytes: number): number {
    if (this.textBytes + bytes > BATCH_TEXT_BYTES && this.rows > 1) throw new TooMuchText();
    return this.text.fit(this.textBytes + bytes, this.textBytes);
  }

  private appendDecimals(count: number): void {
    const { type, physical, width } = this.decoding;
    const cells = this.cellsFor(count);
    this.cursor.readValues(count, cells);
    const { call } = this.context.memory;
    const widen = physical >= Physical.bytes ? 'widenBytes' : 'widenIntegers';
    const start = this.values + valueBytes(type, this.count);
    const added = addedDecimals(this.decoding);
    if (!call[widen](width, cells, count, dataType(type).precision! - added, start))
      throw new CorruptData(`it holds a value that is no ${type}`);
    addDecimals(this.context.memory.bytes.subarray(start, start + valueBytes(type, count)), added);
  }

  private appendTexts(count: number): void {
    const { memory } = this.context;
    const { decoding, cursor } = this;
    const ends = this.values + 4 + 4 * this.count;
    const longest = decoding.conversion ? -1 : cursor.longestEntry;
    if (longest >= 0 && this.textBytes + count * longest <= UNMEASURED_BYTES) {
      this.textBytes = cursor.copyEntries(count, this.reserveText(count * longest), this.textBytes, ends);
      return;
    }
    const cells = this.cellsFor(count);
    cursor.readValues(count, cells);
    if (!decoding.conversion) {
      const bytes = memory.call.measureTexts(cells, count);
      if (!memory.call.copyTexts(cells, count, this.reserveText(bytes), this.textBytes, ends))
        throw notText();
      this.textBytes += bytes;
      return;
    }
    const { width } = decoding;
    const { bytes, words } = memory;
    let spelled = '';
    for (let row = 0; row < count; row++) {
      const start = width ? cells + row * width : words[cells / 4 + 2 * row];
      spelled += spell(bytes, start, start + (width || words[cells / 4 + 2 * row + 1]), decoding);
      words[ends / 4 + row] = this.textBytes + spelled.length;
    }
    const at = this.reserveText(spelled.length) + this.textBytes;
    this.textBytes += memory.bytes.write(spelled, at, spelled.length, 'latin1');
  }

  /** From values with no gaps to a vector's. */
  private finish(): void {
    const { memory, levels, indices: bits } = this.context;
    const { call } = memory;
    const { decoding, values, rows, count, text } = this;
    const { type } = decoding;
    const isText = isString(type);
    if (isText) {
      memory.words[values / 4] = 0;
      if (!isUtf8(memory.bytes.subarray(text.at, text.at + this.textBytes))) throw notText();
    } else if (!convertNumbers(memory, decoding, values, count)) this.hasLostNanos = true;
    if (count < rows) {
      const width = isBool(type) || isText ? 4 : valueBytes(type, 1);
      call.spread(width, isText, isText ? values + 4 : values, levels, rows, count);
      call.packBits(levels, rows, 1, this.validity);
    }
    if (!isBool(type)) return;
    memory.bytes.copyWithin(values, bits, call.packBits(values, rows, 1, bits));
  }
}

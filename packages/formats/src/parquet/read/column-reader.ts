// Builds one column's vectors, a batch at a time, in the kernel's memory.
import { isUtf8 } from 'node:buffer';
import { dataType, valuesOver, type Vector } from '@strida/columns';
import { Unfit } from '../../shared/faults.ts';
import { convertNumbers, spell } from './conversions.ts';
import type { Chunk, Desk } from './pages.ts';
import { Room } from './room.ts';
import type { Reading } from './schema.ts';
import { ValueCursor, VIEW_BYTES } from './value-cursor.ts';

/** Room for a batch's rows, which the columns use in turn. */
export interface BatchRoom {
  readonly rows: number;
  /** A word a row. */
  readonly levels: number;
  readonly indices: number;
  /** Stored values on their way to becoming text. */
  readonly cells: Room;
}

/** A dictionary has made far more text than the chunk's size suggested, so batches must be shorter. */
export class TooMuchText extends Error {}

const BATCH_TEXT_BYTES = 16 * 1024 * 1024;
// Up to this, reserving room for the worst case is cheaper than a pass to measure the texts.
const UNMEASURED_BYTES = 2 * 1024 * 1024;

const notText = (): Unfit => new Unfit('holds binary values that are not UTF-8 text');

export class ColumnReader {
  hasLostNanos = false;
  private rows = 0;
  private count = 0;
  private textBytes = 0;
  private readonly desk: Desk;
  private readonly reading: Reading;
  private readonly room: BatchRoom;
  private readonly cursor: ValueCursor;
  private readonly values: number;
  private readonly validity: number;
  private readonly text: Room;

  constructor(desk: Desk, reading: Reading, room: BatchRoom) {
    const { scratch } = desk;
    this.desk = desk;
    this.reading = reading;
    this.room = room;
    this.cursor = new ValueCursor(desk, reading);
    this.values = scratch.allocate(
      (room.rows + 1) * (reading.type === 'string' ? 4 : Math.max(reading.width, 4)),
    );
    this.validity = scratch.allocate(room.rows / 8);
    this.text = new Room(scratch);
  }

  /** Goes to row `from` of a chunk of `rows`. */
  open(chunk: Chunk, rows: number, from: number): void {
    const { cursor, room } = this;
    for (let left = cursor.open(chunk, rows, from); left > 0; left -= room.rows) {
      const count = cursor.readLevels(Math.min(left, room.rows), room.levels);
      cursor.readValues(count, this.cellsFor(count), room.indices);
    }
  }

  /** Decodes the next rows. */
  read(rows: number): void {
    const { cursor, reading, values } = this;
    const { scratch } = this.desk;
    const { levels, indices } = this.room;
    const isText = reading.type === 'string';
    this.rows = rows;
    this.count = this.textBytes = 0;
    for (let done = 0, step: number; done < rows; done += step) {
      step = cursor.available(rows - done);
      const count = cursor.readLevels(step, levels + 4 * done);
      if (count === step && step < rows) scratch.words.fill(1, levels / 4 + done, levels / 4 + done + step);
      if (isText) this.appendTexts(count);
      else cursor.readValues(count, values + this.count * reading.width, indices);
      this.count += count;
    }
    this.finish();
  }

  /** The rows last read. Its views die when the kernel's memory grows. */
  vector(): Vector {
    const { rows, textBytes } = this;
    const { type } = this.reading;
    const { buffer } = this.desk.scratch.bytes;
    return {
      type,
      length: rows,
      nullCount: rows - this.count,
      validity: this.count < rows ? new Uint8Array(buffer, this.validity, Math.ceil(rows / 8)) : null,
      values: valuesOver(type, buffer, this.values, rows),
      text: type === 'string' ? new Uint8Array(buffer, this.text.at, textBytes) : null,
    };
  }

  private cellsFor(count: number): number {
    return this.room.cells.fit(count * (this.reading.width || VIEW_BYTES));
  }

  private roomForText(bytes: number): number {
    if (this.textBytes + bytes > BATCH_TEXT_BYTES && this.rows > 1) throw new TooMuchText();
    return this.text.fit(this.textBytes + bytes, this.textBytes);
  }

  private appendTexts(count: number): void {
    const { scratch } = this.desk;
    const { reading, cursor } = this;
    const { indices } = this.room;
    const ends = this.values + 4 + 4 * this.count;
    const longest = reading.conversion ? -1 : cursor.longestEntry;
    if (longest >= 0 && this.textBytes + count * longest <= UNMEASURED_BYTES) {
      this.textBytes = cursor.copyEntries(
        count,
        indices,
        this.roomForText(count * longest),
        this.textBytes,
        ends,
      );
      return;
    }
    const cells = this.cellsFor(count);
    cursor.readValues(count, cells, indices);
    if (!reading.conversion) {
      const bytes = scratch.call.measureTexts(cells, count);
      if (!scratch.call.copyTexts(cells, count, this.roomForText(bytes), this.textBytes, ends))
        throw notText();
      this.textBytes += bytes;
      return;
    }
    const { width } = reading;
    const { bytes, words } = scratch;
    let spelled = '';
    for (let row = 0; row < count; row++) {
      const start = width ? cells + row * width : words[cells / 4 + 2 * row];
      spelled += spell(bytes, start, start + (width || words[cells / 4 + 2 * row + 1]), reading);
      words[ends / 4 + row] = this.textBytes + spelled.length;
    }
    const at = this.roomForText(spelled.length) + this.textBytes;
    this.textBytes += scratch.bytes.write(spelled, at, spelled.length, 'latin1');
  }

  /** From values with no gaps to a vector's. */
  private finish(): void {
    const { scratch } = this.desk;
    const { call } = scratch;
    const { reading, values, rows, count, text } = this;
    const { type } = reading;
    const { levels } = this.room;
    const isText = type === 'string';
    if (isText) {
      scratch.words[values / 4] = 0;
      if (!isUtf8(scratch.bytes.subarray(text.at, text.at + this.textBytes))) throw notText();
    } else if (!convertNumbers(scratch, reading, values, count)) this.hasLostNanos = true;
    if (count < rows) {
      const width = type === 'bool' ? 4 : dataType(type).Values.BYTES_PER_ELEMENT;
      call.spread(width, isText, isText ? values + 4 : values, levels, rows, count);
      call.packBits(levels, rows, 1, this.validity);
    }
    if (type !== 'bool') return;
    const bits = this.room.indices;
    scratch.bytes.copyWithin(values, bits, call.packBits(values, rows, 1, bits));
  }
}

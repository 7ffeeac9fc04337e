import { dataType, valueCount } from '@strida/columns';
import { Report } from '@strida/kernels';
import type { CandidateType } from '../infer/candidate-types.ts';
import { NOT_WANTED, Slot, SLOTS, type ParsedBlock } from './block.ts';
import type { ParseSettings, RowShape } from './chunk.ts';
import { aligned, PADDING, type ParseBuffer } from './parse-buffer.ts';
import { parseCells, type ColumnCells } from './parse-cells.ts';

/** Rows whose cells are in the buffer's index. */
export interface IndexedRows {
  readonly rows: number;
  /** Bytes from one row's entries to the next's, and from one cell's to the next's. */
  readonly stride: number;
  readonly step: number;
  readonly quoting: number;
}

/** Parses indexed rows a column at a time, while they are in cache, into one run of the kernel's memory. */
export class BlockBuilder {
  private readonly buffer: ParseBuffer;
  private readonly settings: ParseSettings;
  private readonly shape: RowShape;
  private readonly indexed: IndexedRows;
  // Two scratch areas, then the block.
  private readonly validity: number;
  private readonly pairs: number;
  private readonly start: number;
  private end: number;

  constructor(buffer: ParseBuffer, settings: ParseSettings, shape: RowShape, indexed: IndexedRows) {
    this.buffer = buffer;
    this.settings = settings;
    this.shape = shape;
    this.indexed = indexed;
    this.validity = buffer.output;
    this.pairs = aligned(this.validity + (indexed.rows >>> 3) + 8);
    this.start = this.pairs + indexed.rows * 8;
    this.end = this.start + settings.names.length * SLOTS * 4;
    this.reserveColumn();
  }

  /**
   * Climbs `rungs` as far as the cells demand. The block is good until the buffer is used again.
   * Undefined if a cell does not fit a given type.
   */
  build(rungs: Uint8Array): ParsedBlock | undefined {
    for (let column = 0; column < rungs.length; column++) {
      if (rungs[column] === NOT_WANTED) continue;
      const ladder = this.settings.candidates[column];
      let choice = rungs[column];
      while (!this.addColumn(column, choice, ladder[choice]))
        if (++choice === ladder.length) return undefined;
      rungs[column] = choice;
    }
    return { rows: this.indexed.rows, bytes: this.buffer.kernel.bytes.subarray(this.start, this.end) };
  }

  /** The rows whose cell in this column does not fit its given type. */
  *wrongTypeRows(column: number): Generator<number> {
    const candidate = this.settings.candidates[column].at(-1)!;
    if (candidate.type === 'string') return;
    const cells = this.cellsOf(column, candidate);
    for (let row = 0; ; row++) {
      row = parseCells(this.buffer.kernel, candidate, cells, row, this.end, this.validity);
      if (row === cells.rows) return;
      yield row;
    }
  }

  private reserveColumn(): void {
    const { kernel, start, end } = this.buffer;
    kernel.reserve(this.end + this.indexed.rows * 9 + (end - start) + 2 * PADDING);
  }

  private cellsOf(column: number, candidate: CandidateType): ColumnCells {
    const { rows, stride, step } = this.indexed;
    const { kernel, index } = this.buffer;
    const first = index + this.shape.cellOfColumn[column] * step;
    if (!this.settings.nullValues?.length) return { first, stride, rows };
    kernel.call.emptyNullTexts(first, stride, rows, this.pairs, candidate.type !== 'string');
    return { first: this.pairs, stride: 8, rows };
  }

  private addColumn(column: number, choice: number, candidate: CandidateType): boolean {
    const { kernel } = this.buffer;
    const cells = this.cellsOf(column, candidate);
    const { first, stride, rows } = cells;
    const slots = this.start / 4 + column * SLOTS;
    kernel.words[slots + Slot.choice] = choice;
    if (candidate.isBlank) {
      kernel.words[slots + Slot.evidence] = 0;
      kernel.words[slots + Slot.nulls] = rows;
      return kernel.call.skipEmpty(first, stride, rows) === rows;
    }

    const values = this.end;
    const text = aligned(
      values + valueCount(candidate.type, rows) * dataType(candidate.type).Values.BYTES_PER_ELEMENT,
    );
    let textBytes = 0;
    kernel.call.beginColumn(this.validity, rows);
    if (candidate.type === 'string') {
      textBytes = kernel.call.copyText(
        first,
        stride,
        rows,
        values,
        this.validity,
        text,
        this.indexed.quoting,
      );
    } else {
      if (candidate.type === 'bool') kernel.bytes.fill(0, values, text);
      if (parseCells(kernel, candidate, cells, 0, values, this.validity) < rows) return false;
    }
    const evidence = kernel.reported(Report.evidence);
    if (evidence & (candidate.refutedBy ?? 0)) return false;
    if (candidate.isDigits)
      textBytes = kernel.call.copyDigits(first, stride, rows, values, this.validity, text);

    const nulls = kernel.reported(Report.nulls);
    const validity = aligned(text + textBytes);
    const validityBytes = nulls > 0 ? (rows + 7) >>> 3 : 0;
    if (nulls > 0) kernel.bytes.copyWithin(validity, this.validity, this.validity + validityBytes);
    const { words } = kernel;
    words[slots + Slot.evidence] = evidence;
    words[slots + Slot.nulls] = nulls;
    words[slots + Slot.validity] = validity - this.start;
    words[slots + Slot.values] = values - this.start;
    words[slots + Slot.text] = text - this.start;
    words[slots + Slot.textBytes] = textBytes;
    this.end = aligned(validity + validityBytes);
    this.reserveColumn();
    return true;
  }
}

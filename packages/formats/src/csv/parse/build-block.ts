import { bitmapBytes, currencyIn, dataType, isString, setSpelling, valueBytes } from '@strida/columns';
import { Report } from '@strida/kernels';
import { mayLoseDigits, type CandidateType } from '../infer/candidate-types.ts';
import type { Probe } from '../infer/probes.ts';
import { NOT_WANTED, Slot, SLOTS, type ParsedBlock } from './block.ts';
import type { ParseSettings, RowShape } from './chunk.ts';
import { aligned, PADDING, type ParseBuffer } from './parse-buffer.ts';

/** The window that is being parsed, and how. */
export interface ParseContext {
  readonly buffer: ParseBuffer;
  readonly settings: ParseSettings;
  readonly shape: RowShape;
  /** The chunk's choices so far. */
  readonly choices: Uint8Array;
  /** Parsing adds to it. */
  readonly currencies: Map<string, string>;
}

/** Rows whose cells are in the buffer's index. */
export interface IndexedRows {
  readonly rows: number;
  /** Bytes from one row's entries to the next's, and from one cell's to the next's. */
  readonly stride: number;
  readonly step: number;
  readonly quoting: number;
}

/** One column's entries in the index. */
interface ColumnCells {
  readonly first: number;
  readonly stride: number;
  readonly rows: number;
}

interface ProbedCells {
  readonly misfits: number;
  /** Of the misfits. */
  readonly firstRow: number;
  readonly nulls: number;
  readonly evidence: number;
  readonly currency: string | undefined;
}

/** Parses indexed rows a column at a time, while they are in cache, into one run of the kernel's memory. */
export class BlockBuilder {
  private readonly buffer: ParseBuffer;
  private readonly settings: ParseSettings;
  private readonly shape: RowShape;
  private readonly currencies: Map<string, string>;
  private readonly indexed: IndexedRows;
  // Two scratch areas, then the block.
  private readonly validity: number;
  private readonly pairs: number;
  private readonly start: number;
  private end: number;

  constructor({ buffer, settings, shape, currencies }: ParseContext, indexed: IndexedRows) {
    this.buffer = buffer;
    this.settings = settings;
    this.shape = shape;
    this.currencies = currencies;
    this.indexed = indexed;
    this.validity = buffer.output;
    this.pairs = aligned(this.validity + (indexed.rows >>> 3) + 8);
    this.start = this.pairs + indexed.rows * 8;
    this.end = this.start + settings.names.length * SLOTS * 4;
    this.reserveColumn();
  }

  /**
   * Raises `choices` as far as the cells demand. The block is good until the buffer is used again.
   * Undefined if a cell does not fit a given type.
   */
  build(choices: Uint8Array): ParsedBlock | undefined {
    for (let column = 0; column < choices.length; column++) {
      if (choices[column] === NOT_WANTED) continue;
      const candidates = this.settings.candidates[column];
      let choice = choices[column];
      while (!this.addColumn(column, choice, candidates[choice])) {
        if (candidates[choice].isStrict || ++choice === candidates.length) return undefined;
        while (candidates[choice].isStrict) choice++;
      }
      choices[column] = choice;
    }
    return { rows: this.indexed.rows, bytes: this.buffer.kernel.bytes.subarray(this.start, this.end) };
  }

  /** The rows whose cell in this column does not fit. */
  *wrongTypeRows(column: number, candidate: CandidateType): Generator<number> {
    if (isString(candidate.type)) return;
    const cells = this.cellsOf(column, candidate);
    for (let row = 0; ; row++) {
      row = this.parse(column, candidate, cells, row);
      if (row === cells.rows) return;
      yield row;
    }
  }

  /** Parses a column's first rows for nothing but a count of its misfits, and stops after more than `allowed`. */
  probe(column: number, probe: Probe, rows: number, allowed: number): ProbedCells {
    const { kernel } = this.buffer;
    kernel.call.beginColumn(this.validity, rows);
    kernel.call.allowMisfits(Math.min(allowed, rows));
    this.parseAs(probe, { ...this.cellsOf(column, probe), rows }, 0, probe.currency);
    const [misfits, firstRow, nulls, evidence] = [
      Report.misfits,
      Report.firstMisfit,
      Report.nulls,
      Report.evidence,
    ].map((slot) => kernel.reported(slot));
    kernel.call.allowMisfits(0);
    return { misfits, firstRow, nulls, evidence, currency: currencyIn(kernel) };
  }

  cellText(column: number, row: number): string {
    const { stride, step } = this.indexed;
    const { buffer, shape } = this;
    return buffer.cellText(
      buffer.index + row * stride + shape.cellOfColumn[column] * step,
      shape.dialect.quote,
    );
  }

  private reserveColumn(): void {
    const { kernel, start, end } = this.buffer;
    kernel.reserve(this.end + this.indexed.rows * 17 + (end - start) + 2 * PADDING);
  }

  private cellsOf(column: number, candidate: CandidateType): ColumnCells {
    const { rows, stride, step } = this.indexed;
    const { kernel, index } = this.buffer;
    const first = index + this.shape.cellOfColumn[column] * step;
    if (!this.settings.nullValues?.length) return { first, stride, rows };
    kernel.call.emptyNullTexts(first, stride, rows, this.pairs, !isString(candidate.type));
    return { first: this.pairs, stride: 8, rows };
  }

  /** Parses cells from `row` on, as any type but text. Returns `cells.rows`, or the first row that does not fit. */
  private parseAs(
    candidate: CandidateType,
    { first, stride, rows }: ColumnCells,
    row: number,
    currency?: string,
  ): number {
    const { kernel } = this.buffer;
    setSpelling(kernel, candidate, currency);
    kernel.call.setTimeRules(false, candidate.isGiven ?? false);
    return dataType(candidate.type).parse!(
      kernel.call,
      first + row * stride,
      stride,
      row,
      rows,
      this.end,
      this.validity,
    );
  }

  /** The same, in the column's one currency. */
  private parse(column: number, candidate: CandidateType, cells: ColumnCells, row: number): number {
    const name = this.settings.names[column];
    const end = this.parseAs(candidate, cells, row, this.currencies.get(name));
    const currency = candidate.format && currencyIn(this.buffer.kernel);
    if (currency) this.currencies.set(name, currency);
    return end;
  }

  private addColumn(column: number, choice: number, candidate: CandidateType): boolean {
    const { kernel } = this.buffer;
    const cells = this.cellsOf(column, candidate);
    const { first, stride, rows } = cells;
    const slots = this.start / 4 + column * SLOTS;
    kernel.words[slots + Slot.choice] = choice;
    kernel.words[slots + Slot.lostRow] = rows;
    if (candidate.isBlank) {
      kernel.words[slots + Slot.evidence] = 0;
      kernel.words[slots + Slot.nulls] = rows;
      return kernel.call.skipEmpty(first, stride, rows) === rows;
    }

    const values = this.end;
    const text = aligned(values + valueBytes(candidate.type, rows));
    let textBytes = 0;
    kernel.call.beginColumn(this.validity, rows);
    if (isString(candidate.type)) {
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
      if (dataType(candidate.type).layout === 'bits') kernel.bytes.fill(0, values, text);
      const isWatched = mayLoseDigits(candidate);
      if (isWatched) kernel.call.watchDigits();
      if (this.parse(column, candidate, cells, 0) < rows) return false;
      if (isWatched)
        kernel.words[slots + Slot.lostRow] = kernel.call.findLostDigits(first, stride, rows, values);
    }
    if (candidate.doubtedBy && candidate.isGiven) kernel.call.weighPointsInText(first, stride, rows);
    else if (candidate.doubtedBy) kernel.call.weighPoints(first, stride, rows, values);
    const evidence = kernel.reported(Report.evidence);
    if (evidence & (candidate.refutedBy ?? 0)) return false;
    if (candidate.isDigits)
      textBytes = kernel.call.copyDigits(first, stride, rows, values, this.validity, text);

    const nulls = kernel.reported(Report.nulls);
    const validity = aligned(text + textBytes);
    const validityBytes = nulls > 0 ? bitmapBytes(rows) : 0;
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

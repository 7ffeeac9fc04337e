import { quoted, StridaError } from '@strida/core';
import type { Warning } from '@strida/table';
import { NOT_WANTED, Slot, SLOTS, slotsOf, type Block, type ScanSettings } from '../scan/chunk.ts';
import type { Reading } from './readings.ts';
import { judge, provenDecimal, type ColumnFacts } from './verdict.ts';

/** What the verified blocks so far say about each column's type. */
export class TypeLedger {
  readonly rungs: Uint8Array;
  // Both are of the blocks that stand on the current rung.
  private readonly evidence: Uint8Array;
  private readonly hasValues: Uint8Array;
  private readonly settings: ScanSettings;

  constructor(settings: ScanSettings) {
    this.settings = settings;
    this.rungs = new Uint8Array(settings.names.length);
    this.evidence = this.rungs.slice();
    this.hasValues = this.rungs.slice();
  }

  readingOf(column: number, rung: number = this.rungs[column]): Reading {
    return this.settings.ladders[column][rung];
  }

  /** `asked` is the rungs that the block's task was given. */
  record(block: Block, asked: Uint8Array): void {
    const slots = slotsOf(block, this.rungs.length);
    for (let column = 0, at = 0; column < this.rungs.length; column++, at += SLOTS) {
      const rung = slots[at + Slot.rung];
      if (asked[column] === NOT_WANTED || rung < this.rungs[column]) continue;
      if (rung > this.rungs[column]) this.climb(column, rung);
      this.evidence[column] |= slots[at + Slot.evidence];
      if (slots[at + Slot.nulls] < block.rows) this.hasValues[column] = 1;
    }
  }

  /** Whether cells parsed on `rung` must be read again. Empty ones are null in every type. */
  isStale(column: number, rung: number): boolean {
    return rung !== this.rungs[column] && !this.readingOf(column, rung).isBlank;
  }

  /** Once no block is stale: turns to text each column whose type the evidence does not bear out. */
  passVerdicts(file: string | undefined): Warning[] {
    const { names, ladders } = this.settings;
    const columns = names.map((_, column): ColumnFacts => ({
      reading: this.readingOf(column),
      evidence: this.evidence[column],
      hasValues: this.hasValues[column] === 1,
    }));
    const fileDecimals = new Set(columns.map(provenDecimal));
    return columns.flatMap((facts, index) => {
      const { stands, doubt } = judge(facts, fileDecimals);
      if (!stands) this.climb(index, ladders[index].length - 1);
      if (!doubt) return [];
      const column = names[index];
      const problem = `column ${quoted(column)} ${doubt.problem}`;
      if (facts.reading.isGiven)
        throw new StridaError('AMBIGUOUS_VALUE', `${problem}. ${doubt.remedy}`, { file, column });
      const message = `${problem}${stands ? '' : ', so it stays text'}. ${doubt.remedy}`;
      return [{ code: doubt.code, message, file, column }];
    });
  }

  private climb(column: number, rung: number): void {
    this.rungs[column] = rung;
    this.evidence[column] = 0;
    this.hasValues[column] = 0;
  }
}

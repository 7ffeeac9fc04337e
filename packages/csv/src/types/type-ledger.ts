import { quoted, StridaError } from '@strida/core';
import type { Warning } from '@strida/table';
import { NOT_WANTED, type ScanSettings } from '../scan/chunk.ts';
import type { Reading } from './readings.ts';
import { HAS_VALUES, type TypeFindings } from './type-findings.ts';
import { judge, provenDecimal, type ColumnFacts } from './verdict.ts';

/** What the verified blocks so far say about each column's type. */
export class TypeLedger {
  readonly rungs: Uint8Array;
  // Of the blocks that stand on the current rung.
  private readonly evidence: Uint8Array;
  private readonly settings: ScanSettings;

  constructor(settings: ScanSettings) {
    this.settings = settings;
    this.rungs = new Uint8Array(settings.names.length);
    this.evidence = this.rungs.slice();
  }

  readingOf(column: number): Reading {
    return this.settings.ladders[column][this.rungs[column]];
  }

  record({ highest, evidence }: TypeFindings): void {
    const { rungs } = this;
    for (let column = 0; column < rungs.length; column++) {
      const rung = highest[column];
      if (rung === NOT_WANTED || rung < rungs[column]) continue;
      if (rung > rungs[column]) this.climb(column, rung);
      this.evidence[column] |= evidence[column];
    }
  }

  /** Once no block is stale: turns to text each column whose type the evidence does not bear out. */
  passVerdicts(file: string | undefined): Warning[] {
    const { names, ladders } = this.settings;
    const columns = names.map((_, column): ColumnFacts => ({
      reading: this.readingOf(column),
      evidence: this.evidence[column],
      hasValues: (this.evidence[column] & HAS_VALUES) !== 0,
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
  }
}

import type { Warning } from '@strida/columns';
import { Evidence } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import { NOT_WANTED } from '../parse/block.ts';
import type { ParseSettings } from '../parse/chunk.ts';
import type { CandidateType } from './candidate-types.ts';
import { judge, provenDecimal, type ColumnFacts } from './check-type.ts';
import { HAS_VALUES, type TypeStats } from './type-stats.ts';

/** What the verified blocks so far say about each column's type. */
export class TypeInference {
  readonly rungs: Uint8Array;
  hasRows = false;
  // Of the blocks that stand on the current rung.
  readonly evidence: Uint8Array;
  private readonly settings: ParseSettings;

  constructor(settings: ParseSettings) {
    this.settings = settings;
    this.rungs = new Uint8Array(settings.names.length);
    this.evidence = this.rungs.slice();
  }

  candidateOf(column: number): CandidateType {
    return this.settings.candidates[column][this.rungs[column]];
  }

  /** Returns whether that was news. */
  record({ highest, evidence, rows }: Omit<TypeStats, 'lowest'>): boolean {
    const { rungs } = this;
    let isNews = false;
    this.hasRows ||= rows > 0;
    for (let column = 0; column < rungs.length; column++) {
      const rung = highest[column];
      if (rung === NOT_WANTED || rung < rungs[column]) continue;
      isNews ||= rung > rungs[column] || (evidence[column] & ~this.evidence[column]) !== 0;
      if (rung > rungs[column]) this.climb(column, rung);
      this.evidence[column] |= evidence[column];
    }
    return isNews;
  }

  /** Whether the verdict on a column depends on how the others write their numbers. */
  leansOnOthers(column: number): boolean {
    const { decimal, isCertain } = this.candidateOf(column);
    return (
      decimal !== undefined &&
      !isCertain &&
      (this.evidence[column] & (Evidence.doubt | Evidence.proof)) === Evidence.doubt
    );
  }

  /** Those of the columns whose type the evidence so far does not bear out. */
  doubtful(columns: readonly number[]): number[] {
    const fileDecimals = this.fileDecimals();
    return columns.filter((column) => !judge(this.factsOf(column), fileDecimals).stands);
  }

  /** Once no block is stale: the rungs with text for each doubtful column, and what to tell the user. */
  verdicts(file: string | undefined, columns: readonly number[]): { rungs: Uint8Array; warnings: Warning[] } {
    const { names, candidates } = this.settings;
    const rungs = this.rungs.slice();
    const fileDecimals = this.fileDecimals();
    const warnings = columns.flatMap((index) => {
      const facts = this.factsOf(index);
      const { stands, doubt } = judge(facts, fileDecimals);
      if (!stands) rungs[index] = candidates[index].length - 1;
      if (!doubt) return [];
      const column = names[index];
      const problem = `column ${quoted(column)} ${doubt.problem}`;
      if (facts.reading.isGiven)
        throw new StridaError('AMBIGUOUS_VALUE', `${problem}. ${doubt.remedy}`, { file, column });
      return [
        {
          code: doubt.code,
          message: `${problem}${stands ? '' : ', so it stays text'}. ${doubt.remedy}`,
          file,
          column,
        },
      ];
    });
    return { rungs, warnings };
  }

  private factsOf(column: number): ColumnFacts {
    const evidence = this.evidence[column];
    return { reading: this.candidateOf(column), evidence, hasValues: (evidence & HAS_VALUES) !== 0 };
  }

  private fileDecimals(): Set<string | undefined> {
    return new Set(this.settings.names.map((_, column) => provenDecimal(this.factsOf(column))));
  }

  private climb(column: number, rung: number): void {
    this.rungs[column] = rung;
    this.evidence[column] = 0;
  }
}

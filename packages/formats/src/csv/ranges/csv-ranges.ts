// Verifies range borders as chunk borders are verified, and settles types across all the ranges.
import type { Field, Warning } from '@strida/columns';
import { openSource } from '@strida/io';
import { placed, printable, StridaError } from '@strida/runtime';
import type { TypeInference } from '../infer/type-inference.ts';
import type { CsvOptions } from '../options.ts';
import { NOT_WANTED } from '../parse/block.ts';
import { GUESS_BYTES, TypeSurvey, type Opened } from '../read/lookahead.ts';
import { keptColumns, parseSettings } from '../read/open-csv.ts';
import { ReadNotes } from '../read/read-notes.ts';
import { fieldsOn } from '../scan/scan-rows.ts';
import { FOOTER_BYTES } from '../sniff/find-footer.ts';
import { openFile } from './open-range.ts';
import type { CsvRange, PlacedRange, RangeFindings } from './range.ts';

/** Has each range surveyed somewhere, and gives the findings in the same order. */
export type SurveyAll = (ranges: readonly CsvRange[]) => Promise<RangeFindings[]>;

/** What came of running a plan on a range whose start and types were guessed. */
export interface Trial {
  readonly findings: RangeFindings;
  /** Missing if the plan did not get through, and the range was only surveyed. */
  readonly part?: { readonly rows: number; readonly warnings: readonly Warning[] };
}

/** Has a trial made of each range somewhere. */
export type TryAll = (ranges: readonly PlacedRange[]) => Promise<Trial[]>;

export interface SettledRange {
  readonly range: PlacedRange;
  readonly bytes: number;
  /** If its trial stands, so that the plan need not run on it again: what that warned of. */
  readonly warnings?: readonly Warning[];
}

type Cut = Pick<CsvRange, 'path' | 'from' | 'to' | 'isExact' | 'encoding'>;

/** A compressed or transcoded file has no positions to cut at. The last range holds all that may be a footer. */
function cutFile(path: string, options: CsvOptions, rangeBytes: number): Cut[] {
  const [input] = openSource(path, options.encoding);
  input.close();
  const count = Math.max(Math.ceil(((input.size ?? 0) - FOOTER_BYTES) / rangeBytes), 1);
  return Array.from({ length: count }, (_, index) => ({
    path,
    from: index * rangeBytes,
    to: index === count - 1 ? null : (index + 1) * rangeBytes,
    isExact: index === 0,
    encoding: null,
  }));
}

function only(columns: readonly number[], rungs: Uint8Array): number[] {
  const wanted = new Set(columns);
  return Array.from(rungs, (rung, column) => (wanted.has(column) ? rung : NOT_WANTED));
}

function movedDown(warning: Warning, lines: number): Warning {
  const place = { ...warning, line: warning.line! + lines };
  const problem = warning.message.slice(printable(placed('', warning)).length);
  return { ...place, message: printable(placed(problem, place)) };
}

export class CsvRanges {
  names: readonly string[];
  readonly warnings: Warning[];
  private readonly opened: Opened;
  private readonly ledger: TypeInference;
  private readonly surveyAll: SurveyAll;
  private readonly notes: ReadNotes;
  private cuts: Cut[];
  private findings: RangeFindings[] = [];
  private trials: Trial[] = [];
  private rungs: readonly number[] = [];
  private readonly settled = new Set<number>();

  private constructor(opened: Opened, ledger: TypeInference, cuts: Cut[], surveyAll: SurveyAll) {
    this.opened = opened;
    this.ledger = ledger;
    this.cuts = cuts;
    this.surveyAll = surveyAll;
    this.names = opened.settings.names;
    this.notes = new ReadNotes(opened.options);
    this.warnings = this.notes.warnings;
  }

  static async open(
    paths: readonly string[],
    options: CsvOptions,
    rangeBytes: number,
    surveyAll: SurveyAll,
  ): Promise<CsvRanges> {
    const [input, firstLayout] = await openFile(paths[0], options);
    try {
      const opened = {
        inputs: [input],
        firstLayout,
        options,
        settings: parseSettings(firstLayout, options, paths[0]),
      };
      // With the first rows' types to start from, most ranges are surveyed only once.
      const guess = new TypeSurvey(opened);
      const columns = [...opened.settings.names.keys()];
      await guess.cover(columns, GUESS_BYTES);
      const ranges = new CsvRanges(
        opened,
        guess.ledger,
        paths.flatMap((path) => cutFile(path, options, rangeBytes)),
        surveyAll,
      );
      if (options.columns || firstLayout.unnamedAtEnd === 0) return ranges;
      await ranges.settle(columns.slice(-firstLayout.unnamedAtEnd));
      ranges.names = ranges.names.slice(0, keptColumns(opened, guess.ledger));
      ranges.notes.droppedColumns(columns.length - ranges.names.length, opened);
      return ranges;
    } finally {
      input.close();
    }
  }

  /** These columns as the first rows have them. */
  guessedFieldsOf(names: readonly string[]): Field[] {
    return fieldsOn(this.opened, this.columnsOf(names), this.ledger.rungs);
  }

  /** Reads the whole input for the types of these columns: by `tryAll` if it is given and the guess is a fair one. */
  async fieldsOf(names: readonly string[], tryAll?: TryAll): Promise<Field[]> {
    const { ledger, opened } = this;
    const all = [...opened.settings.names.keys()];
    const columns = this.columnsOf(names);
    if (tryAll && ledger.doubtful(columns).length === 0) {
      const guess = only(columns, ledger.rungs);
      this.trials = await tryAll(this.cuts.map((cut) => this.placedAt(cut, guess, 0, 0)));
    }
    await this.settle(columns, this.trials);
    if (columns.some((column) => ledger.leansOnOthers(column))) await this.settle(all);
    const isOneFile = this.cuts.every(({ path }) => path === this.cuts[0].path);
    const { rungs, warnings } = ledger.verdicts(isOneFile ? this.cuts[0].path : undefined, columns);
    for (const warning of warnings) this.notes.warn(warning);
    this.rungs = only(columns, rungs);
    return fieldsOn(opened, columns, rungs);
  }

  /** After `fieldsOf`: every row exactly once, in order. */
  ranges(): SettledRange[] {
    let linesBefore = 0;
    let rowsBefore = 0;
    return this.cuts.map((cut, index) => {
      const { start, next, rows, lines, firstLine } = this.findings[index];
      if (cut.from === 0) linesBefore = 0;
      const range = this.placedAt(cut, this.rungs, linesBefore, rowsBefore);
      const warnings = this.standingPart(index)?.warnings.map((warning) =>
        (warning.line ?? 0) < firstLine ? warning : movedDown(warning, linesBefore),
      );
      linesBefore += lines;
      rowsBefore += rows;
      return { range, bytes: next - start, warnings };
    });
  }

  /** A trial stands if it read the range's true rows, with the final types and in the right encoding. */
  private standingPart(index: number): Trial['part'] {
    if (!this.trials[index]) return undefined;
    const { findings: tried, part } = this.trials[index];
    const { start, next, encoding } = this.findings[index];
    const hasRows = tried.start === start && tried.next === next && (tried.encoding ?? encoding) === encoding;
    return hasRows && tried.rungs.every((rung, column) => rung === this.rungs[column]) ? part : undefined;
  }

  private columnsOf(names: readonly string[]): number[] {
    const wanted = new Set(names);
    return this.opened.settings.names.flatMap((name, column) => (wanted.has(name) ? [column] : []));
  }

  private placedAt(cut: Cut, rungs: readonly number[], linesBefore: number, rowsBefore: number): PlacedRange {
    return { ...this.rangeOf(cut, rungs), columns: this.names.length, linesBefore, rowsBefore };
  }

  private rangeOf(cut: Cut, rungs: readonly number[]): CsvRange {
    return { ...cut, firstPath: this.cuts[0].path, rungs };
  }

  private async settle(wanted: readonly number[], trials: readonly Trial[] = []): Promise<void> {
    const { ledger, opened } = this;
    const open = new Set(wanted.filter((column) => !this.settled.has(column)));
    // Text fits everything, so a column that is text already need not be looked at.
    const isAsked = (column: number): boolean =>
      open.has(column) &&
      !(
        ledger.candidateOf(column) === opened.settings.candidates[column].at(-1) &&
        ledger.candidateOf(column).type === 'string'
      );
    const survey = (cuts: readonly Cut[]): Promise<RangeFindings[]> => {
      const rungs = [...ledger.rungs].map((rung, column) => (isAsked(column) ? rung : NOT_WANTED));
      return this.surveyAll(cuts.map((cut) => this.rangeOf(cut, rungs)));
    };
    const isStale = ({ rungs }: RangeFindings): boolean =>
      rungs.some(
        (rung, column) =>
          isAsked(column) && rung < ledger.rungs[column] && !opened.settings.candidates[column][rung].isBlank,
      );

    this.findings = trials.length > 0 ? trials.map(({ findings }) => findings) : await survey(this.cuts);
    await this.verify(survey);
    for (let stale = [...this.cuts.keys()]; ;) {
      for (const index of stale) {
        const { rungs, evidence, rows } = this.findings[index];
        ledger.record({ highest: Uint8Array.from(rungs), evidence: Uint8Array.from(evidence), rows });
      }
      stale = [...this.cuts.keys()].filter((index) => isStale(this.findings[index]));
      if (stale.length === 0) break;
      (await survey(stale.map((index) => this.cuts[index]))).forEach(
        (found, at) => (this.findings[stale[at]] = found),
      );
    }
    for (const column of open) this.settled.add(column);
  }

  /** A range stands if it starts where the one before it ends, in the same encoding. Any other is surveyed again. */
  private async verify(survey: (cuts: readonly Cut[]) => Promise<RangeFindings[]>): Promise<void> {
    let before = { next: 0, lines: 0, encoding: null as string | null };
    for (const [index, guessed] of this.cuts.entries()) {
      if (guessed.from === 0) before = { next: this.findings[index].start, lines: 0, encoding: null };
      const cut = (this.cuts[index] = {
        ...guessed,
        from: guessed.from && before.next,
        isExact: true,
        encoding: before.encoding,
      });
      let found = this.findings[index];
      if (
        found.start !== before.next ||
        (found.encoding ?? before.encoding) !== (before.encoding ?? found.encoding)
      ) {
        [found] = await survey([cut]);
        this.findings[index] = found;
      }
      if (found.fault) {
        const { code, problem, line, column } = found.fault;
        throw new StridaError(code, problem, { file: cut.path, line: before.lines + line, column });
      }
      before = {
        next: found.next,
        lines: before.lines + found.lines,
        encoding: before.encoding ?? found.encoding,
      };
    }
  }
}

// Cuts files into ranges, verifies their borders as those of chunks are verified, and infers types across them all.
import type { Field, Warning } from '@strida/columns';
import { placed, printable, StridaError } from '@strida/runtime';
import { currenciesClash, withCurrencies, type Currencies } from '../../shared/currencies.ts';
import { openInputs } from '../../shared/signatures.ts';
import { OddCellTally } from '../infer/odd-cells.ts';
import { TypeInference } from '../infer/type-inference.ts';
import type { CsvOptions } from '../options.ts';
import { GUESS_BYTES, Lookahead } from '../read/lookahead.ts';
import { openCsv, type OpenedCsv } from '../read/open-csv.ts';
import { ReadNotes } from '../read/read-notes.ts';
import { spooledCsv } from '../read/spooled-csv.ts';
import { FOOTER_BYTES } from '../sniff/find-footer.ts';
import {
  choicesOf,
  csvRange,
  STORED_KEY,
  type CsvRange,
  type PlacedRange,
  type RangeBounds,
  type RangeStats,
  type Trial,
} from './range.ts';

/** Has each range surveyed somewhere, and gives the results in the same order. */
export type SurveyAll = (ranges: readonly CsvRange[]) => Promise<RangeStats[]>;

/** Has a trial made of each range somewhere. */
export type TryAll = (ranges: readonly PlacedRange[]) => Promise<Trial[]>;

export interface SettledRange {
  readonly range: PlacedRange;
  readonly bytes: number;
  /** If its trial holds, so that the plan need not run on it again: what that warned of. */
  readonly warnings?: readonly Warning[];
}

/** A compressed or transcoded file has no positions to cut at. The last range holds all that may be a footer. */
function cutFile(path: string, firstPath: string, options: CsvOptions, rangeBytes: number): RangeBounds[] {
  const [input] = openInputs(path, 'CSV', options.encoding);
  input.close();
  const count = Math.max(Math.ceil(((input.size ?? 0) - FOOTER_BYTES) / rangeBytes), 1);
  return Array.from({ length: count }, (_, index) => ({
    path,
    from: index * rangeBytes,
    to: index === count - 1 ? null : (index + 1) * rangeBytes,
    isExact: index === 0,
    encoding: null,
    firstPath,
  }));
}

/** Job format 2 saves a trial's warnings only as the user sees them, so the place has to be taken off the message. */
function movedDown(warning: Warning, lines: number): Warning {
  const place = { ...warning, line: warning.line! + lines };
  const problem = warning.message.slice(printable(placed('', warning)).length);
  return { ...place, message: printable(placed(problem, place)) };
}

export class CsvRanges {
  names: readonly string[];
  readonly notes: ReadNotes;
  private readonly types: TypeInference;
  private readonly surveyAll: SurveyAll;
  private readonly bounds: RangeBounds[];
  private stats: RangeStats[] = [];
  private readonly oddCells = new OddCellTally();
  private trials: Trial[] = [];
  private settledChoices: Uint8Array = new Uint8Array();
  /** The columns that have been inferred from every range. */
  private readonly inferred = new Set<number>();

  private constructor(csv: OpenedCsv, types: TypeInference, bounds: RangeBounds[], surveyAll: SurveyAll) {
    this.names = csv.settings.names;
    this.notes = new ReadNotes(csv.options);
    this.types = types;
    this.bounds = bounds;
    this.surveyAll = surveyAll;
  }

  static async open(
    paths: readonly string[],
    options: CsvOptions,
    rangeBytes: number,
    surveyAll: SurveyAll,
  ): Promise<CsvRanges> {
    const csv = spooledCsv(await openCsv(paths[0], options));
    try {
      const types = new TypeInference(
        csv.settings,
        [...new Set(paths)].map((name) => ({ name })),
      );
      // With the first rows' types to start from, most ranges are surveyed only once.
      await new Lookahead(csv, types).infer(types.allColumns, GUESS_BYTES);
      const bounds = paths.flatMap((path) => cutFile(path, paths[0], options, rangeBytes));
      const ranges = new CsvRanges(csv, types, bounds, surveyAll);
      if (csv.unnamedColumns.length > 0) await ranges.infer(csv.unnamedColumns);
      ranges.names = types.keptNames(csv.unnamedColumns);
      ranges.notes.keepColumns(ranges.names, csv);
      return ranges;
    } finally {
      csv.close();
    }
  }

  /** These columns as the first rows have them. */
  guessedFieldsOf(names: readonly string[]): Field[] {
    return this.types.fieldsOf(this.types.columnsNamed(names));
  }

  /** Reads the whole input for the types of these columns: by `tryAll` if it is given and the guess is a fair one. */
  async fieldsOf(names: readonly string[], tryAll?: TryAll): Promise<Field[]> {
    const { types } = this;
    const columns = types.columnsNamed(names);
    if (tryAll && types.unconfirmed(columns).length === 0) {
      const guess = types.choicesFor(columns);
      this.trials = await tryAll(this.bounds.map((bounds) => this.placedAtTop(bounds, guess)));
    }
    const unused = [...this.trials];
    await types.inferWith(columns, (wanted) => this.infer(wanted, unused.splice(0)));
    const { choices, warnings } = types.settle(columns, this.oddCells);
    for (const warning of warnings) this.notes.warn(warning);
    this.settledChoices = types.choicesFor(columns, choices);
    return types.fieldsOf(columns, choices);
  }

  /** After `fieldsOf`: every row exactly once, in order. */
  ranges(): SettledRange[] {
    let linesBefore = 0;
    let rowsBefore = 0;
    return this.bounds.map((bounds, index) => {
      const { start, next, rows, lines, firstLine } = this.stats[index];
      if (bounds.from === 0) linesBefore = 0;
      const range = { ...this.placedAtTop(bounds, this.settledChoices), linesBefore, rowsBefore };
      const warnings = this.validPart(index)?.warnings.map((warning) =>
        (warning.line ?? 0) < firstLine ? warning : movedDown(warning, linesBefore),
      );
      linesBefore += lines;
      rowsBefore += rows;
      return { range, bytes: next - start, warnings };
    });
  }

  /** A trial holds if it read the range's true rows, with the final types and in the right encoding. */
  private validPart(index: number): Trial['part'] {
    if (!this.trials[index]) return undefined;
    const { [STORED_KEY.stats]: tried, part } = this.trials[index];
    const { start, next, encoding } = this.stats[index];
    const hasRows = tried.start === start && tried.next === next && (tried.encoding ?? encoding) === encoding;
    const hasTypes = choicesOf(tried).every((choice, column) => choice === this.settledChoices[column]);
    return hasRows && hasTypes ? part : undefined;
  }

  /** As if no range came before it. */
  private placedAtTop(bounds: RangeBounds, choices: Uint8Array): PlacedRange {
    return { ...csvRange(bounds, choices), columns: this.names.length, linesBefore: 0, rowsBefore: 0 };
  }

  /** Infers these columns from every range. Trials stand in for the first round of surveys. */
  private async infer(wanted: readonly number[], trials: readonly Trial[] = []): Promise<void> {
    const { types } = this;
    const indexes = [...this.bounds.keys()];
    const open = wanted.filter((column) => !this.inferred.has(column));
    const survey = async (asked: readonly number[]): Promise<void> => {
      const choices = types.choicesFor(open.filter((column) => types.isWorthReading(column)));
      const found = await this.surveyAll(asked.map((index) => csvRange(this.bounds[index], choices)));
      asked.forEach((index, at) => (this.stats[index] = found[at]));
    };
    // A range has parsed its own stale chunks again, so it has one choice for each column.
    const choicesAt = (index: number): Uint8Array => choicesOf(this.stats[index]);
    const record = (index: number): void => {
      const { evidence, rows } = this.stats[index];
      types.record({ highest: choicesAt(index), evidence: Uint8Array.from(evidence), rows });
    };

    this.stats = trials.map((trial) => trial[STORED_KEY.stats]);
    if (trials.length === 0) await survey(indexes);
    await this.verify(survey);
    indexes.forEach(record);
    this.tallyOddCells(new Set(open));
    await types.reparseStale(indexes, choicesAt, false, async (stale) => {
      await survey(stale);
      stale.forEach(record);
    });
    for (const column of open) this.inferred.add(column);
  }

  private tallyOddCells(columns: ReadonlySet<number>): void {
    let linesBefore = 0;
    this.oddCells.rows = 0;
    for (const [index, { rows, lines, oddCells = [] }] of this.stats.entries()) {
      if (this.bounds[index].from === 0) linesBefore = 0;
      for (const { first, ...odd } of oddCells.filter(({ column }) => columns.has(column)))
        this.oddCells.add({ ...odd, first: first && { ...first, line: first.line! + linesBefore } });
      this.oddCells.rows += rows;
      linesBefore += lines;
    }
  }

  /** A range holds if it starts where the one before it ends, in the same encoding and currencies. Any other is surveyed again. */
  private async verify(survey: (indexes: readonly number[]) => Promise<void>): Promise<void> {
    let before = { next: 0, lines: 0, encoding: null as string | null };
    let currencies: Currencies = [];
    for (const [index, bounds] of this.bounds.entries()) {
      const { path, from } = bounds;
      const guessed = this.stats[index];
      if (from === 0) before = { next: guessed.start, lines: 0, encoding: null };
      this.bounds[index] = { ...bounds, from: from && before.next, isExact: true, encoding: before.encoding };
      const isMisread = (guessed.encoding ?? before.encoding) !== (before.encoding ?? guessed.encoding);
      if (guessed.start !== before.next || isMisread) await survey([index]);
      if (currenciesClash(currencies, this.stats[index].currencies)) {
        this.bounds[index] = { ...this.bounds[index], currencies };
        await survey([index]);
      }
      currencies = withCurrencies(currencies, this.stats[index].currencies);
      const { fault, next, lines, encoding } = this.stats[index];
      if (fault) {
        const { code, problem, line, column } = fault;
        throw new StridaError(code, problem, { file: path, line: before.lines + line, column });
      }
      before = { next, lines: before.lines + lines, encoding: before.encoding ?? encoding };
    }
  }
}

import {
  isString,
  isTime,
  NEEDS_ORDER,
  orderOfPattern,
  type DateOrder,
  type Field,
  type Warning,
} from '@strida/columns';
import { Evidence } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import { NOT_WANTED } from '../parse/block.ts';
import type { ParseSettings } from '../parse/chunk.ts';
import type { CandidateType } from './candidate-types.ts';
import { cellWarnings } from './cell-warnings.ts';
import { checkCandidate, provenDecimals, type TypeCheck } from './check-type.ts';
import { OddCellTally } from './odd-cells.ts';
import type { TypeStats } from './type-stats.ts';

/** Each column's type as the rows so far show it, and the rules for settling it. Chunks and ranges both report here. */
export class TypeInference {
  /** For each column, the index of its first candidate that is not ruled out. */
  readonly choices: Uint8Array;
  /** Of the blocks that were parsed on that choice. */
  readonly evidence: Uint8Array;
  readonly allColumns: readonly number[];
  private hasRows = false;
  private readonly settings: ParseSettings;
  /** For messages, if there is only one. */
  private readonly file: string | undefined;
  /** Given types decide which rows are skipped, so their columns take part in every pass. */
  private readonly rowDeciders: readonly number[];

  constructor(settings: ParseSettings, files: readonly { readonly name: string | undefined }[]) {
    this.settings = settings;
    this.file = files.length === 1 ? files[0].name : undefined;
    this.choices = new Uint8Array(settings.names.length);
    this.evidence = this.choices.slice();
    this.allColumns = [...settings.names.keys()];
    this.rowDeciders = settings.skipsBadRows
      ? this.allColumns.filter((column) => this.candidateOf(column).isGiven)
      : [];
  }

  candidateOf(column: number): CandidateType {
    return this.settings.candidates[column][this.choices[column]];
  }

  /** In the file's order. */
  columnsNamed(names: readonly string[]): number[] {
    const wanted = new Set(names);
    return this.allColumns.filter((column) => wanted.has(this.settings.names[column]));
  }

  /** What to ask of a task that is to parse only these columns. */
  choicesFor(columns: readonly number[], choices: Uint8Array = this.choices): Uint8Array {
    const asked = new Uint8Array(choices.length).fill(NOT_WANTED);
    for (const column of [...columns, ...this.rowDeciders]) asked[column] = choices[column];
    return asked;
  }

  fieldsOf(columns: readonly number[], choices: Uint8Array = this.choices): Field[] {
    return columns.map((column) => {
      const { type, isBlank, isDigits } = this.settings.candidates[column][choices[column]];
      const name = this.settings.names[column];
      if (isDigits) return { name, type: 'string', isDigits };
      const order = this.orderOf(column, choices[column]);
      return { name, type, ...(isBlank && { isBlank }), ...(order && { readOrders: [order] }) };
    });
  }

  /** The order of day and month that a column of times is read in, if its cells or the options call for one. */
  orderOf(column: number, choice: number): DateOrder | undefined {
    const { type, format, dayFirst, isGiven, isCertain, isStrict } = this.settings.candidates[column][choice];
    if (!isTime(type) || format) return orderOfPattern(format);
    // A stream whose types are all given is not read ahead, so it has no evidence.
    const isNamed = isGiven && isCertain && !isStrict;
    return isNamed || this.evidence[column] & NEEDS_ORDER ? (dayFirst ? 'dmy' : 'mdy') : undefined;
  }

  /** Returns whether anything changed. */
  record({ highest, evidence, rows }: Omit<TypeStats, 'lowest'>): boolean {
    const { choices } = this;
    let hasChanged = false;
    this.hasRows ||= rows > 0;
    for (let column = 0; column < choices.length; column++) {
      const choice = highest[column];
      if (choice === NOT_WANTED || choice < choices[column]) continue;
      hasChanged ||= choice > choices[column] || (evidence[column] & ~this.evidence[column]) !== 0;
      this.evidence[column] = evidence[column] | (choice > choices[column] ? 0 : this.evidence[column]);
      choices[column] = choice;
    }
    return hasChanged;
  }

  /** Records only the columns whose type is given but whose points are in doubt. No pass reads ahead for those. */
  recordDoubted(stats: Omit<TypeStats, 'lowest'>): void {
    const { candidates } = this.settings;
    const highest = stats.highest.map((choice, column) =>
      candidates[column][0].doubtedBy ? choice : NOT_WANTED,
    );
    this.record({ ...stats, highest });
  }

  /** Whether more rows can change its type or its warning. */
  isWorthReading(column: number): boolean {
    return !this.isText(column) || this.settings.probes[column].length > 0;
  }

  /** Text fits every cell, so no more rows can change such a column. */
  private isText(column: number): boolean {
    const { type, isBlank } = this.candidateOf(column);
    return isString(type) && !isBlank;
  }

  /**
   * Has each chunk or range parsed again in the columns whose choice has gone up since, until there are none: doing so
   * may raise a choice once more. `reparse` must record what it finds, and bring each part's `lowest` up to date.
   */
  async reparseStale<Part>(
    parts: readonly Part[],
    lowestOf: (part: Part) => Uint8Array,
    keepsValues: boolean,
    reparse: (stale: Part[], staleColumnsOf: (part: Part) => number[]) => Promise<void>,
  ): Promise<void> {
    const staleColumnsOf = (part: Part): number[] => {
      const lowest = lowestOf(part);
      return this.allColumns.filter(
        (column) =>
          lowest[column] < this.choices[column] &&
          !this.settings.candidates[column][lowest[column]].isBlank &&
          (keepsValues || !this.isText(column)),
      );
    };
    for (;;) {
      const stale = parts.filter((part) => staleColumnsOf(part).length > 0);
      if (stale.length === 0) return;
      await reparse(stale, staleColumnsOf);
    }
  }

  /** Whether a column holds numbers such as 1,234, which only the other columns can decide. */
  dependsOnOthers(column: number): boolean {
    const { decimal, isCertain } = this.candidateOf(column);
    const isOpen = (this.evidence[column] & (Evidence.ambiguous | Evidence.proof)) === Evidence.ambiguous;
    return decimal !== undefined && !isCertain && isOpen;
  }

  /** Has `read` record these columns, and then all of them if one depends on the others. */
  async inferWith(
    columns: readonly number[],
    read: (columns: readonly number[]) => Promise<void>,
  ): Promise<void> {
    await read(columns);
    if (columns.some((column) => this.dependsOnOthers(column))) await read(this.allColumns);
  }

  /** Those of the columns whose type the evidence so far does not bear out. */
  unconfirmed(columns: readonly number[]): number[] {
    const checks = this.check(columns);
    return columns.filter((_, at) => !checks[at].isAccepted || this.strictChoice(columns[at]) !== undefined);
  }

  /** Once nothing is stale: the choices with text for each unconfirmed column, and what to tell the user. */
  settle(
    columns: readonly number[],
    oddCells: OddCellTally = new OddCellTally(),
  ): { choices: Uint8Array; warnings: Warning[] } {
    const { file, settings } = this;
    const choices = this.choices.slice();
    const warnings = this.check(columns).flatMap(({ isAccepted, ambiguity }, at) => {
      const index = columns[at];
      choices[index] = isAccepted
        ? (this.strictChoice(index) ?? choices[index])
        : settings.candidates[index].length - 1;
      if (!ambiguity) return [];
      const { code, remedy } = ambiguity;
      const column = settings.names[index];
      const problem = `column ${quoted(column)} ${ambiguity.problem}`;
      if (!isAccepted && this.candidateOf(index).isGiven)
        throw new StridaError('AMBIGUOUS_VALUE', `${problem}. ${remedy}`, { file, column });
      const message = `${problem}${isAccepted ? '' : ', so it stays text'}. ${remedy}`;
      return [{ code, message, file, column }];
    });
    const warned = new Set(warnings.map(({ column }) => column));
    // One reason for a column to stay text is enough.
    const isText = (column: number): boolean => isString(settings.candidates[column][choices[column]].type);
    const others = columns.filter((column) => !isText(column) || !warned.has(settings.names[column]));
    return { choices, warnings: [...warnings, ...cellWarnings(settings, others, choices, oddCells, file)] };
  }

  /** The table's columns, once the last ones that have no name are inferred: those are left out if they hold nothing. */
  keptNames(unnamedColumns: readonly number[]): readonly string[] {
    const { names } = this.settings;
    const lastFilled = unnamedColumns.findLastIndex((column) => !this.candidateOf(column).isBlank);
    return this.hasRows ? names.slice(0, unnamedColumns[lastFilled + 1]) : names;
  }

  /** Makes bad rows of the times that never were, in the columns that have proved to be times. Says if there are any. */
  refuseSkippedTimes(): boolean {
    const skipped = this.allColumns.filter((column) => this.strictChoice(column) !== undefined);
    const checks = this.check(skipped);
    const columns = skipped.filter((_, at) => checks[at].isAccepted);
    for (const column of columns) this.choices[column] = this.strictChoice(column)!;
    return columns.length > 0;
  }

  /** Undefined unless the column has let a time pass that its zone's clocks skipped. */
  private strictChoice(column: number): number | undefined {
    const { timeZone, dayFirst, isGiven, isCertain } = this.candidateOf(column);
    if (!timeZone || (isGiven && isCertain) || !(this.evidence[column] & Evidence.skippedTime))
      return undefined;
    return this.settings.candidates[column].findIndex((each) => each.isStrict && each.dayFirst === dayFirst);
  }

  private check(columns: readonly number[]): TypeCheck[] {
    const { evidence } = this;
    const decimals = new Set(
      this.allColumns.flatMap((column) => provenDecimals(this.candidateOf(column), evidence[column])),
    );
    return columns.map((column) => checkCandidate(this.candidateOf(column), evidence[column], decimals));
  }
}

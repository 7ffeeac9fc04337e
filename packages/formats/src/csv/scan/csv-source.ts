import type { DateOrder, Notes } from '@strida/columns';
import {
  REWOUND_BYTES,
  TypesChanged,
  type Demand,
  type OpenSource,
  type Output,
  type Pipeline,
  type Run,
  type SourceReader,
} from '@strida/engine';
import type { Source } from '@strida/io';
import { Evidence } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import type { Progress } from '@strida/scheduler';
import { scannedTwice } from '../../shared/scanned-source.ts';
import { TypeInference } from '../infer/type-inference.ts';
import type { TypeStats } from '../infer/type-stats.ts';
import type { CsvOptions } from '../options.ts';
import { NOT_WANTED } from '../parse/block.ts';
import { GUESS_BYTES, Lookahead } from '../read/lookahead.ts';
import { openCsv, type ColumnNeeds, type OpenedCsv } from '../read/open-csv.ts';
import { ReadLoop, type VerifiedChunk } from '../read/read-loop.ts';
import { ReadNotes } from '../read/read-notes.ts';
import { spooledCsv } from '../read/spooled-csv.ts';
import { scanRows } from './scan-rows.ts';

// What a scan that a limit ends early looks at for its types, at least.
const EARLY_STOP_BYTES = 16 * 1024 * 1024;

/** The columns that one place in a plan reads, and the types that it takes them to have. */
interface Guess {
  readonly columns: readonly number[];
  readonly choices: Uint8Array;
  /** For each of `columns`. A cast has been checked against it. */
  readonly orders: readonly (DateOrder | undefined)[];
  readonly demand: Demand;
}

/** CSV files for the length of one run. */
class CsvSource implements OpenSource {
  names: readonly string[];
  readonly close: () => void;
  private readonly csv: OpenedCsv;
  private readonly run: Run;
  private readonly types: TypeInference;
  private readonly lookahead: Lookahead;
  /** A stream that is not spooled: its rows pass once. */
  private readonly isReadOnce: boolean;
  private hasForgotten = false;
  private readonly guesses: Guess[] = [];
  private lastNotes: ReadNotes | undefined;

  constructor(csv: OpenedCsv, run: Run) {
    this.csv = csv;
    this.run = run;
    this.close = csv.close;
    this.names = csv.settings.names;
    this.types = new TypeInference(csv.settings, csv.inputs);
    this.lookahead = new Lookahead(csv, this.types);
    this.isReadOnce = csv.inputs.some((input) => input.forget && input.size === undefined);
  }

  /** It takes the whole input to tell whether a column with no name is empty. */
  async settleNames(): Promise<this> {
    if (this.isReadOnce) return this;
    await this.lookahead.infer(this.csv.unnamedColumns);
    this.names = this.types.keptNames(this.csv.unnamedColumns);
    return this;
  }

  async reader(names: readonly string[], demand: Demand): Promise<SourceReader> {
    const columns = this.types.columnsNamed(names);
    const choices = await this.guessChoices(columns, demand);
    const orders = columns.map((column) => this.types.orderOf(column, choices[column]));
    const guess = { columns, choices, orders, demand };
    this.guesses.push(guess);
    return {
      fields: this.types.fieldsOf(columns, guess.choices),
      run: (pipeline, onProgress) => this.scan(guess, pipeline, onProgress),
    };
  }

  rewind(): boolean {
    if (this.hasForgotten) return false;
    if (this.isReadOnce) this.lastNotes = undefined;
    return true;
  }

  async reconsider(): Promise<boolean> {
    const guesses = this.isReadOnce ? [] : this.guesses.splice(0);
    for (const { columns, demand } of guesses) if (!demand.stopsEarly) await this.lookahead.infer(columns);
    return guesses.some((guess) => !this.holds(guess));
  }

  notesSoFar(): Notes {
    return this.lastNotes ?? {};
  }

  notes(): Notes {
    const { csv, lastNotes } = this;
    lastNotes?.endRead();
    const notes = lastNotes ?? new ReadNotes(csv.options);
    const read = new Set(this.guesses.flatMap(({ columns }) => columns));
    for (const warning of this.types.settle([...read], notes.oddCells).warnings) notes.warn(warning);
    notes.keepColumns(this.names, csv);
    for (const warning of notes.warnings) csv.options.onWarning?.(warning);
    return notes;
  }

  private async guessChoices(
    columns: readonly number[],
    { isFinal, stopsEarly }: Demand,
  ): Promise<Uint8Array> {
    const { csv, types, lookahead } = this;
    if (this.isReadOnce) return Uint8Array.from(csv.settings.candidates, ({ length }) => length - 1);
    await lookahead.infer(columns, isFinal ? Infinity : stopsEarly ? EARLY_STOP_BYTES : GUESS_BYTES);
    // A column that is unconfirmed so far would be guessed wrongly as often as not.
    if (!stopsEarly) await lookahead.infer(types.unconfirmed(columns));
    return types.settle(columns).choices;
  }

  private ordersHold({ columns, choices, orders }: Guess): boolean {
    return columns.every((column, at) => this.types.orderOf(column, choices[column]) === orders[at]);
  }

  private holds(guess: Guess): boolean {
    const { columns, choices } = guess;
    const now = this.types.settle(columns).choices;
    return columns.every((column) => now[column] === choices[column]) && this.ordersHold(guess);
  }

  private refuseAmbiguousDates({ evidence }: TypeStats, file: string | undefined): void {
    const column = this.csv.settings.names.find(
      (_, at) => (evidence[at] & Evidence.ambiguous) !== 0 && !this.types.candidateOf(at).isCertain,
    );
    if (column === undefined) return;
    const message = `column ${quoted(column)} has dates that could have the day or the month first, and a stream cannot be read ahead. Set dateOrder: 'dmy' or dateOrder: 'mdy'.`;
    throw new StridaError('AMBIGUOUS_VALUE', message, { file, column });
  }

  /** Throws if what a chunk shows of the types overturns the guess. */
  private async checkGuess(guess: Guess, stats: TypeStats): Promise<void> {
    const { types, lookahead } = this;
    const isAsGuessed = (column: number): boolean => guess.choices[column] === types.choices[column];
    // An unconfirmed column was parsed as text, which says nothing about its choice.
    const open = guess.columns.filter((column) => !lookahead.isComplete(column) && isAsGuessed(column));
    const isOpen = new Set(open);
    const highest = stats.highest.map((choice, column) => (isOpen.has(column) ? choice : NOT_WANTED));
    if (!types.record({ ...stats, highest })) return;
    const isSteady = open.every((column) => isAsGuessed(column) && !types.dependsOnOthers(column));
    if (isSteady && this.ordersHold(guess) && types.unconfirmed(open).length === 0) return;
    if (!guess.demand.stopsEarly) await lookahead.infer(guess.columns);
    if (this.holds(guess)) return;
    this.guesses.length = 0;
    throw new TypesChanged();
  }

  private async *scan(
    guess: Guess,
    pipeline: Pipeline,
    onProgress: ((progress: Progress) => void) | undefined,
  ): AsyncGenerator<Output> {
    const { csv, run } = this;
    const { columns, demand } = guess;
    if (this.isReadOnce && this.lastNotes) throw scannedTwice('readCsv');
    const limits = [csv.options.limit, demand.rows].filter((limit) => limit !== undefined);
    const limit =
      limits.length > 0 ? Math.min(...limits) : demand.stopsEarly ? Number.MAX_SAFE_INTEGER : undefined;
    const inspect = async ({ result, input }: VerifiedChunk): Promise<void> => {
      this.types.recordDoubted(result.types);
      if (!this.isReadOnce) return this.checkGuess(guess, result.types);
      this.refuseAmbiguousDates(result.types, input.name);
      this.hasForgotten ||= !run.mayRewind || result.next > REWOUND_BYTES;
      if (this.hasForgotten) input.forget?.(result.next - 1);
    };
    const loop = new ReadLoop(csv, { limit, onProgress, onWarning: undefined });
    this.lastNotes = loop.notes;
    yield* scanRows(loop, run, pipeline, {
      columns,
      choices: this.types.choicesFor(columns, guess.choices),
      inspect,
    });
  }
}

export async function openCsvSource(
  source: Source,
  given: CsvOptions,
  run: Run,
  needs: ColumnNeeds,
): Promise<OpenSource> {
  const { signal, threads } = run.options;
  let csv = await openCsv(source, { ...given, signal, threads }, needs);
  const knowsTypes = csv.inputs.length === 1 && csv.settings.candidates.every(([{ isBlank }]) => !isBlank);
  if (!knowsTypes) csv = spooledCsv(csv);
  try {
    return await new CsvSource(csv, run).settleNames();
  } catch (error) {
    csv.close();
    signal?.throwIfAborted();
    throw error;
  }
}

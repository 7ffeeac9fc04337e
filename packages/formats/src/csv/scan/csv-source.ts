import type { Notes } from '@strida/columns';
import {
  TypesChanged,
  type ColumnTest,
  type Demand,
  type OpenSource,
  type Output,
  type Pipeline,
  type Run,
  type SourceReader,
} from '@strida/engine';
import { openSource, scannedTwice, Spool, type Source } from '@strida/io';
import { Evidence } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import type { Progress } from '@strida/scheduler';
import { withDigits } from '../infer/candidate-types.ts';
import type { TypeStats } from '../infer/type-stats.ts';
import type { CsvOptions } from '../options.ts';
import { NOT_WANTED } from '../parse/block.ts';
import { GUESS_BYTES, TypeSurvey, type Opened } from '../read/lookahead.ts';
import { keptColumns, parseSettings } from '../read/open-csv.ts';
import type { VerifiedChunk } from '../read/read-loop.ts';
import { ReadNotes } from '../read/read-notes.ts';
import { sniffLayout } from '../sniff/sniff-layout.ts';
import { fieldsOn, scanRows } from './scan-rows.ts';

// What a scan that a limit ends early looks at for its types, at least.
const EARLY_SURVEY_BYTES = 16 * 1024 * 1024;
// How much of a stream that is not spooled is kept for a run that may start again.
const REWOUND_BYTES = 32 * 1024 * 1024;

/** The columns that one place in a plan reads, and the rungs that it takes them to stand on. */
interface Guess {
  readonly columns: readonly number[];
  readonly rungs: Uint8Array;
  readonly demand: Demand;
}

/** CSV files for the length of one run. */
class OpenCsv implements OpenSource {
  names: readonly string[];
  private readonly opened: Opened;
  private readonly run: Run;
  private readonly survey: TypeSurvey;
  /** A stream that is not spooled: its rows pass once. */
  private readonly isReadOnce: boolean;
  private hasForgotten = false;
  private readonly guesses: Guess[] = [];
  private lastNotes: ReadNotes | undefined;
  readonly close: () => void;

  constructor(opened: Opened, run: Run, close: () => void) {
    this.opened = opened;
    this.run = run;
    this.close = close;
    this.names = opened.settings.names;
    this.survey = new TypeSurvey(opened);
    this.isReadOnce = opened.inputs.some((input) => input.forget && input.size === undefined);
  }

  /** Last columns with no name are left out if they are empty, which takes the whole input to tell. */
  async settleNames(): Promise<this> {
    const { firstLayout, options, settings } = this.opened;
    if (options.columns || firstLayout.unnamedAtEnd === 0 || this.isReadOnce) return this;
    await this.survey.cover([...settings.names.keys()].slice(-firstLayout.unnamedAtEnd), Infinity);
    this.names = settings.names.slice(0, keptColumns(this.opened, this.survey.ledger));
    return this;
  }

  async reader(names: readonly string[], demand: Demand): Promise<SourceReader> {
    const { settings } = this.opened;
    const { survey } = this;
    const wanted = new Set(names);
    const columns = [...settings.names.keys()].filter((column) => wanted.has(settings.names[column]));
    if (!this.isReadOnce) {
      await survey.cover(
        columns,
        demand.isFinal ? Infinity : demand.stopsEarly ? EARLY_SURVEY_BYTES : GUESS_BYTES,
      );
      // A column that is in doubt so far would be guessed wrongly as often as not.
      const doubtful = survey.ledger.doubtful(columns);
      if (!demand.stopsEarly) await survey.cover(doubtful, Infinity);
    }
    const rungs = this.isReadOnce
      ? Uint8Array.from(settings.candidates, ({ length }) => length - 1)
      : this.verdicts(columns).rungs;
    const guess = { columns, rungs, demand };
    this.guesses.push(guess);
    return {
      fields: fieldsOn(this.opened, columns, rungs),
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
    for (const { columns, demand } of guesses)
      if (!demand.stopsEarly) await this.survey.cover(columns, Infinity);
    return guesses.some((guess) => !this.holds(guess));
  }

  notes(): Notes {
    const { opened, lastNotes } = this;
    lastNotes?.endRead();
    const notes = lastNotes ?? new ReadNotes(opened.options);
    for (const warning of this.verdicts([...new Set(this.guesses.flatMap(({ columns }) => columns))])
      .warnings)
      notes.warn(warning);
    notes.droppedColumns(opened.settings.names.length - this.names.length, opened);
    for (const warning of notes.warnings) opened.options.onWarning?.(warning);
    return notes;
  }

  private verdicts(columns: readonly number[]): ReturnType<TypeSurvey['ledger']['verdicts']> {
    const { inputs } = this.opened;
    return this.survey.ledger.verdicts(inputs.length === 1 ? inputs[0].name : undefined, columns);
  }

  private holds({ columns, rungs }: Guess): boolean {
    const now = this.verdicts(columns).rungs;
    return columns.every((column) => now[column] === rungs[column]);
  }

  /** Throws if what a chunk shows of the types overturns the guess. */
  private async weigh(guess: Guess, findings: TypeStats, file: string | undefined): Promise<void> {
    const { survey } = this;
    const { ledger } = survey;
    if (this.isReadOnce) {
      const column =
        this.opened.settings.names[
          findings.evidence.findIndex(
            (evidence, at) => (evidence & Evidence.doubt) !== 0 && !ledger.candidateOf(at).isCertain,
          )
        ];
      if (column === undefined) return;
      const message = `column ${quoted(column)} has dates that could have the day or the month first, and a stream cannot be read ahead. Set dateOrder: 'dmy' or dateOrder: 'mdy'.`;
      throw new StridaError('AMBIGUOUS_VALUE', message, { file, column });
    }
    // A column that a verdict has made text was parsed as text, which says nothing about its rung.
    const open = guess.columns.filter(
      (column) => !survey.isSettled(column) && guess.rungs[column] === ledger.rungs[column],
    );
    const counts = new Set(open);
    const highest = findings.highest.map((rung, column) => (counts.has(column) ? rung : NOT_WANTED));
    if (!ledger.record({ ...findings, highest })) return;
    const isSteady = open.every(
      (column) => guess.rungs[column] === ledger.rungs[column] && !ledger.leansOnOthers(column),
    );
    if (isSteady && ledger.doubtful(open).length === 0) return;
    if (!guess.demand.stopsEarly) await survey.cover(guess.columns, Infinity);
    if (this.holds(guess)) return;
    this.guesses.length = 0;
    throw new TypesChanged();
  }

  private async *scan(
    guess: Guess,
    pipeline: Pipeline,
    onProgress: ((progress: Progress) => void) | undefined,
  ): AsyncGenerator<Output> {
    const { opened, run, survey } = this;
    if (this.isReadOnce && this.lastNotes) throw scannedTwice();
    const limits = [opened.options.limit, guess.demand.rows].filter((limit) => limit !== undefined);
    const limit =
      limits.length > 0 ? Math.min(...limits) : guess.demand.stopsEarly ? Number.MAX_SAFE_INTEGER : undefined;
    const options = { ...opened.options, limit, onProgress, onWarning: undefined };
    const asked = new Set(survey.withDeciding(guess.columns));
    const rungs = guess.rungs.map((rung, column) => (asked.has(column) ? rung : NOT_WANTED));
    const inspect = async ({ result, input }: VerifiedChunk): Promise<void> => {
      await this.weigh(guess, result.types, input.name);
      this.hasForgotten ||= this.isReadOnce && (!run.mayRewind || result.next > REWOUND_BYTES);
      if (this.hasForgotten) input.forget?.(result.next - 1);
    };
    this.lastNotes = new ReadNotes(options);
    yield* scanRows({ ...opened, options, notes: this.lastNotes }, run, pipeline, {
      columns: guess.columns,
      rungs,
      inspect,
    });
  }
}

/** What a writer asks of the columns whose types are inferred. */
export interface ColumnNeeds {
  readonly isText?: ColumnTest;
  readonly keepsDigits?: ColumnTest;
}

export async function openCsv(
  source: Source,
  given: CsvOptions,
  run: Run,
  { isText = () => false, keepsDigits = () => false }: ColumnNeeds,
): Promise<OpenCsv> {
  const options = { ...given, signal: run.options.signal, threads: run.options.threads };
  const streams = openSource(source, options.encoding);
  const spool = new Spool();
  let inputs = streams;
  // Only the streams: a spooled file must stay open until the threads that read it have stopped.
  const interrupt = (): void => streams.forEach((input) => input.close());
  function close(): void {
    options.signal?.removeEventListener('abort', interrupt);
    interrupt();
    spool.close();
  }
  options.signal?.addEventListener('abort', interrupt);
  try {
    const firstLayout = await sniffLayout(inputs[0], options);
    const texts = firstLayout.names.filter(isText).map((name) => [name, 'string'] as const);
    options.schema = { ...Object.fromEntries(texts), ...options.schema };
    const planned = parseSettings(firstLayout, options, inputs[0].name);
    const candidates = planned.candidates.map((ladder, column) =>
      keepsDigits(planned.names[column]) ? withDigits(ladder) : ladder,
    );
    const settings = { ...planned, candidates };
    const knowsTypes = inputs.length === 1 && settings.candidates.every(([{ isBlank }]) => !isBlank);
    if (!knowsTypes) inputs = streams.map((input) => (input.size === undefined ? spool.add(input) : input));
    return await new OpenCsv({ inputs, firstLayout, options, settings }, run, close).settleNames();
  } catch (error) {
    close();
    options.signal?.throwIfAborted();
    throw error;
  }
}

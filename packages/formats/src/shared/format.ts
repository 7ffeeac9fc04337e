import type { Encoder } from '@strida/engine';
import type { Source } from '@strida/io';
import type { TaskKind } from '@strida/scheduler';
import type { Query, SourceDialect, Table, Target, WriteSummary } from '@strida/table';

/** What a program can learn about a format. */
export interface FormatInfo<Name extends string = string> {
  /** What the `format` option calls it. */
  readonly name: Name;
  /** Formats of one family differ only in their defaults, and can be read as one list: `'csv'` for `'tsv'`. */
  readonly family: Name;
  /** In lower case, with no dot. The `format` option takes each of them too. */
  readonly extensions: readonly Name[];
  /** Whether its files are text, and not binary. */
  readonly isText: boolean;
  /** What `onProgress` counts while it is read. */
  readonly progressUnit: 'bytes' | 'rows';
  /** The options that `read` and `scan` take for it. */
  readonly readOptions: readonly string[];
  /** The options that `write` takes for it. */
  readonly writeOptions: readonly string[];
}

/** A format's own facts and calls. Every import of strida loads it, so its code comes through `import()`. */
export interface Format<Name extends string = string, Reading = never, Writing = never> extends Omit<
  FormatInfo<Name>,
  'readOptions' | 'writeOptions'
> {
  /** What messages call it. Its readers give this to `openInputs`. */
  readonly title: string;
  /** How its files start, as Latin-1. */
  readonly signature?: RegExp;
  /** What the reader of another format says on meeting those bytes. Text has none, for it may start in any way. */
  readonly mistaken?: Mistaken;
  /** The options of its own `read` and `scan`. */
  readonly readRules: object;
  /** The options of its own `write`, besides those of a run. */
  readonly writeOptions: readonly string[];
  readonly scan: (source: Source, options: Reading) => Query;
  readonly read: (
    source: Source,
    options: Reading,
    onDialect?: (dialect: SourceDialect) => void,
  ) => Promise<Table>;
  readonly write: Writer<Writing>;
}

export type Writer<Options> = (
  data: Table | Query,
  target: Target,
  options: Options,
) => Promise<WriteSummary>;

/** What a format runs on the workers. It has a file of its own beside the descriptor, so that neither kind of thread loads the other's code. */
export interface FormatWork {
  readonly tasks: readonly TaskKind[];
  readonly encoder: Encoder<never, unknown>;
}

/** The parts of "this is a Parquet file, not CSV. Read it with readParquet." */
export interface Mistaken {
  readonly what: string;
  readonly remedy?: string;
}

let registered: readonly Format[] = [];

/** The formats do not import each other, so the registry tells them who the others are. The first is the default. */
export function registerFormats(formats: readonly Format[]): void {
  registered = formats;
}

export function registeredFormats(): readonly Format[] {
  return registered;
}

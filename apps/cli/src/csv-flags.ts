import { Option, type Command } from 'commander';
import { formats, type CsvOptions } from 'strida';
import {
  byteCount,
  character,
  list,
  namedFormat,
  namedTypes,
  wholeNumber,
  type FlagValues,
} from './flag-values.ts';

interface Flag {
  /** As --help shows it. The name is the option's, in kebab-case; `--no-` sets it to false. */
  readonly usage: string;
  readonly help: string;
  parse?(this: void, text: string, earlier: unknown): unknown;
}

/** A row for each option of the reader: the compiler notices one that is left out. */
export const CSV_FLAGS = {
  schema: {
    usage: '--schema <name:type,...>',
    help: 'types for some or all columns (CSV and NDJSON)',
    parse: namedTypes,
  },
  formats: {
    usage: '--formats <name:format>',
    help: 'how a column is written, such as day:%d/%m/%y or total:accounting; may be repeated',
    parse: namedFormat,
  },
  timeZone: { usage: '--time-zone <name>', help: 'the zone of times with no offset, such as Europe/Paris' },
  columns: { usage: '--columns <name,...>', help: 'read only these columns', parse: list },
  header: { usage: '--no-header', help: 'the first row is data, not names' },
  delimiter: {
    usage: '--delimiter <char>',
    help: 'between cells; tab or \\t for a tab (default: sniffed)',
    parse: character,
  },
  quote: { usage: '--quote <char>', help: 'around cells that hold delimiters or line breaks' },
  escape: { usage: '--escape <char>', help: 'before a quote inside a cell' },
  comment: { usage: '--comment <text>', help: 'skip lines that start with this' },
  skipSpaces: { usage: '--skip-spaces', help: 'ignore spaces after a delimiter' },
  skipRows: { usage: '--skip-rows <n>', help: 'lines to pass over before the header', parse: wholeNumber },
  limit: { usage: '--limit <n>', help: 'read at most this many rows', parse: wholeNumber },
  encoding: { usage: '--encoding <name>', help: 'the text encoding, such as windows-1250' },
  decimal: { usage: '--decimal <char>', help: 'the decimal mark: . or ,' },
  thousands: { usage: '--thousands <char>', help: 'the thousands separator' },
  dateOrder: { usage: '--date-order <dmy|mdy>', help: 'whether 3/4/2024 is day or month first' },
  nullValues: { usage: '--null-values <text,...>', help: 'cells that mean missing', parse: list },
  inferTypes: { usage: '--no-infer-types', help: 'read every column as text' },
  shortRows: { usage: '--short-rows <error|pad>', help: 'what to do with a row of too few cells' },
  blankRows: { usage: '--blank-rows <skip|keep>', help: 'what to do with a row of empty cells' },
  onBadRow: { usage: '--on-bad-row <error|skip>', help: 'what to do with a row that cannot be read' },
  maxRowBytes: {
    usage: '--max-row-bytes <size>',
    help: 'the longest row allowed, such as 100MB',
    parse: byteCount,
  },
  maxColumns: { usage: '--max-columns <n>', help: 'the most columns allowed', parse: wholeNumber },
  maxRejects: { usage: '--max-rejects <n>', help: 'the most bad rows to skip', parse: wholeNumber },
  memoryLimit: {
    usage: '--memory-limit <size>',
    help: 'the most memory to hold rows in, such as 2GB',
    parse: byteCount,
  },
  chunkBytes: { usage: '--chunk-bytes <size>', help: 'how much a thread takes at a time', parse: byteCount },
  threads: {
    usage: '--threads <n>',
    help: 'threads to work with (default: one a core)',
    parse: wholeNumber,
  },
} satisfies Record<Exclude<keyof CsvOptions, 'signal' | 'onProgress' | 'onWarning'>, Flag>;

/** The flag that gives an option this value. */
export function flagFor(name: keyof typeof CSV_FLAGS, value?: unknown): string {
  const [flag] = CSV_FLAGS[name].usage.split(' ');
  return value === false ? flag.replace(/^--(no-)?/, '--no-') : flag;
}

export function addCsvFlags(command: Command): void {
  for (const [name, { usage, help, parse }] of Object.entries<Flag>(CSV_FLAGS)) {
    const isShared = formats.some(
      ({ family, readOptions }) => family !== 'csv' && readOptions.includes(name),
    );
    const group = isShared ? 'Input options:' : 'For CSV input only:';
    const option = new Option(usage, help).helpGroup(group);
    command.addOption(parse ? option.argParser(parse) : option);
    // A switch that the reader would otherwise sniff needs its opposite too.
    if (option.isBoolean())
      command.addOption(new Option(usage.replace('--', '--no-'), `do not ${help}`).helpGroup(group));
  }
}

/** The reader's options that the command line gives. */
export function flagsGiven(flags: FlagValues): (keyof typeof CSV_FLAGS)[] {
  // Commander gives true for a `--no-` flag that is absent; the reader keeps its own default then.
  return (Object.keys(CSV_FLAGS) as (keyof typeof CSV_FLAGS)[]).filter(
    (name) =>
      flags[name] !== undefined && !(CSV_FLAGS[name].usage.startsWith('--no-') && flags[name] === true),
  );
}

import { formatOf, parseExpr, scan, type CsvOptions, type Query, type Source, type Table } from 'strida';
import { flagFor, flagsGiven } from './csv-flags.ts';
import { formatAfterFlag, type KnownFormat } from './file-formats.ts';
import { badUsage } from './messages.ts';
import { peekAtStdin } from './peek-at-stdin.ts';
import type { RowFlags } from './row-flags.ts';

/** What a command reads as one table, and how. */
export interface CommandInput {
  readonly source: Source;
  readonly format: KnownFormat;
  readonly options: CsvOptions;
  /** Applies --where and then --select, so the condition may name columns that are left out. */
  narrow(this: void, data: Table | Query): Table | Query;
}

function checkFlagsApply(flags: RowFlags, { family, readOptions }: KnownFormat): void {
  const refused = (flag: string): Error => badUsage(`${flag} does not apply to ${family} input.`);
  if (flags.rejects !== undefined && !readOptions.includes('onBadRow')) throw refused('--rejects');
  for (const name of flagsGiven(flags))
    if (!readOptions.includes(name)) throw refused(flagFor(name, flags[name]));
}

/** The reader checks the values, so that each rule is written once. */
function readerOptions(flags: RowFlags): CsvOptions {
  const options: CsvOptions = Object.fromEntries(flagsGiven(flags).map((name) => [name, flags[name]]));
  if (flags.rejects === undefined) return options;
  if (options.onBadRow === 'error') throw badUsage('--rejects cannot go with --on-bad-row error.');
  return { onBadRow: 'skip', ...options };
}

/** Finds the files' format and refuses what is wrong with the flags, so that a mistake costs no reading. */
export async function inputsOf(files: readonly string[], flags: RowFlags): Promise<CommandInput> {
  if (files.length > 1 && files.includes('-')) throw badUsage('- must be the only input.');
  const { inputFormat, where, select } = flags;
  const options = readerOptions(flags);
  const condition = where === undefined ? undefined : parseExpr(where);
  const format =
    inputFormat === undefined
      ? formatOf(files[0] === '-' ? await peekAtStdin() : files)
      : formatAfterFlag('--input-format', inputFormat);
  checkFlagsApply(flags, format);
  return {
    source: files[0] === '-' ? process.stdin : files.length === 1 ? files[0] : files,
    format,
    options,
    narrow(data) {
      const rows = condition ? data.filter(condition) : data;
      return select ? rows.select(...select) : rows;
    },
  };
}

export function scanInputs({ source, format, options, narrow }: CommandInput): Query {
  return narrow(scan(source, { ...options, format: format.name })) as Query;
}

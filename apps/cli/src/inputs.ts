import type { CsvOptions } from '@strida/formats';
import type { Source } from '@strida/io';
import { invalidArgument, quoted } from '@strida/runtime';
import { parseWhere, type Query, type Table } from '@strida/table';
import { CSV_FLAGS, flagFor, flagsGiven } from './csv-flags.ts';
import { CSV, formatNamed, formatOf, FORMATS, type FileFormat } from './file-formats.ts';
import { firstBytes } from './first-bytes.ts';
import type { RowFlags } from './row-flags.ts';

/** What a command reads as one table, and how. */
export interface Inputs {
  readonly source: Source;
  readonly format: FileFormat;
  readonly options: CsvOptions;
  /** Applies --where and then --select, so the condition may name columns that are left out. */
  narrow(this: void, data: Table | Query): Table | Query;
}

/** By its extension, or else by how it starts, or else CSV. */
async function formatOfInput(file: string): Promise<FileFormat> {
  const named = formatOf(file.replace(/\.gz$/i, ''));
  if (named) return named;
  const head = (await firstBytes(file)).toString('latin1');
  return FORMATS.find(({ signature }) => signature?.test(head)) ?? CSV;
}

async function commonFormat(files: readonly string[]): Promise<FileFormat> {
  const formats: FileFormat[] = [];
  for (const file of files) formats.push(await formatOfInput(file));
  const [first = CSV] = formats;
  const odd = formats.findIndex(({ family }) => family !== first.family);
  if (odd >= 0)
    throw invalidArgument(
      `${quoted(files[0])} is ${first.family} but ${quoted(files[odd])} is ${formats[odd].family}. The inputs must have one format.`,
    );
  // In a mix of CSV and TSV, each file's delimiter is sniffed.
  return formats.includes(CSV) ? CSV : first;
}

function checkFlagsApply(flags: RowFlags, { family }: FileFormat): void {
  if (family === 'csv') return;
  const refused = (flag: string): Error => invalidArgument(`${flag} does not apply to ${family} input.`);
  if (flags.rejects !== undefined) throw refused('--rejects');
  for (const name of flagsGiven(flags)) {
    const flag = CSV_FLAGS[name];
    if ('alsoFor' in flag && (flag.alsoFor === 'all' || flag.alsoFor === family)) continue;
    throw refused(flagFor(name, flags[name]));
  }
}

/** The reader checks the values, so that each rule is written once. */
function readerOptions(flags: RowFlags): CsvOptions {
  const options: CsvOptions = Object.fromEntries(flagsGiven(flags).map((name) => [name, flags[name]]));
  if (flags.rejects === undefined) return options;
  if (options.onBadRow === 'error') throw invalidArgument('--rejects cannot go with --on-bad-row error.');
  return { onBadRow: 'skip', ...options };
}

/** Finds the files' format and refuses what is wrong with the flags, so that a mistake costs no reading. */
export async function inputsOf(files: readonly string[], flags: RowFlags): Promise<Inputs> {
  if (files.length > 1 && files.includes('-')) throw invalidArgument('- must be the only input.');
  const { inputFormat, where, select } = flags;
  const options = readerOptions(flags);
  const condition = where === undefined ? undefined : parseWhere(where);
  const format =
    inputFormat === undefined ? await commonFormat(files) : formatNamed('--input-format', inputFormat);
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

export function scanInputs({ source, format, options, narrow }: Inputs): Query {
  return narrow(format.scan(source, options)) as Query;
}

import { extname } from 'node:path';
import { invalidArgument, quoted } from '@strida/core';
import { scanCsv, writeCsv, type CsvOptions, type Source } from '@strida/csv';
import { writeNdjson } from '@strida/formats';
import type { Query, QueryOptions, Table, Target, WriteSummary } from '@strida/table';

export interface FileFormat {
  /** The first is also the format's name. */
  readonly extensions: readonly string[];
  /** Whether `write` takes `escapeFormulas`. */
  readonly isForSpreadsheets?: boolean;
  scan?(this: void, source: Source, options: CsvOptions): Query;
  write(
    data: Table | Query,
    target: Target,
    options: QueryOptions & { escapeFormulas?: true },
  ): Promise<WriteSummary>;
}

export const CSV: FileFormat = {
  extensions: ['csv'],
  isForSpreadsheets: true,
  scan: scanCsv,
  write: writeCsv,
};

const FORMATS: readonly FileFormat[] = [
  CSV,
  {
    extensions: ['tsv'],
    isForSpreadsheets: true,
    scan: (source, options) => scanCsv(source, { delimiter: '\t', ...options }),
    write: (data, target, options) => writeCsv(data, target, { delimiter: '\t', ...options }),
  },
  { extensions: ['ndjson', 'jsonl'], write: writeNdjson },
];

const NAMES = FORMATS.flatMap(({ extensions }) => extensions).join(', ');

function formatNamed(name: string): FileFormat | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(name.toLowerCase()));
}

/** The format that a file's extension names, if any. */
export function formatOf(file: string): FileFormat | undefined {
  return formatNamed(extname(file).slice(1));
}

/** `given` is the value of --format. */
export function outputFormat(file: string, given: string | undefined): FileFormat {
  const format = given !== undefined ? formatNamed(given) : file === '-' ? CSV : formatOf(file);
  if (format) return format;
  if (given !== undefined) throw invalidArgument(`--format must be one of ${NAMES}, not ${quoted(given)}.`);
  throw invalidArgument(
    `The extension of ${quoted(file)} names no format. Use one of ${NAMES}, or give --format.`,
  );
}

/** Scans files as one table. What has no known extension is taken for CSV. */
export function scanFiles(files: readonly string[], options: CsvOptions): Query {
  if (files.length > 1 && files.includes('-')) throw invalidArgument('- must be the only input.');
  const formats = files.map((file) => formatOf(file) ?? CSV);
  const unread = formats.findIndex(({ scan }) => !scan);
  if (unread >= 0)
    throw invalidArgument(
      `${quoted(files[unread])} is ${formats[unread].extensions[0]}, which cannot be an input.`,
    );
  // In a mix of CSV and TSV, each file's delimiter is sniffed.
  const { scan } = formats.every((format) => format === formats[0]) ? formats[0] : CSV;
  return scan!(files[0] === '-' ? process.stdin : files.length === 1 ? files[0] : files, options);
}

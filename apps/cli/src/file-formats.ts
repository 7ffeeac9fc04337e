import { extname } from 'node:path';
import type { QueryOptions } from '@strida/engine';
import {
  scanArrow,
  scanCsv,
  scanNdjson,
  scanNpy,
  scanParquet,
  writeArrow,
  writeCsv,
  writeNdjson,
  writeParquet,
  type CsvOptions,
} from '@strida/formats';
import type { Source } from '@strida/io';
import { invalidArgument, quoted } from '@strida/runtime';
import type { Query, Table, WriteSummary } from '@strida/table';
import { writeNpy } from './write-npy.ts';

export interface FileFormat {
  /** The first is also the format's name. */
  readonly extensions: readonly string[];
  /** Formats of one family can be read together. */
  readonly family: 'csv' | 'ndjson' | 'arrow' | 'parquet' | 'npy';
  /** Unless --delimiter gives another. */
  readonly delimiter?: string;
  /** Its reader reports progress in rows, not bytes. */
  readonly countsRows?: true;
  /** What its first bytes look like, as Latin-1. */
  readonly signature?: RegExp;
  scan(this: void, source: Source, options: CsvOptions): Query;
  write(
    data: Table | Query,
    target: string | NodeJS.WriteStream,
    options: QueryOptions & { escapeFormulas?: true },
  ): Promise<WriteSummary>;
}

/** For a format whose types do not depend on the rows that are read. */
function limited(scan: FileFormat['scan']): FileFormat['scan'] {
  return (source, { limit, ...options }) => {
    const query = scan(source, options);
    return limit === undefined ? query : query.limit(limit);
  };
}

export const CSV: FileFormat = {
  extensions: ['csv'],
  family: 'csv',
  scan: scanCsv,
  write: (data, target, options) => writeCsv(data, target, { delimiter: ',', ...options }),
};

/* eslint-disable no-control-regex -- these are binary formats */
export const FORMATS: readonly FileFormat[] = [
  CSV,
  {
    extensions: ['tsv'],
    family: 'csv',
    delimiter: '\t',
    scan: (source, options) => scanCsv(source, { delimiter: '\t', ...options }),
    write: (data, target, options) => writeCsv(data, target, { delimiter: '\t', ...options }),
  },
  {
    extensions: ['ndjson', 'jsonl'],
    family: 'ndjson',
    signature: /^(\xef\xbb\xbf)?\{ ?("|\}\r?\n)/,
    scan: scanNdjson,
    write: writeNdjson,
  },
  {
    extensions: ['arrow', 'feather'],
    family: 'arrow',
    signature: /^ARROW1\x00/,
    scan: limited(scanArrow),
    write: (data, target, options) => writeArrow(data, target, { format: 'file', ...options }),
  },
  {
    extensions: ['arrows'],
    family: 'arrow',
    signature: /^\xff{4}/,
    scan: limited(scanArrow),
    write: (data, target, options) => writeArrow(data, target, { format: 'stream', ...options }),
  },
  {
    extensions: ['parquet'],
    family: 'parquet',
    countsRows: true,
    signature: /^PAR1[^]?[\x00-\x08\x15]/,
    scan: limited(scanParquet),
    write: writeParquet,
  },
  { extensions: ['npy'], family: 'npy', signature: /^\x93NUMPY/, scan: limited(scanNpy), write: writeNpy },
];
/* eslint-enable no-control-regex */

const NAMES = FORMATS.flatMap(({ extensions }) => extensions).join(', ');

function findFormat(name: string): FileFormat | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(name.toLowerCase()));
}

/** The format that a flag names. */
export function formatNamed(flag: string, name: string): FileFormat {
  const format = findFormat(name);
  if (format) return format;
  throw invalidArgument(`${flag} must be one of ${NAMES}, not ${quoted(name)}.`);
}

/** The format that a file's extension names, if any. */
export function formatOf(file: string): FileFormat | undefined {
  return findFormat(extname(file).slice(1));
}

/** `given` is the value of --format. */
export function outputFormat(file: string, given: string | undefined): FileFormat {
  const plain = file.replace(/\.gz$/i, '');
  const format = given !== undefined ? formatNamed('--format', given) : file === '-' ? CSV : formatOf(plain);
  if (format?.family === 'npy' && plain !== file)
    throw invalidArgument('strida does not gzip npy files. Leave .gz out of the name.');
  if (format) return format;
  throw invalidArgument(
    `The extension of ${quoted(file)} names no format. Use one of ${NAMES}, or give --format.`,
  );
}

// Warnings about what the sample leaves open. Each names the option that settles it.
import type { Warning } from '@strida/columns';
import { quoted } from '@strida/runtime';
import type { CsvOptions } from '../options.ts';
import { looksLikeData, looksLikeNames } from './cell-patterns.ts';
import type { SniffedDialect } from './sniff-dialect.ts';

export interface SampledTable {
  /** The header's cells, or the first row's if there is none. */
  readonly head: string[];
  readonly body: string[][];
}

function headerWarnings({ head, body }: SampledTable, options: CsvOptions): Warning[] {
  if (options.header === undefined && looksLikeData(head, body)) {
    const message = 'the header looks like data. If it is, set header: false.';
    return [{ code: 'HEADER_LOOKS_LIKE_DATA', message }];
  }
  const isSettled =
    options.header === false || options.skipRows !== undefined || options.nullValues || options.formats;
  if (isSettled || body.length < 3 || !looksLikeNames(body[0], body.slice(1))) return [];
  const message =
    'the row below the header looks like names or units, and makes its columns text. Say where the table starts with the skipRows option.';
  return [{ code: 'DATA_LOOKS_LIKE_HEADER', message }];
}

export function sampleWarnings(table: SampledTable, sniffed: SniffedDialect, options: CsvOptions): Warning[] {
  const warnings = headerWarnings(table, options);
  if (sniffed.runnerUp !== undefined) {
    const message = `read as one column, though ${quoted(sniffed.runnerUp)} would split the rows evenly. To split them, set the delimiter option.`;
    warnings.push({ code: 'AMBIGUOUS_DELIMITER', message });
  }
  return warnings;
}

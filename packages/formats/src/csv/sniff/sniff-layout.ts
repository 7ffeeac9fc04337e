import { isUtf8 } from 'node:buffer';
import type { Warning } from '@strida/columns';
import { bytesBetween, encodingNamed, likelyEncoding, UTF8, WINDOWS_1252, type Input } from '@strida/io';
import { plural, quoted, StridaError } from '@strida/runtime';
import { columnNames } from '../../shared/column-names.ts';
import { DEFAULT_LIMITS, type CsvOptions } from '../options.ts';
import { BAD_QUOTE, badEncoding, OPEN_QUOTE, rowError, rowTooLong } from '../parse/bad-rows.ts';
import { expectedDecimal, likelyDecimal, withBareAmounts } from './cell-patterns.ts';
import { findFirstRow, looksLikeComment, tableWidth } from './find-header.ts';
import { refuseOtherTexts } from './other-texts.ts';
import { skipPreamble, type Preamble } from './preamble.ts';
import { sampleWarnings } from './sample-warnings.ts';
import { isBlank, MAX_SAMPLE_LINES, MIN_ROWS, type CsvSample, type SampleRow } from './sample.ts';
import { sniffDialect, type SniffedDialect } from './sniff-dialect.ts';
import type { FileLayout } from './file-layout.ts';

export const SAMPLE_BYTES = 32 * 1024;
const ENCODING_VOTES = 64;
// The sample grows up to this to hold a few rows; beyond it, only to hold the header.
const WIDE_SAMPLE_BYTES = 2 * 1024 * 1024;

function endsEmpty(row: SampleRow): boolean {
  return row.cells.at(-1) === '' && !row.isQuoted.at(-1);
}

function headersOf(header: SampleRow, width: number): string[] {
  const headers = header.cells.map((cell, index) => (header.isQuoted[index] ? cell : cell.trim()));
  if (header.startsWithHash && looksLikeComment(header, width))
    headers[0] = headers[0].replace(/^#+\s+(?!\s|of\b)/i, '');
  return headers;
}

/**
 * Lines among the rows that start with # are comments if none of them looks like a row. The mark takes
 * in a space where they all have one, so that a later row such as "#12,3" stays a row.
 */
function commentMarkAmong(body: SampleRow[], width: number): string | undefined {
  const marked = body.filter((row) => row.startsWithHash);
  const isNote = (row: SampleRow): boolean =>
    looksLikeComment(row, width) && !/^#\d/.test(row.cells[0] ?? '');
  if (width === 1 || marked.length === 0 || marked.length === body.length || !marked.every(isNote))
    return undefined;
  return marked.every((row) => row.cells[0]?.startsWith('# ')) ? '# ' : '#';
}

function titleWarning(titles: SampleRow[]): Warning {
  const what = `${plural(titles.length, 'line')} above the table, starting with ${quoted(titles[0].cells.find(Boolean) ?? '')}`;
  return {
    code: 'SKIPPED_TITLE',
    message: `skipped ${what}. Say where the table starts with the skipRows option.`,
  };
}

function describeTable(
  sniffed: SniffedDialect,
  first: number,
  preamble: Preamble,
  options: CsvOptions,
  file?: string,
): Omit<FileLayout, 'encoding'> {
  const { rows } = sniffed;
  const hasHeader = options.header ?? true;
  const head = rows[first];
  const lineOf = (row: SampleRow): number => preamble.lines + row.line + 1;
  const after = rows.slice(first + Number(hasHeader)).filter((row) => !isBlank(row));
  const comment = options.comment === undefined ? commentMarkAmong(after, tableWidth(rows)) : undefined;
  const body = after.filter((row) => !row.fault && !(comment && row.startsWithHash));

  let headers = hasHeader ? headersOf(head, head.width) : head.cells.map(() => '');
  const hasBody = hasHeader && body.length > 0;
  const headerEndsSpare =
    hasBody && head.width > 1 && endsEmpty(head) && body.every((row) => row.width === head.width - 1);
  if (headerEndsSpare) headers = headers.slice(0, -1);
  const hasSpareCell =
    headerEndsSpare || (hasBody && body.every((row) => row.width === head.width + 1 && endsEmpty(row)));

  const names = columnNames(headers);
  const cells = body.map((row) => row.cells);
  const open = sampleWarnings({ head: head.cells, body: cells }, sniffed, options);
  const warnings: Warning[] = open.map((warning) => ({ ...warning, file, line: lineOf(head) }));
  const titles = rows.slice(0, first).filter((row) => !isBlank(row));
  if (titles.length > 0) warnings.unshift({ ...titleWarning(titles), file, line: lineOf(titles[0]) });

  const decimal = likelyDecimal(
    options.formats ? withBareAmounts(cells, names, options.formats, sniffed.dialect.delimiter) : cells,
  );
  const dataRow = hasHeader ? head.next : head.start;
  return {
    dialect: comment ? { ...sniffed.dialect, comment } : sniffed.dialect,
    names,
    unnamedAtEnd:
      headers.length - 1 - Math.max(hasHeader ? headers.findLastIndex(Boolean) : headers.length - 1, 0),
    hasSpareCell,
    firstRows: cells,
    likelyDecimal: decimal,
    expectedDecimal: expectedDecimal(cells, decimal, sniffed.dialect.delimiter),
    skipRows: lineOf(head) - 1,
    linesBeforeData: lineOf(head) - 1 + (hasHeader ? head.lines : 0),
    dataStart: preamble.position + dataRow,
    warnings,
  };
}

function checkFirstRow(
  head: SampleRow,
  sample: CsvSample,
  options: CsvOptions,
  line: number,
  file?: string,
): void {
  const { maxColumns = DEFAULT_LIMITS.maxColumns } = options;
  if (head.fault) throw rowError(head.fault === 'openQuote' ? OPEN_QUOTE : BAD_QUOTE, file, line);
  if (sample.encoding !== WINDOWS_1252 && !isUtf8(sample.bytes.subarray(head.start, head.next))) {
    throw rowError(badEncoding(sample.encoding, true), file, line);
  }
  if (head.width > maxColumns) {
    const message = `the table has ${head.width} columns, more than ${maxColumns}. Raise the maxColumns option.`;
    throw new StridaError('LIMIT_EXCEEDED', message, { file, line });
  }
}

/** Reads the start of an input, and as much more as its header needs. */
export async function sniffLayout(input: Input, options: CsvOptions): Promise<FileLayout> {
  const { maxRowBytes = DEFAULT_LIMITS.maxRowBytes, maxColumns = DEFAULT_LIMITS.maxColumns } = options;
  const file = input.name;
  const preamble = await skipPreamble(input, options);
  const settled = { ...options, delimiter: options.delimiter ?? preamble.delimiter };
  const known =
    input.transcodedFrom ??
    (options.encoding && encodingNamed(options.encoding)) ??
    (preamble.hasByteOrderMark ? UTF8 : undefined);
  const largest = Math.max(maxRowBytes + 2, WIDE_SAMPLE_BYTES);

  for (let size = SAMPLE_BYTES; ; size = Math.min(8 * size, largest)) {
    const bytes = await bytesBetween(input, preamble.position, preamble.position + size);
    if (settled.delimiter === undefined && options.skipRows === undefined) refuseOtherTexts(bytes, file);
    const isWhole = bytes.length < size;
    const encoding =
      known ?? likelyEncoding(isWhole ? bytes : bytes.subarray(0, bytes.lastIndexOf(10) + 1), ENCODING_VOTES);
    const sample = { bytes, isWhole, encoding };
    const sniffed = sniffDialect(sample, settled, Math.min(maxColumns, bytes.length) + 2);
    const { rows, isOneColumn } = sniffed;
    const first =
      options.skipRows === undefined
        ? findFirstRow(rows, isOneColumn ? 1 : tableWidth(rows), options.header ?? true)
        : rows.findIndex((row) => !isBlank(row));
    const head = rows[first] as SampleRow | undefined;
    const line = preamble.lines + (head?.line ?? rows.length) + 1;

    if (!head && rows.length >= MAX_SAMPLE_LINES) {
      throw new StridaError(
        'LIMIT_EXCEEDED',
        `the first ${rows.length} lines are blank. Pass over them with the skipRows option.`,
        { file, line },
      );
    }
    if (!isWhole) {
      const isCutOff = !head || head.fault === 'openQuote';
      if (isCutOff && size === largest) throw rowError(rowTooLong(maxRowBytes), file, line);
      const hasFewRows = rows.filter((row) => !row.startsWithHash).length < MIN_ROWS;
      if (isCutOff || (hasFewRows && size < WIDE_SAMPLE_BYTES)) continue;
    }
    if (!head) {
      const reason =
        preamble.lines > 0
          ? `there is nothing after line ${preamble.lines}.`
          : 'the input is empty: it has no header and no rows.';
      throw new StridaError('EMPTY_INPUT', reason, { file, line: file === undefined ? undefined : 1 });
    }
    checkFirstRow(head, sample, options, line, file);
    return { ...describeTable(sniffed, first, preamble, options, file), encoding };
  }
}

import { WINDOWS_1252 } from '@strida/io';
import type { Dialect } from '../dialect.ts';
import type { CsvOptions } from '../options.ts';
import { chooseDelimiter, USUAL_DELIMITERS, type DelimiterChoice } from './choose-delimiter.ts';
import { splitSample, usualWidth, type CsvSample, type SampleRow } from './sample.ts';

const JUDGED_BYTES = 256 * 1024;
const FIRST_LINE_BYTES = 4096;

export interface SniffedDialect extends Omit<DelimiterChoice, 'delimiter'> {
  readonly dialect: Dialect;
  readonly rows: SampleRow[];
}

function tableRows(rows: SampleRow[]): SampleRow[] {
  return rows.filter((row) => !row.startsWithHash && (row.fault !== undefined || row.filled > 0));
}

/** Whether all rows have one number of cells, and more than one. */
function isEven(rows: SampleRow[], { isWhole }: CsvSample): boolean {
  const widths = tableRows(rows).flatMap((row) => (row.fault && !isWhole ? [] : [row.width]));
  return widths.every((width) => width === widths[0] && width > 1);
}

/** The sample's lines, less those that may be comments. */
function judgedText({ bytes, isWhole, encoding }: CsvSample, comment: string): string {
  const lines = bytes
    .toString(encoding === WINDOWS_1252 ? 'latin1' : 'utf8', 0, JUDGED_BYTES)
    .split(/\r\n|\r|\n/);
  if (lines.length > 1 && (!isWhole || bytes.length > JUDGED_BYTES)) lines.pop();
  const others = lines.filter((line) => !comment || !line.startsWith(comment));
  return (others.some((line) => line.trim() !== '') ? others : lines).join('\n');
}

/** As much of the judged text as holds its first line, which is nearly always the sample's own. */
function firstLine(sample: CsvSample, comment: string): string | undefined {
  const end = sample.bytes.subarray(0, FIRST_LINE_BYTES).indexOf('\n');
  const line = judgedText({ ...sample, bytes: sample.bytes.subarray(0, end + 1) }, '');
  return /^\S/.test(line) && !(comment && line.startsWith(comment)) ? line : undefined;
}

/**
 * Single quotes are quotes if they wrap a header's cell, shelter a delimiter or wrap a cell in every row.
 * Else they are apostrophes, which is why a pair that spans lines proves nothing.
 */
function chooseQuote(text: string): string {
  if (/^'[^'\n]*' '/.test(text)) return "'";
  const singles = [...text.matchAll(/(?<=^|[,;\t|#] ?)'((?:[^'\\\n]|''|\\.){0,400})'(?=$| ?[,;\t|#])/gm)];
  const doubles = text.match(/(?<=^|[,;\t|] ?)"/gm)?.length ?? 0;
  if (singles.length <= doubles) return '"';
  const [header, ...others] = text.split('\n').filter(Boolean);
  const marks = USUAL_DELIMITERS.filter((delimiter) => header.includes(delimiter));
  const isNeeded = singles.some(
    ({ index, 1: content }) => index < header.length || marks.some((mark) => content.includes(mark)),
  );
  return isNeeded || singles.length >= Math.max(others.length, 2) ? "'" : '"';
}

/** A quote opens a cell, so it follows no letter or digit, as nearly every apostrophe does. */
function hasOpeningApostrophe({ bytes }: CsvSample): boolean {
  for (let at = bytes.indexOf("'"); at >= 0; at = bytes.indexOf("'", at + 1)) {
    if (!/\w/.test(String.fromCharCode(bytes[at - 1] ?? 0))) return true;
  }
  return false;
}

/** Whether every delimiter has a space after it. Some writers leave it out before a quote. */
function hasSpacesAfterDelimiters(rows: SampleRow[], width: number): boolean {
  const table = tableRows(rows).filter((row) => row.width >= width && width > 1);
  const hasSpace = (row: SampleRow, index: number): boolean =>
    row.cells[index].startsWith(' ') && !row.isQuoted[index];
  const isSpaced = (row: SampleRow): boolean => {
    // A quoted cell with a delimiter in it is split wrongly here, so what follows it cannot be asked for.
    const quotedAt = row.cells.findIndex((cell) => /^ +["']/.test(cell));
    return row.cells
      .slice(0, quotedAt < 0 ? undefined : quotedAt)
      .every((cell, index) => index === 0 || cell === '' || row.isQuoted[index] || hasSpace(row, index));
  };
  return (
    table.every(isSpaced) &&
    table.some((row) => row.cells.some((_, index) => index > 0 && hasSpace(row, index)))
  );
}

function countFaults(rows: SampleRow[]): number {
  const table = tableRows(rows);
  const width = usualWidth(table.map((row) => row.width));
  return table.filter((row) => row.width !== width).length + rows.filter((row) => row.isVerbatim).length;
}

/** Without this, skipping spaces can mend nothing, and the sample need not be searched. */
function hintsAtSpaces(rows: SampleRow[]): boolean {
  return countFaults(rows) > 0 || rows.some(({ cells }) => cells.some((cell) => cell.startsWith(' ')));
}

/** Whether rows come out better with backslash escapes: the first rows, or else those from the first escape on. */
function hasBackslashEscapes(
  sample: CsvSample,
  { dialect, rows }: SniffedDialect,
  maxCells: number,
): boolean {
  const places = [dialect.quote, dialect.delimiter].map((mark) => sample.bytes.indexOf(`\\${mark}`));
  const first = Math.min(...places.filter((place) => place >= 0));
  if (first === Infinity) return false;
  const isLate = first >= (rows.at(-1)?.next ?? 0);
  const judged = isLate
    ? { ...sample, bytes: sample.bytes.subarray(sample.bytes.lastIndexOf(10, first) + 1) }
    : sample;
  const faults = (escape: string): number =>
    countFaults([...(isLate ? rows : []), ...splitSample(judged, { ...dialect, escape }, maxCells)]);
  return faults('\\') < faults(dialect.escape);
}

/** The one usual delimiter in the first line, unless it may be a decimal comma or the line has more of a rare one. */
function obviousDelimiter(text: string): string | undefined {
  const line = (/^.*\S.*$/m.exec(text.slice(0, FIRST_LINE_BYTES))?.[0] ?? '').replace(/"[^"]*"/g, '');
  const present = USUAL_DELIMITERS.filter((delimiter) => line.includes(delimiter));
  if (present.length !== 1 || /[ #]-?\d+,\d+( |#|$)/.test(line)) return undefined;
  // eslint-disable-next-line no-control-regex
  return line.split(/[#^~\x01\x1f]/).length > line.split(present[0]).length ? undefined : present[0];
}

/** Works out what the options leave open. */
export function sniffDialect(sample: CsvSample, options: CsvOptions, maxCells: number): SniffedDialect {
  const comment = options.comment ?? '#';
  // Decoding the whole sample would be most of the time on an ordinary file.
  let judged: string | undefined;
  const text = (): string => (judged ??= judgedText(sample, comment));
  const holds = (marks: string): boolean =>
    (Buffer.byteLength(marks) > marks.length || sample.bytes.includes(marks)) && text().includes(marks);
  function attempt(delimiter: string, quote: string): SniffedDialect {
    const dialect = {
      delimiter,
      quote,
      escape: options.escape || quote,
      comment: options.comment ?? '',
      skipSpaces: options.skipSpaces ?? (delimiter === ' ' && options.delimiter === undefined),
    };
    return { dialect, rows: splitSample(sample, dialect, maxCells), isOneColumn: false };
  }

  /** A wrong one would make one column of the table, and 1.2 of its row `1,2`. */
  function givenDelimiter(delimiter: string, quote: string): SniffedDialect {
    const given = attempt(delimiter, quote);
    if (given.rows.some((row) => row.width > 1)) return given;
    const likely = obviousDelimiter(firstLine(sample, comment) ?? text());
    if (likely === undefined || likely === quote) return given;
    return isEven(attempt(likely, quote).rows, sample) ? { ...given, runnerUp: likely } : given;
  }

  function findDelimiter(quote: string): SniffedDialect {
    if (options.delimiter !== undefined) return givenDelimiter(options.delimiter, quote);
    // Most files are settled by this, without loading papaparse.
    const likely = obviousDelimiter(firstLine(sample, comment) ?? text());
    if (likely !== undefined) {
      const obvious = attempt(likely, quote);
      if (isEven(obvious.rows, sample)) return obvious;
    }
    const { delimiter, ...choice } = chooseDelimiter(text(), quote);
    return { ...attempt(delimiter, quote), ...choice };
  }

  const mayQuoteSingly =
    !options.delimiter?.includes("'") && options.quote === undefined && hasOpeningApostrophe(sample);
  let best = findDelimiter(options.quote ?? (mayQuoteSingly ? chooseQuote(text()) : '"'));
  function amended(change: Partial<Dialect>): SniffedDialect {
    const dialect = { ...best.dialect, ...change };
    return { ...best, dialect, rows: splitSample(sample, dialect, maxCells) };
  }

  const maySkipSpaces =
    options.skipSpaces === undefined && !best.dialect.skipSpaces && hintsAtSpaces(best.rows);
  if (maySkipSpaces && holds(`${best.dialect.delimiter} `)) {
    const spaced = amended({ skipSpaces: true });
    const width = usualWidth(tableRows(spaced.rows).map((row) => row.width));
    const mendsQuotes =
      holds(`${best.dialect.delimiter} ${best.dialect.quote || '\0'}`) &&
      countFaults(spaced.rows) < countFaults(best.rows);
    if (mendsQuotes || hasSpacesAfterDelimiters(best.rows, width)) best = spaced;
  }
  if (options.escape === undefined && best.dialect.quote && hasBackslashEscapes(sample, best, maxCells))
    best = amended({ escape: '\\' });
  return best;
}

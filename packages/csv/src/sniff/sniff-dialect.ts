import type { Dialect } from '../dialect.ts';
import type { CsvOptions } from '../options.ts';
import { WINDOWS_1252 } from '../source/encodings.ts';
import { chooseDelimiter, USUAL_DELIMITERS, type DelimiterChoice } from './delimiter.ts';
import { splitSample, usualWidth, type Sample, type SampleRow } from './sample.ts';

const JUDGED_BYTES = 256 * 1024;

export interface SniffedDialect extends Omit<DelimiterChoice, 'delimiter'> {
  readonly dialect: Dialect;
  readonly rows: SampleRow[];
}

function tableRows(rows: SampleRow[]): SampleRow[] {
  return rows.filter((row) => !row.startsWithHash && (row.fault !== undefined || row.filled > 0));
}

function countIrregular(rows: SampleRow[]): number {
  const table = tableRows(rows);
  const width = usualWidth(table.map((row) => row.width));
  return table.filter((row) => row.width !== width).length;
}

/** The sample's lines, less those that may be comments. */
function judgedText({ bytes, isWhole, encoding }: Sample, comment: string): string {
  const lines = bytes
    .toString(encoding === WINDOWS_1252 ? 'latin1' : 'utf8', 0, JUDGED_BYTES)
    .split(/\r\n|\r|\n/);
  if (lines.length > 1 && (!isWhole || bytes.length > JUDGED_BYTES)) lines.pop();
  const others = lines.filter((line) => !comment || !line.startsWith(comment));
  return (others.some((line) => line.trim() !== '') ? others : lines).join('\n');
}

/** Single quotes are quotes if they wrap a header's cell or shelter a delimiter; else they are part of the text. */
function chooseQuote(text: string): string {
  if (!text.includes("'")) return '"';
  const singles = [...text.matchAll(/(?<=^|[,;\t|] ?)'((?:[^'\\]|''|\\.){0,400})'(?=$|[,;\t|])/gm)];
  const doubles = text.match(/(?<=^|[,;\t|] ?)"/gm)?.length ?? 0;
  const firstLine = text.slice(0, (text + '\n').indexOf('\n'));
  const marks = USUAL_DELIMITERS.filter((delimiter) => firstLine.includes(delimiter));
  const isNeeded = singles.some(
    ({ index, 1: content }) => index < firstLine.length || marks.some((mark) => content.includes(mark)),
  );
  return isNeeded && singles.length > doubles ? "'" : '"';
}

function hasSpacesAfterDelimiters(rows: SampleRow[], width: number): boolean {
  const table = tableRows(rows).filter((row) => row.width >= width && width > 1);
  const isSpaced = (row: SampleRow): boolean =>
    row.cells.every(
      (cell, index) => index === 0 || cell === '' || (cell.startsWith(' ') && !row.isQuoted[index]),
    );
  // A quoted cell with a delimiter in it is split wrongly here, so not every row can be asked for.
  const judged = table.filter((row) => !row.cells.some((cell) => /^ +["']/.test(cell)));
  return (
    table.some((row) => row.cells[1].startsWith(' ')) &&
    judged.every(isSpaced) &&
    table.every((row) => isSpaced({ ...row, cells: row.cells.slice(0, 2) }))
  );
}

/** Works out what the options leave open. */
export function sniffDialect(sample: Sample, options: CsvOptions, maxCells: number): SniffedDialect {
  const text = judgedText(sample, options.comment ?? '#');
  const split = (dialect: Dialect): SniffedDialect => ({
    dialect,
    rows: splitSample(sample, dialect, maxCells),
    isOneColumn: false,
  });
  const attempt = (delimiter: string, quote: string): SniffedDialect =>
    split({
      delimiter,
      quote,
      escape: options.escape || quote,
      comment: options.comment ?? '',
      skipSpaces: options.skipSpaces ?? (delimiter === ' ' && options.delimiter === undefined),
    });

  function findDelimiter(quote: string): SniffedDialect {
    if (options.delimiter !== undefined) return attempt(options.delimiter, quote);
    // Most files are settled by this, without loading papaparse.
    const firstLine = (/^.*\S.*$/m.exec(text.slice(0, 4096))?.[0] ?? '').replace(/"[^"]*"/g, '');
    const present = USUAL_DELIMITERS.filter((delimiter) => firstLine.includes(delimiter));
    if (present.length === 1) {
      const obvious = attempt(present[0], quote);
      const widths = tableRows(obvious.rows).flatMap((row) =>
        row.fault && !sample.isWhole ? [] : [row.width],
      );
      if (widths.every((width) => width === widths[0] && width > 1)) return obvious;
    }
    const { delimiter, ...choice } = chooseDelimiter(text, quote);
    return { ...attempt(delimiter, quote), ...choice };
  }

  let best = findDelimiter(options.quote ?? (options.delimiter?.includes("'") ? '"' : chooseQuote(text)));
  const amended = (change: Partial<Dialect>): SniffedDialect => ({
    ...split({ ...best.dialect, ...change }),
    isOneColumn: best.isOneColumn,
    runnerUp: best.runnerUp,
  });

  if (
    options.skipSpaces === undefined &&
    !best.dialect.skipSpaces &&
    text.includes(`${best.dialect.delimiter} `)
  ) {
    const spaced = amended({ skipSpaces: true });
    if (hasSpacesAfterDelimiters(best.rows, usualWidth(tableRows(spaced.rows).map((row) => row.width))))
      best = spaced;
  }
  const { quote, delimiter } = best.dialect;
  if (
    options.escape === undefined &&
    quote &&
    (text.includes(`\\${quote}`) || text.includes(`\\${delimiter}`))
  ) {
    const escaped = amended({ escape: '\\' });
    const faults = ({ rows }: SniffedDialect): number =>
      countIrregular(rows) + rows.filter((row) => row.isVerbatim).length;
    if (faults(escaped) < faults(best)) best = escaped;
  }
  return best;
}

import {
  clip,
  formatText,
  gridLines,
  gridWidth,
  widest,
  type ColumnSummary,
  type GridColumn,
  type TextWidth,
} from '@strida/columns';
import { printable } from '@strida/runtime';
import type { InspectReport, SourceDialect } from '../summarize.ts';
import { measureFor } from './measure.ts';
import {
  commonestShares,
  distinctPhrase,
  grouped,
  percent,
  rangePhrases,
  sparkline,
} from './summary-text.ts';

const MIN_NAME_WIDTH = 8;
// The values column takes what is left of the line, between these.
const MIN_VALUES_WIDTH = 22;
const MAX_VALUES_WIDTH = 60;
const COMMON_VALUE_WIDTH = 24;

const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Joins phrases with spaces, and starts a new line rather than cut one. */
function wrap(phrases: readonly string[], width: number, measure: TextWidth): string[] {
  const lines = [phrases[0] ?? ''];
  for (const phrase of phrases.slice(1)) {
    const longer = `${lines[lines.length - 1]} ${phrase}`;
    if (measure(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  return lines;
}

function dialectPhrases(dialect: SourceDialect | null): string[] {
  if (!dialect) return [];
  if ('format' in dialect) return [dialect.format];
  const { encoding, delimiter, quote, escape, decimal, skipRows } = dialect;
  const mark = (text: string): string => (text === "'" ? `"'"` : `'${printable(text)}'`);
  const phrases = [
    encoding,
    `delimiter ${mark(delimiter)}`,
    quote ? `quote ${mark(quote)}` : 'no quotes',
    escape && escape !== quote ? `escape ${mark(escape)}` : '',
    decimal === '.' ? '' : `decimal ${mark(decimal)}`,
    skipRows > 0 ? `${counted(skipRows, 'line')} skipped` : '',
  ].filter((phrase) => phrase !== '');
  return phrases.map((phrase, index) => (index < phrases.length - 1 ? `${phrase},` : phrase));
}

function valueLines(column: ColumnSummary, numRows: number, width: number, measure: TextWidth): string[] {
  if (!column.commonest || column.min === null) return wrap(rangePhrases(column), width, measure);
  const shares = commonestShares(column, numRows).map(([value, share]) => {
    const available = Math.min(width - share.length - 1, COMMON_VALUE_WIDTH);
    return `${clip(value, Math.max(available, 1), measure)} ${share}`;
  });
  if (shares.length === 0) return [distinctPhrase(column)];
  // The commonest value is worth a second line; the others are shown if they fit.
  const lines = wrap([`${distinctPhrase(column)}:`, shares[0]], width, measure);
  for (const share of shares.slice(1)) {
    const longer = `${lines[lines.length - 1]}, ${share}`;
    if (measure(longer) > width) break;
    lines[lines.length - 1] = longer;
  }
  return lines;
}

function columnLines({ columns, numRows }: InspectReport, width: number, measure: TextWidth): string[] {
  const gridColumn = (title: string, cell: (column: ColumnSummary) => string, limit = width): GridColumn => {
    const cells = [title, ...columns.map(cell)];
    return { cells, width: widest(cells, limit, measure) };
  };
  const types = gridColumn('type', ({ type }) => type);
  const gaps = gridColumn('missing', ({ missing }) =>
    missing > 0 ? `${grouped(missing)} (${percent(missing, numRows)})` : '0',
  );
  const figures = [types, { ...gaps, alignRight: true }, gridColumn('histogram', sparkline)];
  // What one more column may take beside these.
  const widthBeside = (...others: GridColumn[]): number =>
    width - gridWidth([...others, { cells: [], width: 0 }]);

  // Names give way first, then the histogram, so that a range is never cut before they are.
  const phrases = columns.flatMap((column) => (column.histogram ? rangePhrases(column) : []));
  const least = { cells: [], width: Math.max(widest(phrases, width, measure), MIN_VALUES_WIDTH) };
  if (widthBeside(...figures, least) < MIN_NAME_WIDTH) figures.pop();
  const names = gridColumn(
    'column',
    ({ name }) => formatText(name),
    Math.max(widthBeside(...figures, least), MIN_NAME_WIDTH),
  );
  const available = Math.max(Math.min(widthBeside(names, ...figures), MAX_VALUES_WIDTH), 1);

  const values = [['values'], ...columns.map((column) => valueLines(column, numRows, available, measure))];
  const stretched = [names, ...figures].map((column) => ({
    ...column,
    cells: column.cells.flatMap((cell, row) => values[row].map((_, line) => (line === 0 ? cell : ''))),
  }));
  const cells = values.flat();
  return gridLines([...stretched, { cells, width: widest(cells, available, measure) }], 1, measure);
}

/** The report as a person reads it, in lines of at most `width` cells. */
export async function reportLines(
  name: string | undefined,
  report: InspectReport,
  width: number,
): Promise<string[]> {
  const { dialect, numRows, columns } = report;
  const title = [
    ...(name === undefined ? [] : [`${printable(name)}:`]),
    `${counted(numRows, 'row')},`,
    counted(columns.length, 'column'),
  ];
  const texts = columns.flatMap(({ name, commonest = [] }) => [
    name,
    ...commonest.map(({ value }) => String(value)),
  ]);
  const measure = await measureFor([...title, ...dialectPhrases(dialect), ...texts]);
  const lines = [
    ...wrap(title, width, measure),
    ...(dialect ? wrap(dialectPhrases(dialect), width, measure) : []),
    '',
    ...columnLines(report, width, measure),
  ];
  return lines.map((line) => clip(line, width, measure));
}

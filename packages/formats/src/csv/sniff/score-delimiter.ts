// A candidate is judged by how regular the rows come out and how much the cells look like values,
// after "Wrangling Messy CSV Files by Detecting Row and Type Patterns" (van den Burg and others, 2019).
import { loadModule } from '@strida/runtime';
import type Papa from 'papaparse';
import { looksTyped } from './cell-patterns.ts';
import { usualWidth } from './sample.ts';

const JUDGED_ROWS = 120;
const JUDGED_CELLS = 50;

/** What comes of splitting the sample at one delimiter. */
export interface ScoredDelimiter {
  readonly delimiter: string;
  /** Without the blank ones. */
  readonly rows: string[][];
  /** The commonest number of cells. */
  readonly width: number;
  /** How many rows stand above the first of that width, and whether a blank one parts them from it. */
  readonly titles: number;
  readonly followsBlank: boolean;
  /** The rows below the titles, and the share of them that has the usual width. */
  readonly table: string[][];
  readonly evenness: number;
  /** A quoted cell stands beside the delimiter in the first line. */
  readonly partsQuotes: boolean;
  readonly score: number;
}

function share<Item>(items: readonly Item[], holds: (item: Item, index: number) => boolean): number {
  return items.filter(holds).length / items.length;
}

/** 1 for a typed value, less for text, 0 for what looks like cells that another delimiter would part. */
function cellScore(cell: string, delimiter: string): number {
  if (looksTyped(cell)) return 1;
  if (cell.includes(delimiter) || cell.includes('\n')) return 0.8;
  if (/\t|^\s*"|"\s*[,;|]|[,;|]\s*"/.test(cell)) return 0;
  if (/[;|]\S|[;|]$|\S,\S|,$|\S ?# ?\S[^#]*#/.test(cell)) return 0.1;
  return /[,;|]/.test(cell) ? 0.6 : 0.8;
}

function meanCellScore(table: string[][], delimiter: string): number {
  const cells = table.flatMap((row) => row.slice(0, JUDGED_CELLS)).filter((cell) => cell !== '');
  return cells.reduce((sum, cell) => sum + cellScore(cell, delimiter), 0) / Math.max(cells.length, 1);
}

function split(text: string, delimiter: string, quote: string): Papa.ParseResult<string[]> {
  const quoteChar = quote || '\0';
  // papaparse knows neither runs of spaces nor a space before a quote.
  const spaced = text.replace(/ +/g, ' ');
  const tidy =
    delimiter === ' '
      ? spaced.replace(/^ | $/gm, '')
      : spaced.replaceAll(`${delimiter} ${quoteChar}`, () => delimiter + quoteChar);
  const settings = { delimiter, newline: '\n', quoteChar, preview: JUDGED_ROWS } as const;
  return loadModule<typeof Papa>('papaparse').parse<string[]>(tidy, settings);
}

function isBlank(row: string[]): boolean {
  return row.length === 1 && row[0].trim() === '';
}

export function scoreDelimiter(text: string, delimiter: string, quote: string): ScoredDelimiter {
  const { data, errors } = split(text, delimiter, quote);
  const rows = data.filter((row) => !isBlank(row));
  const width = usualWidth(rows.map((row) => row.length));
  // A header may lack the delimiter that ends every other row.
  const isUsual = (row: string[], index: number): boolean =>
    row.length === width || (row.length === width - 1 && width > 2 && rows[index + 1]?.at(-1) === '');
  const titles = Math.max(rows.findIndex(isUsual), 0);
  const table = rows.slice(titles);
  const evenness = share(table, (row, index) => isUsual(row, titles + index));

  const regularity = evenness + share(table, (row) => row.length > 1);
  const cellQuality = 0.25 + meanCellScore(table, delimiter);
  // Two even columns come about by chance more often than ten.
  const breadth = 1 - 0.5 / width;
  const quoting = 1 - Math.min(errors.length / rows.length, 1) / 2;
  const reach = Math.sqrt((table.length + 2) / (rows.length + 2));
  return {
    delimiter,
    rows,
    width,
    titles,
    followsBlank: titles > 0 && isBlank(data[data.indexOf(table[0]) - 1]),
    table,
    evenness,
    partsQuotes:
      quote !== '' && errors.length === 0 && text.split('\n', 1)[0].includes(quote + delimiter + quote),
    score: regularity * cellQuality * breadth * quoting * reach,
  };
}

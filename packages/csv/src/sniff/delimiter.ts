// Each candidate is judged by how regular the rows come out and how much the cells look like values,
// after "Wrangling Messy CSV Files by Detecting Row and Type Patterns" (van den Burg and others, 2019).
import { loadModule } from '@strida/core';
import type Papa from 'papaparse';
import { looksTyped, standsOut, typedColumns } from './cell-looks.ts';
import { usualWidth } from './sample.ts';

export const USUAL_DELIMITERS = [',', ';', '\t', '|'];
// These are common inside text, so they need clear evidence.
const RARE_DELIMITERS = ['#', ' ', ':', '^', '~'];
const JUDGED_ROWS = 120;
const JUDGED_CELLS = 50;

export interface DelimiterChoice {
  readonly delimiter: string;
  readonly isOneColumn: boolean;
  /** Of a file read as one column: a delimiter that would have split it evenly. */
  readonly runnerUp?: string;
}

interface Trial {
  readonly delimiter: string;
  /** Without the blank ones. */
  readonly rows: string[][];
  readonly width: number;
  /** The first row of the usual width, and whether a blank one is above it. */
  readonly first: number;
  readonly followsBlank: boolean;
  /** Of the rows from `first` on, the share that has the usual width. */
  readonly evenness: number;
  readonly score: number;
}

/** 1 for a typed value, less for text, 0 for what looks like cells that another delimiter would part. */
function cellScore(cell: string, delimiter: string): number {
  if (looksTyped(cell)) return 1;
  if (cell.includes(delimiter) || cell.includes('\n')) return 0.8;
  if (/\t|^\s*"|"\s*[,;|]|[,;|]\s*"/.test(cell)) return 0;
  if (/[;|]\S|[;|]$|\S,\S|,$/.test(cell)) return 0.1;
  return /[,;|]/.test(cell) ? 0.6 : 0.8;
}

function tryDelimiter(text: string, delimiter: string, quote: string): Trial {
  // papaparse knows neither runs of spaces nor a space before a quote.
  const tidy =
    delimiter === ' '
      ? text.replace(/ +/g, ' ').replace(/^ | $/gm, '')
      : text.replace(/ +/g, ' ').replaceAll(`${delimiter} ${quote || '\0'}`, delimiter + quote);
  const settings = { delimiter, newline: '\n', quoteChar: quote || '\0', preview: JUDGED_ROWS } as const;
  const { data, errors } = loadModule<typeof Papa>('papaparse').parse<string[]>(tidy, settings);
  const isBlank = (row: string[]): boolean => row.length === 1 && row[0].trim() === '';
  const rows = data.filter((row) => !isBlank(row));
  const width = usualWidth(rows.map((row) => row.length));
  // A header may lack the delimiter that ends every other row.
  const isUsual = (row: string[], index: number): boolean =>
    row.length === width || (row.length === width - 1 && width > 2 && rows[index + 1]?.at(-1) === '');
  const first = Math.max(rows.findIndex(isUsual), 0);
  const table = rows.slice(first);
  const evenness = table.filter((row, index) => isUsual(row, first + index)).length / table.length;
  const split = table.filter((row) => row.length > 1).length / table.length;

  const cells = table.flatMap((row) => row.slice(0, JUDGED_CELLS)).filter((cell) => cell !== '');
  const looks = cells.reduce((sum, cell) => sum + cellScore(cell, delimiter), 0) / Math.max(cells.length, 1);
  const quoteFaults = Math.min(errors.length / rows.length, 1);
  const reach = (table.length + 2) / (rows.length + 2);
  const score =
    (evenness + split) * (0.25 + looks) * (1 - 0.5 / width) * (1 - quoteFaults / 2) * Math.sqrt(reach);
  const followsBlank = first > 0 && isBlank(data[data.indexOf(rows[first]) - 1]);
  return { delimiter, rows, width, first, followsBlank, evenness, score };
}

function wholeLinesAreValues({ rows, delimiter }: Trial): boolean {
  return rows.slice(1).every((row) => row.length === 1 || looksTyped(row.join(delimiter)));
}

function isClearlyRight(trial: Trial): boolean {
  const { delimiter, rows, width, first, followsBlank, evenness } = trial;
  const table = rows.slice(first);
  if (evenness < 0.95 || table.length < 2 || (first > 0 && !followsBlank && table.length < 5 * first))
    return false;
  const typed = typedColumns(table.slice(1)).length;
  if (delimiter === ' ' && typed === width && table.slice(1).every((row) => !/^\d+[-/]/.test(row[0])))
    return first === 0 || width > 2;
  if (wholeLinesAreValues(trial)) return false;
  if (delimiter === ' ' || delimiter === ':')
    return typed > 0 && width > 2 && (first === 0 || standsOut(table[0], table.slice(1)));
  return first === 0 || standsOut(table[0], table.slice(1));
}

/** The first line has no delimiter. Is it a title above a table, or the name of the only column? */
function hasTableBelow(trial: Trial): boolean {
  const { rows, width, first, followsBlank, evenness } = trial;
  const [header, ...body] = rows.slice(first);
  if (wholeLinesAreValues(trial) && trial.delimiter === ',' && !followsBlank) {
    // 1,2,3 is no number, whatever it looks like.
    return rows.some((row) => row.length > 2 && !row.slice(1).every((cell) => /^\d{3}(\.\d+)?$/.test(cell)));
  }
  const isProse = rows.slice(first).every((row) => row.slice(1).every((cell) => cell.startsWith(' ')));
  if (
    evenness >= 0.5 &&
    standsOut(
      header,
      body.filter((row) => row.length === width),
    )
  )
    return true;
  if (followsBlank) return evenness >= 0.5;
  return evenness >= 0.8 && !isProse && body.length >= first && (width > 2 || rows[0][0].includes(' '));
}

function oneColumn(trials: Trial[]): DelimiterChoice {
  const splitting = trials.map(({ delimiter }) => delimiter);
  const runnerUp = trials.find((trial) => {
    const table = trial.rows.slice(trial.first);
    const isEven =
      trial.evenness === 1 && trial.first <= 1 && table.length > 1 && !wholeLinesAreValues(trial);
    return (
      isEven && (trial.delimiter !== ' ' || (trial.first === 0 && typedColumns(table.slice(1)).length > 0))
    );
  });
  const delimiter = USUAL_DELIMITERS.find((candidate) => !splitting.includes(candidate)) ?? '\x1f';
  return { delimiter, isOneColumn: true, runnerUp: runnerUp?.delimiter };
}

/** `text` has LF line ends, and no lines that may be comments. */
export function chooseDelimiter(text: string, quote: string): DelimiterChoice {
  // A backslash before a quote is an escape in one file and the end of a path in another.
  const texts = quote && text.includes(`\\${quote}`) ? [text, text.replaceAll(`\\${quote}`, '_')] : [text];
  const trials = [...USUAL_DELIMITERS, ...RARE_DELIMITERS]
    .filter((delimiter) => delimiter !== quote && text.includes(delimiter))
    .flatMap((delimiter) => texts.map((each) => tryDelimiter(each, delimiter, quote)))
    .filter(({ width }) => width > 1);
  const contenders = trials.filter((trial) =>
    RARE_DELIMITERS.includes(trial.delimiter)
      ? isClearlyRight(trial)
      : trial.rows[0].length > 1 || hasTableBelow(trial),
  );
  if (contenders.length === 0) return oneColumn(trials);

  // Needing a title to explain lines that another candidate splits evenly counts against a delimiter.
  const earliest = Math.min(...contenders.map(({ first, evenness }) => (evenness >= 0.8 ? first : Infinity)));
  const merit = ({ delimiter, first, score }: Trial): number =>
    score * (first > earliest ? 0.5 : 1) * (RARE_DELIMITERS.includes(delimiter) ? 0.6 : 1);
  const best = contenders.reduce((leader, trial) => (merit(trial) > merit(leader) ? trial : leader));
  return { delimiter: best.delimiter, isOneColumn: false };
}

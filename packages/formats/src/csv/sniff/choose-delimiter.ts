// Which candidates may be the delimiter at all, and which of those wins.
import { looksTyped, standsOut, typedColumns } from './cell-patterns.ts';
import { scoreDelimiter, type ScoredDelimiter } from './score-delimiter.ts';

export const USUAL_DELIMITERS = [',', ';', '\t', '|'];
const UNIT_SEPARATOR = '\x1f';
// These need clear evidence. The numbers weigh their scores: the commoner inside text, the less.
const RARE_DELIMITERS = new Map([
  ['#', 0.9],
  [' ', 0.6],
  [':', 0.6],
  ['^', 0.9],
  ['~', 0.9],
  ['\x01', 1],
  [UNIT_SEPARATOR, 1],
]);

export interface DelimiterChoice {
  readonly delimiter: string;
  readonly isOneColumn: boolean;
  /** Of a file read as one column: a delimiter that would have split it evenly. */
  readonly runnerUp?: string;
}

/** The delimiter cuts through values such as 1,5 or 12:30. */
function cutsValues({ rows, delimiter }: ScoredDelimiter): boolean {
  return rows.slice(1).every((row) => row.length === 1 || looksTyped(row.join(delimiter)));
}

function hasTypedColumn({ table }: ScoredDelimiter): boolean {
  return typedColumns(table.slice(1)).length > 0;
}

function headerStandsOut({ table: [header, ...body], width }: ScoredDelimiter): boolean {
  return standsOut(
    header,
    body.filter((row) => row.length === width),
  );
}

/** Numbers in columns. A date and its time are two typed cells as well, but one value. */
function isNumberGrid({ table, width }: ScoredDelimiter): boolean {
  const body = table.slice(1);
  return typedColumns(body).length === width && !body.some((row) => /^\d+[-/]/.test(row[0]));
}

function isClearlyRight(scored: ScoredDelimiter): boolean {
  const { delimiter, table, width, titles, followsBlank, evenness } = scored;
  const isInProse = delimiter === ' ' || delimiter === ':';
  const splitsAll = width > 2 && scored.rows.every((row) => row.length > 1);
  if (evenness < (splitsAll && !isInProse ? 0.6 : 0.95)) return false;
  // R writes no name above its row names, so its header counts as a title here.
  if (scored.partsQuotes && titles <= 1) return true;
  const dwarfsTitles = followsBlank || table.length >= 5 * titles;
  if (table.length < 2 || !dwarfsTitles) return false;
  if (delimiter === ' ' && isNumberGrid(scored)) return titles === 0 || width > 2;
  if (cutsValues(scored) || (titles > 0 && !headerStandsOut(scored))) return false;
  return !isInProse || (width > 2 && hasTypedColumn(scored));
}

/** The first line has no delimiter. Is it a title above a table, or the name of the only column? */
function hasTableBelow(scored: ScoredDelimiter): boolean {
  const { delimiter, rows, table, width, titles, followsBlank, evenness } = scored;
  if (delimiter === ',' && !followsBlank && cutsValues(scored)) {
    // 1,2,3 is no number, whatever it looks like.
    const isGroup = (cell: string): boolean => /^\d{3}(\.\d+)?$/.test(cell);
    return rows.some((row) => row.length > 2 && !row.slice(1).every(isGroup));
  }
  if (followsBlank || headerStandsOut(scored)) return evenness >= 0.5;
  const isProse = table.every((row) => row.slice(1).every((cell) => cell.startsWith(' ')));
  const readsAsTitle = /[ `]/.test(rows[0][0]);
  return evenness >= 0.8 && !isProse && table.length > titles && (width > 2 || readsAsTitle);
}

function mayBeRight(scored: ScoredDelimiter): boolean {
  if (RARE_DELIMITERS.has(scored.delimiter)) return isClearlyRight(scored);
  return scored.rows[0].length > 1 || hasTableBelow(scored);
}

function isWorthAWarning(scored: ScoredDelimiter): boolean {
  const { delimiter, table, titles, evenness } = scored;
  if (evenness < 1 || table.length < 2 || cutsValues(scored)) return false;
  if (!RARE_DELIMITERS.has(delimiter)) return titles <= 1;
  return titles === 0 && (delimiter !== ' ' || hasTypedColumn(scored));
}

function oneColumn(splits: ScoredDelimiter[]): DelimiterChoice {
  const unused = USUAL_DELIMITERS.find((usual) => splits.every(({ delimiter }) => delimiter !== usual));
  return {
    delimiter: unused ?? UNIT_SEPARATOR,
    isOneColumn: true,
    runnerUp: splits.find(isWorthAWarning)?.delimiter,
  };
}

/** `text` has LF line ends, and no lines that may be comments. */
export function chooseDelimiter(text: string, quote: string): DelimiterChoice {
  // A backslash before a quote is an escape in one file and the end of a path in another.
  const texts = quote && text.includes(`\\${quote}`) ? [text, text.replaceAll(`\\${quote}`, '_')] : [text];
  const splits = [...USUAL_DELIMITERS, ...RARE_DELIMITERS.keys()]
    .filter((delimiter) => delimiter !== quote && text.includes(delimiter))
    .flatMap((delimiter) => texts.map((each) => scoreDelimiter(each, delimiter, quote)))
    .filter(({ width }) => width > 1);
  const contenders = splits.filter(mayBeRight);
  if (contenders.length === 0) return oneColumn(splits);

  // Needing a title to explain lines that another candidate splits evenly counts against a delimiter.
  const fewestTitles = Math.min(
    ...contenders.map(({ titles, evenness }) => (evenness >= 0.8 ? titles : Infinity)),
  );
  const merit = ({ delimiter, titles, score }: ScoredDelimiter): number =>
    score * (titles > fewestTitles ? 0.5 : 1) * (RARE_DELIMITERS.get(delimiter) ?? 1);
  const best = contenders.reduce((leader, scored) => (merit(scored) > merit(leader) ? scored : leader));
  return { delimiter: best.delimiter, isOneColumn: false };
}

import { dataType, formatText, MAX_DISTINCT, type ColumnSummary } from '@strida/columns';

const BARS = '▁▂▃▄▅▆▇█';

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Never rounds to none or to all. */
export function percent(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole);
  if (rounded === 0 && part > 0) return '<1%';
  return rounded === 100 && part < whole ? '>99%' : `${rounded}%`;
}

/** One character a bar. Only an empty bar is blank, so that a lone outlier shows. */
export function sparkline({ histogram, commonest }: ColumnSummary): string {
  const counts = (histogram ?? commonest ?? []).map(({ count }) => count);
  const tallest = Math.max(...counts);
  return counts.map((count) => BARS[Math.ceil((count / tallest) * BARS.length) - 1] ?? ' ').join('');
}

/** The range of a column of numbers or times, in phrases that a line may break between. */
export function rangePhrases({ type, min, max, nan }: ColumnSummary): string[] {
  const text = (value: typeof min): string =>
    typeof value === 'number' ? dataType(type).format(value) : String(value);
  const range = min === null ? [] : min === max ? [text(min)] : [`${text(min)} to`, text(max)];
  return nan ? [...range, `(${grouped(nan)} NaN)`] : range;
}

export function distinctPhrase({ distinct }: ColumnSummary): string {
  return `${typeof distinct === 'number' ? grouped(distinct) : `over ${grouped(MAX_DISTINCT)}`} distinct`;
}

/** Each of the commonest values, with its share of the rows. */
export function commonestShares({ commonest = [] }: ColumnSummary, numRows: number): [string, string][] {
  return commonest.map(({ value, count }) => [formatText(String(value)), percent(count, numRows)]);
}

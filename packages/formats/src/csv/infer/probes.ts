// A probe is a way to read a column that is tried on every block only to count the cells that do not fit, so that a
// warning can say why the column is text. The first rows choose the probes, and so real text has none and costs nothing.
import { hasClock, hasZone, isFloat, isNumber, isTime, typeOfFormat, type Spelling } from '@strida/columns';
import { DATE_OR_TIME, LONGEST_VALUE, looksMissing } from '../sniff/cell-patterns.ts';
import type { FileLayout } from '../sniff/sniff-layout.ts';
import type { Candidates, CandidateType } from './candidate-types.ts';

export interface Probe extends CandidateType {
  /** With more misfits than this in the whole column, it has failed. */
  readonly mostMisfits: number;
}

// For a column that is empty in the first rows. Few, since it may well be real text.
const BLIND_MISFITS = 20;

const NUMBERS = {
  '.': /^[-+−]?(\d{0,18}|\d{1,3}([,'’ \xa0\u202f]\d{2,3})+)(\.\d*)?(e[-+−]?\d+)?$|^-?(nan|inf)$/i,
  ',': /^[-+−]?(\d{0,18}|\d{1,3}([.'’ \xa0\u202f]\d{3})+)(,\d+)?(e[-+−]?\d+)?$|^-?(nan|inf)$/i,
};
const CODE = /^-?0\d|^\+\d{7}/;
const ZONED = /:\d\d.*[-+zc]/i;
const FINE_TIME = /:\d\d[.,]\d{6}0*[1-9]/;
const AMOUNT =
  /[$£¥€\u20a0-\u20cf]|^\([\d.,]+\)$|\d-$|^\S{1,4} \S*\d[.,]\d\d$|\d[.,]\d\d \S{1,4}$|^[A-Z]{3} \d|\d [A-Z]{3}$/;
const SHORT_DATE =
  /^(?=\d\d?\/|\d\d|\d\D[a-z])\d\d?([-/. ])(\d\d?|[a-z]{3,9})\1\d\d?(?:(,? |T)\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?)?$/i;

/** The patterns with a year of two digits that a cell could have been written by. */
function shortYearPatterns(cell: string): string[] {
  const [, gap, month, beforeTime, seconds, fraction, half] = SHORT_DATE.exec(cell) ?? [];
  // 10.2.13 is more likely a version.
  if (!gap || (gap !== '/' && /^\d$/.test(month))) return [];
  const orders = /\d/.test(month) ? ['dmy', 'mdy', 'ymd'] : [month.length > 3 ? 'dBy' : 'dby'];
  const clock = `${half ? '%I' : '%H'}:%M${seconds ? ':%S' : ''}${fraction ? '.%f' : ''}${half?.replace(/[ap]m/i, '%p') ?? ''}`;
  return orders.map(
    (order) => [...order].map((field) => `%${field}`).join(gap) + (beforeTime ? beforeTime + clock : ''),
  );
}

/** `cells` are the column's first values. */
function probesFor(cells: readonly string[], candidates: Candidates): Probe[] {
  const { decimal = '.' } = candidates.find(({ type }) => isNumber(type))!;
  // As if it were given, so that it takes all that the narrower types do.
  const numbers = {
    ...candidates.findLast((each) => isFloat(each.type) && (each.decimal ?? '.') === decimal)!,
    isGiven: true,
  };
  const timesOf = (isZoned: boolean): CandidateType =>
    candidates.findLast(({ type }) => hasClock(type) && hasZone(type) === isZoned) ?? timesOf(true);
  if (cells.length === 0)
    return [numbers, timesOf(false)].map((each) => ({ ...each, mostMisfits: BLIND_MISFITS }));

  const short = cells.filter((cell) => cell.length <= LONGEST_VALUE);
  const areMost = (test: (cell: string) => boolean): boolean => 2 * short.filter(test).length >= cells.length;
  const probes: Probe[] = [];
  const addFormat = (format: string, marks?: Spelling): unknown =>
    probes.push({ type: typeOfFormat(format), format, isGiven: true, ...marks, mostMisfits: 0 });
  for (const decimal of ['.', ','] as const) {
    if (short.some((cell) => cell.endsWith('%'))) addFormat('percent', { decimal });
    else if (short.some((cell) => AMOUNT.test(cell))) addFormat('accounting', { decimal });
  }
  for (const pattern of shortYearPatterns(short[0] ?? '')) addFormat(pattern);
  if (areMost((cell) => NUMBERS[decimal].test(cell))) {
    if (!short.some((cell) => CODE.test(cell))) probes.push({ ...numbers, mostMisfits: Infinity });
  } else if (areMost((cell) => /\d{4}/.test(cell) && DATE_OR_TIME.test(cell))) {
    const times = timesOf(areMost((cell) => ZONED.test(cell)));
    if (short.some((cell) => FINE_TIME.test(cell))) probes.push({ ...times, isGiven: true, mostMisfits: 0 });
    probes.push({ ...times, mostMisfits: Infinity });
  }
  return probes;
}

/** Each column's probes. Like candidates, their lists are shared. */
export function chooseProbes(
  names: readonly string[],
  candidates: readonly Candidates[],
  layout: FileLayout,
  nullValues: readonly string[] | undefined,
): (readonly Probe[])[] {
  const cellOfName = new Map(layout.names.map((name, cell) => [name, cell]));
  const isValue = (cell: string): boolean =>
    nullValues ? cell !== '' && !nullValues.includes(cell) : !looksMissing(cell);
  // That warning says why the columns are text.
  const isExplained = layout.warnings.some(({ code }) => code === 'DATA_LOOKS_LIKE_HEADER');
  const lists = new Map<string, Probe[]>();
  return names.map((name, column) => {
    const cells = layout.firstRows.map((row) => row[cellOfName.get(name)!]?.trim() ?? '').filter(isValue);
    const probes = candidates[column][0].isBlank && !isExplained ? probesFor(cells, candidates[column]) : [];
    const key = JSON.stringify(probes);
    if (!lists.has(key)) lists.set(key, probes);
    return lists.get(key)!;
  });
}

/** Whether all cells that fit a candidate are sure to fit the probe, so that their block need not be parsed for it. */
export function implies({ type, isBlank, decimal = '.' }: CandidateType, probe: Probe): boolean {
  if (isBlank || probe.format) return isBlank === true;
  if (isNumber(probe.type)) return isNumber(type) && decimal === (probe.decimal ?? '.');
  return isTime(type) && (hasZone(type) === hasZone(probe.type) || probe.timeZone !== undefined);
}

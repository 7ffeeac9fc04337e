// A probe is a way to read a column that is tried on every block only to count the cells that do not fit, so that a
// warning can say why the column is text. The first rows choose the probes, and so real text has none and costs nothing.
import {
  FINE_TIME,
  hasClock,
  hasZone,
  isAmountFormat,
  isFloat,
  isNumber,
  isTime,
  typeOfFormat,
} from '@strida/columns';
import { parseStrings } from '../../shared/cell-parser.ts';
import { AMOUNT, DATE_OR_TIME, LONGEST_VALUE, looksMissing, typedColumns } from '../sniff/cell-patterns.ts';
import type { FileLayout } from '../sniff/file-layout.ts';
import type { Candidates, CandidateType } from './candidate-types.ts';

export interface Probe extends CandidateType {
  /** With more misfits than this in the whole column, it has failed. */
  readonly mostMisfits: number;
  /** Of amounts. It is settled beforehand, so that every block has the same misfits. */
  readonly currency?: string;
}

// For a column that is empty in the first rows. Few, since it may well be real text.
const BLIND_MISFITS = 20;
const NO_PROBES: readonly Probe[] = [];

const NUMBERS = {
  '.': /^[-+−]?(?=\.?\d)(\d{0,18}|\d{1,3}([,'’ \xa0\u202f]\d{2,3})+)(\.\d*)?(e[-+−]?\d+)?$|^-?(nan|inf)$/i,
  ',': /^[-+−]?(?=,?\d)(\d{0,18}|\d{1,3}([.'’ \xa0\u202f]\d{3})+)(,\d+)?(e[-+−]?\d+)?$|^-?(nan|inf)$/i,
};
const CODE = /^-?0\d|^\+\d{7}/;
const ZONED = /:\d\d.*[-+zc]/i;
const SHORT_DATE =
  /^(?=\d\d?\/|\d\d|\d\D[a-z])\d\d?([-/. ])(\d\d?|[a-z]{3,9})\1\d\d?(?:(,? |T)\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?)?$/i;

/** The patterns with a year of two digits that a cell could have been written by. */
function shortYearPatterns(cell: string = ''): string[] {
  const [, gap, month, beforeTime, seconds, fraction, half] = SHORT_DATE.exec(cell) ?? [];
  // 10.2.13 is more likely a version.
  if (!gap || (gap !== '/' && /^\d$/.test(month))) return [];
  const orders = /\d/.test(month) ? ['dmy', 'mdy', 'ymd'] : [month.length > 3 ? 'dBy' : 'dby'];
  const clock = `${half ? '%I' : '%H'}:%M${seconds ? ':%S' : ''}${fraction ? '.%f' : ''}${half?.replace(/[ap]m/i, '%p') ?? ''}`;
  return orders.map(
    (order) => [...order].map((field) => `%${field}`).join(gap) + (beforeTime ? beforeTime + clock : ''),
  );
}

function firstCurrency(cells: readonly string[]): string | undefined {
  for (const cell of cells)
    for (const decimal of ['.', ','] as const) {
      const { misfit, currency } = parseStrings([cell], 'float64', { format: 'accounting', decimal });
      if (currency && misfit === undefined) return currency;
    }
  return undefined;
}

/** What a column's first values suggest. */
interface Looks {
  readonly formats: readonly string[];
  /** Whether the formats are worth trying past a cell that does not fit. */
  readonly allowsMisfits?: boolean;
  readonly currency?: string;
  readonly kind: 'empty' | 'numbers' | 'times' | 'zonedTimes' | 'text';
  readonly hasFineTimes?: boolean;
}

function looksOf(values: readonly string[], decimal: '.' | ','): Looks {
  if (values.length === 0) return { formats: [], kind: 'empty' };
  const cells = values.filter((cell) => cell.length <= LONGEST_VALUE);
  const others = cells.filter((cell) => !NUMBERS[decimal].test(cell));
  const countOf = (pattern: RegExp): number => others.filter((cell) => pattern.test(cell)).length;
  const formats = countOf(/%$/)
    ? ['percent']
    : countOf(AMOUNT)
      ? ['accounting']
      : shortYearPatterns(others.find((cell) => SHORT_DATE.test(cell)));
  const isMostlyDigits =
    formats.length > 0 && 2 * cells.filter((cell) => /\d/.test(cell)).length >= values.length;
  const isMoney = formats[0] === 'accounting';
  const currency = isMoney && isMostlyDigits ? firstCurrency(others) : undefined;
  const spelt = { formats, currency, allowsMisfits: isMoney ? currency !== undefined : isMostlyDigits };
  if (2 * (cells.length - others.length) >= values.length)
    return { ...spelt, kind: cells.some((cell) => CODE.test(cell)) ? 'text' : 'numbers' };
  const times = others.filter((cell) => /\d{4}/.test(cell) && DATE_OR_TIME.test(cell)).length;
  if (2 * times < values.length) return { ...spelt, kind: 'text' };
  return {
    ...spelt,
    kind: 2 * countOf(ZONED) > times ? 'zonedTimes' : 'times',
    hasFineTimes: countOf(FINE_TIME) > 0,
  };
}

function probesOf(
  { formats, allowsMisfits, currency, kind, hasFineTimes }: Looks,
  decimal: '.' | ',',
  inferred: Candidates,
): Probe[] {
  // As if it were given, so that it takes all that the narrower types do.
  const numbers = {
    ...inferred.findLast((each) => isFloat(each.type) && (each.decimal ?? '.') === decimal)!,
    isGiven: true,
  };
  const clocks = inferred.filter(({ type }) => hasClock(type));
  const times = clocks.findLast(({ type }) => hasZone(type) === (kind === 'zonedTimes')) ?? clocks.at(-1)!;
  if (kind === 'empty') return [numbers, times].map((each) => ({ ...each, mostMisfits: BLIND_MISFITS }));
  const probes = formats.flatMap((format) =>
    (isAmountFormat(format) ? (['.', ','] as const) : [decimal]).map((mark): Probe => ({
      type: typeOfFormat(format),
      format,
      decimal: mark,
      currency,
      isGiven: true,
      mostMisfits: allowsMisfits ? Infinity : 0,
    })),
  );
  if (hasFineTimes) probes.push({ ...times, isGiven: true, mostMisfits: 0 });
  if (kind !== 'text') probes.push({ ...(kind === 'numbers' ? numbers : times), mostMisfits: Infinity });
  return probes;
}

/** Each column's probes. Like candidates, their lists are shared. */
export function chooseProbes(
  names: readonly string[],
  candidates: readonly Candidates[],
  layout: FileLayout,
  nullValues: readonly string[] | undefined,
): (readonly Probe[])[] {
  const inferred = candidates.find(([{ isBlank }]) => isBlank);
  // That warning says why the columns are text. But a word above the only column of values may as well be an odd cell.
  const hasUnits = layout.warnings.some(({ code }) => code === 'DATA_LOOKS_LIKE_HEADER');
  if (!inferred || (hasUnits && typedColumns(layout.firstRows.slice(1)).length > 1))
    return names.map(() => NO_PROBES);
  const { decimal = '.' } = inferred.find(({ type }) => isNumber(type))!;
  const cellOfName =
    names === layout.names ? undefined : new Map(layout.names.map((name, cell) => [name, cell]));
  const isValue = (cell: string): boolean =>
    nullValues ? cell !== '' && !nullValues.includes(cell) : !looksMissing(cell);
  const lists = new Map<string, Probe[]>();
  return names.map((name, column) => {
    if (!candidates[column][0].isBlank) return NO_PROBES;
    const cell = cellOfName?.get(name) ?? column;
    const looks = looksOf(layout.firstRows.map((row) => row[cell]?.trim() ?? '').filter(isValue), decimal);
    const key = JSON.stringify(looks);
    if (!lists.has(key)) lists.set(key, probesOf(looks, decimal, inferred));
    return lists.get(key)!;
  });
}

/** Whether all cells that fit a candidate are sure to fit the probe, so that their block need not be parsed for it. */
export function implies({ type, isBlank, decimal = '.' }: CandidateType, probe: Probe): boolean {
  if (isBlank || probe.format) return isBlank === true;
  if (isNumber(probe.type)) return isNumber(type) && decimal === (probe.decimal ?? '.');
  return isTime(type) && (hasZone(type) === hasZone(probe.type) || probe.timeZone !== undefined);
}

const known = new WeakMap<readonly Probe[], Map<CandidateType, boolean>>();

/** It is asked for each column of each block, so it remembers. */
export function impliesAll(candidate: CandidateType, probes: readonly Probe[]): boolean {
  if (probes.length === 0) return true;
  return known.get(probes)?.get(candidate) ?? rememberImplied(candidate, probes);
}

function rememberImplied(candidate: CandidateType, probes: readonly Probe[]): boolean {
  const isImplied = probes.every((probe) => implies(candidate, probe));
  known.set(probes, (known.get(probes) ?? new Map<CandidateType, boolean>()).set(candidate, isImplied));
  return isImplied;
}

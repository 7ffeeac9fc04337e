import { rule, type Rule } from '@strida/runtime';

/** The length of each unit of time, in months or else in seconds. */
export const TIME_UNITS = {
  year: [12, 0],
  quarter: [3, 0],
  month: [1, 0],
  week: [0, 604_800],
  day: [0, 86_400],
  hour: [0, 3600],
  minute: [0, 60],
  second: [0, 1],
} as const;
const CLOCK_UNITS = ['hour', 'minute', 'second'] as const;

/** What `dateTrunc`, `dateAdd` and `dateDiff` count in. */
export type TimeUnit = keyof typeof TIME_UNITS;
export type ClockUnit = (typeof CLOCK_UNITS)[number];

export const TIME_UNIT: Rule = rule.oneOf(...Object.keys(TIME_UNITS));

export const isClockUnit = (unit: unknown): boolean => CLOCK_UNITS.includes(unit as ClockUnit);

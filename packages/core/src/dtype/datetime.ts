import { quoted, StridaError, typeMismatch } from '@strida/runtime';

/** From coarse to fine. */
export const UNITS: readonly string[] = ['Y', 'M', 'W', 'D', 'h', 'm', 's', 'ms', 'us', 'ns'];
export const NAT: bigint = -(2n ** 63n);

const SECOND = 1_000_000_000n;
const DAY = 86_400n * SECOND;
// prettier-ignore
const NANOSECONDS: Record<string, bigint> = {
  W: 7n * DAY, D: DAY, h: 3600n * SECOND, m: 60n * SECOND, s: SECOND, ms: 1_000_000n, us: 1000n, ns: 1n,
};
// The characters that follow the year.
const TAIL: Record<string, number> = { Y: 0, M: 3, W: 6, D: 6, h: 9, m: 12, s: 15, ms: 19, us: 22, ns: 25 };
// The calendar repeats every 400 years, so Date can do the arithmetic for any year.
const CYCLE = 146_097n * DAY;

function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b < 0n ? 1n : 0n);
}

function monthStart(months: bigint): bigint {
  const cycles = floorDivide(months, 4800n);
  return cycles * CYCLE + BigInt(Date.UTC(1970, Number(months - cycles * 4800n))) * 1_000_000n;
}

function calendar(nanoseconds: bigint): { year: bigint; date: Date } {
  const cycles = floorDivide(nanoseconds, CYCLE);
  const date = new Date(Number((nanoseconds - cycles * CYCLE) / 1_000_000n));
  return { year: cycles * 400n + BigInt(date.getUTCFullYear()), date };
}

function toNanoseconds(ticks: bigint, unit: string): bigint {
  if (unit === 'Y' || unit === 'M') return monthStart(unit === 'Y' ? ticks * 12n : ticks);
  return ticks * NANOSECONDS[unit];
}

function fromNanoseconds(nanoseconds: bigint, unit: string): bigint {
  if (unit !== 'Y' && unit !== 'M') return floorDivide(nanoseconds, NANOSECONDS[unit]);
  const { year, date } = calendar(nanoseconds);
  return unit === 'Y' ? year - 1970n : (year - 1970n) * 12n + BigInt(date.getUTCMonth());
}

/** The characters that NumPy sets aside for a datetime64 as text. */
export function isoLength(unit: string): number {
  return unit === '' ? 4 : 22 + TAIL[unit] + (TAIL[unit] > 6 ? 1 : 0);
}

/** A datetime64 as NumPy writes it. */
export function datetimeText(ticks: bigint, unit: string): string {
  if (ticks === NAT || unit === '') return 'NaT';
  const nanoseconds = toNanoseconds(ticks, unit);
  const { year, date } = calendar(nanoseconds);
  const fine = nanoseconds - floorDivide(nanoseconds, 1_000_000n) * 1_000_000n;
  const tail = date.toISOString().slice(4, -1) + String(fine).padStart(6, '0');
  return (
    (year < 0n ? `-${String(-year).padStart(3, '0')}` : String(year).padStart(4, '0')) +
    tail.slice(0, TAIL[unit])
  );
}

export function unitNeeded(): StridaError {
  return typeMismatch("A datetime64 with no unit holds only NaT. Give one, such as 'datetime64[s]'.");
}

/** The same instant in another unit, rounded down. One that the unit cannot reach is an error. */
export function convertTicks(ticks: bigint, from: string, to: string): bigint {
  if (ticks === NAT || from === to || from === '') return ticks;
  return ticksAt(toNanoseconds(ticks, from), to);
}

function ticksAt(nanoseconds: bigint, unit: string): bigint {
  if (unit === '') throw unitNeeded();
  const ticks = fromNanoseconds(nanoseconds, unit);
  if (ticks > NAT && ticks < -NAT) return ticks;
  throw new StridaError(
    'OUT_OF_RANGE',
    `${datetimeText(nanoseconds, 'ns').split('T')[0]} is beyond datetime64[${unit}]. Use a coarser unit.`,
  );
}

// From a year alone to a time with an offset. Seconds have at most 18 decimals, as in NumPy's finest unit.
const ISO =
  /^([+-]?\d{1,19})(?:-(\d\d)(?:-(\d\d)(?:[T ]([01]\d|2[0-3])(?::([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,18}))?)?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?)?)?$/;

/** Undefined for other text than ISO 8601, or a day that is none. */
function isoNanoseconds(text: string): bigint | undefined {
  const match = ISO.exec(text) as (string | undefined)[] | null;
  if (!match) return undefined;
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = ''] = match;
  const [sign, zoneHours = 0, zoneMinutes = 0] = match.slice(8);
  const years = BigInt(year!);
  const midnight = Date.UTC(2000 + Number(years % 400n), Number(month) - 1, Number(day));
  if (new Date(midnight).getUTCMonth() !== Number(month) - 1) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const seconds = midnight / 1000 + 60 * (60 * Number(hour) + Number(minute) - offset) + Number(second);
  const cycles = years / 400n - 2000n / 400n;
  return cycles * CYCLE + BigInt(seconds) * SECOND + BigInt(fraction.slice(0, 9).padEnd(9, '0'));
}

/** ISO 8601 text as a count of `unit`, in UTC. */
export function parseDatetime(text: string, unit: string): bigint {
  const nanoseconds = isoNanoseconds(text.trim());
  if (nanoseconds !== undefined) return ticksAt(nanoseconds, unit);
  if (/^(nat)?$/i.test(text.trim())) return NAT;
  throw typeMismatch(`${quoted(text)} is not a date. Write it as 2024-03-31 or 2024-03-31T12:30:00.`);
}

// The years 1 to 9999, for which NumPy gives a Python date.
const FIRST_DATE = monthStart(-1969n * 12n);
const END_OF_DATES = monthStart(8030n * 12n);

/** A Date where NumPy's `tolist` gives a date, null for NaT, and otherwise the count itself. */
export function datetimeValue(ticks: bigint, unit: string): Date | bigint | null {
  if (ticks === NAT || unit === '') return null;
  if (unit === 'ns') return ticks;
  const nanoseconds = toNanoseconds(ticks, unit);
  if (nanoseconds < FIRST_DATE || nanoseconds >= END_OF_DATES) return ticks;
  return new Date(Number(floorDivide(nanoseconds, 1_000_000n)));
}

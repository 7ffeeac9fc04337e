const ISO =
  /^([+-]?\d{1,19})(?:-(\d\d)(?:-(\d\d)(?:[T ]([01]\d|2[0-3])(?::([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?)?(?:(Z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?)?)?$/;
const MILLIS_PER_DAY = 86_400_000;
// The calendar repeats after this, which brings any year within a Date's reach.
const ERA_YEARS = 400n;
export const ERA_DAYS = 146_097n;

export interface IsoTime {
  /** Since 1970. */
  readonly days: bigint;
  /** Since that day's midnight in UTC, so an offset can take it outside the day. */
  readonly seconds: number;
  /** The digits after the point. */
  readonly fraction: string;
  readonly hasClock: boolean;
  readonly hasZone: boolean;
}

/** Reads ISO 8601 text, from a year alone to a time with an offset. Undefined for other text, or a day that is none. */
export function parseIsoTime(text: string): IsoTime | undefined {
  const match = ISO.exec(text) as (string | undefined)[] | null;
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction = '', utc, sign, zoneHours, zoneMinutes] = match;
  const years = BigInt(year!);
  const monthIndex = Number(month ?? 1) - 1;
  const midnight = Date.UTC(2000 + Number(years % ERA_YEARS), monthIndex, Number(day ?? 1));
  if (new Date(midnight).getUTCMonth() !== monthIndex) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours ?? 0) + Number(zoneMinutes ?? 0));
  return {
    days: BigInt(midnight / MILLIS_PER_DAY) + (years / ERA_YEARS - 2000n / ERA_YEARS) * ERA_DAYS,
    seconds: 60 * (60 * Number(hour ?? 0) + Number(minute ?? 0) - offset) + Number(second ?? 0),
    fraction,
    hasClock: hour !== undefined,
    hasZone: (utc ?? sign) !== undefined,
  };
}

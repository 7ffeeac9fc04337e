const ISO =
  /^(\d{4}|[+-]\d{6,7})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?(?:(Z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/;
const MILLIS_PER_DAY = 86_400_000;
// The calendar repeats after this, which brings any year within a Date's reach.
const [ERA_YEARS, ERA_DAYS] = [400, 146_097];

export interface IsoTime {
  readonly days: number;
  /** Since that day's midnight in UTC; undefined for a bare date. */
  readonly micros: number | undefined;
  readonly hasZone: boolean;
  /** It has digits beyond the microsecond. */
  readonly isRounded: boolean;
}

/** Reads an ISO 8601 date, with or without a time and an offset. */
export function parseIsoTime(text: string): IsoTime | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [
    ,
    year,
    month,
    day,
    hour,
    minute,
    second = 0,
    fraction = '',
    utc,
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = match;
  const eras = Math.floor((+year - 2000) / ERA_YEARS);
  const date = new Date(Date.UTC(+year - eras * ERA_YEARS, +month - 1, +day));
  if (date.getUTCMonth() !== +month - 1) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
  const seconds = 60 * (60 * +hour + +minute - offset) + +second;
  return {
    days: date.getTime() / MILLIS_PER_DAY + eras * ERA_DAYS,
    micros: hour === undefined ? undefined : 1e6 * seconds + +fraction.slice(0, 6).padEnd(6, '0'),
    hasZone: utc !== undefined || sign !== undefined,
    isRounded: /[1-9]/.test(fraction.slice(6)),
  };
}

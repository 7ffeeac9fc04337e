import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { col, lit, scanCsv, Table, when } from 'strida';
import { describe, expect, test } from 'vitest';
import { infiniteTimes, INFINITIES } from '../infinite-times.ts';

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'];
const PARTS = [...UNITS, 'weekday', 'dayOfYear'];
const DAY = 86_400_000;
const [time, other, n] = [col('time'), col('other'), col('n')];

async function computed(source, expression) {
  const result = (await source.withColumns({ result: expression }).collect()).column('result');
  return [result.type, result.toArray()];
}
const valuesOf = async (source, expression) => (await computed(source, expression))[1];
const textsOf = (source, expression) => valuesOf(source, expression.cast('string'));
const dates = (...days) => Table.fromColumns({ time: days }).cast({ time: 'date' });

describe("agrees with Python's datetime", () => {
  const cases = scanCsv(fileURLToPath(new URL('fixtures/calendar.csv', import.meta.url)));

  test.each(PARTS)('on %s', async (part) => {
    expect(await computed(cases, time[part]())).toEqual(await computed(cases, col(part)));
  });

  test.each(['America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe'])(
    'on the clocks of %s',
    async (zone) => {
      expect(await textsOf(cases, time.cast('timestamptz').toZone(zone))).toEqual(
        await textsOf(cases, col(zone)),
      );
    },
  );

  test.each(UNITS)('in units of a %s', async (unit) => {
    const rows = cases.filter(col('unit').eq(unit));
    const found = [time.dateTrunc(unit), time.dateAdd(n, unit), other.dateDiff(time, unit)];
    for (const [index, name] of ['dateTrunc', 'dateAdd', 'dateDiff'].entries())
      expect(await textsOf(rows, found[index])).toEqual(await textsOf(rows, col(name)));
  });
});

describe('for any time', () => {
  const anyTime = fc.integer({ min: -8e15, max: 8e15 }).map((millis) => new Date(millis));
  const rows = fc.sample(
    fc.record({ time: anyTime, other: anyTime, n: fc.integer({ min: -9999, max: 9999 }) }),
    {
      seed: 15,
      numRuns: 3000,
    },
  );
  const table = Table.fromRows(rows);

  test("the parts are those of JavaScript's Date", async () => {
    const parts = {
      year: (date) => date.getUTCFullYear(),
      month: (date) => date.getUTCMonth() + 1,
      day: (date) => date.getUTCDate(),
      weekday: (date) => date.getUTCDay() || 7,
      dayOfYear: (date) => (date - new Date(date).setUTCMonth(0, 0)) / DAY,
      minute: (date) => date.getUTCMinutes(),
      second: (date) => date.getUTCSeconds(),
    };
    for (const [part, of] of Object.entries(parts))
      expect(await valuesOf(table, time[part]())).toEqual(rows.map((row) => of(row.time)));
  });

  test.each(
    UNITS.flatMap((unit) => [
      [unit, 'date'],
      [unit, 'timestamptz'],
    ]),
  )('the calls agree on a %s of a %s', async (unit, type) => {
    const start = time.dateTrunc(unit);
    const passed = time.dateDiff(other, unit);
    const laws = [
      start.le(time).and(start.dateAdd(1, unit).gt(time)),
      start.dateTrunc(unit).eq(start),
      time.dateAdd(n, unit).dateDiff(time, unit).eq(n),
      passed.add(other.dateDiff(time, unit)).eq(0),
      when(
        other.le(time),
        other
          .dateAdd(passed, unit)
          .le(time)
          .and(other.dateAdd(passed.add(1), unit).gt(time)),
        true,
      ),
    ];
    for (const law of laws)
      expect(new Set(await valuesOf(table.cast({ time: type }), law))).toEqual(new Set([true]));
  });
});

test('a date stays a date, unless hours, minutes or seconds are added', async () => {
  const days = dates('1969-12-31', null);
  const at = (text) => [new Date(text), null];
  expect(await computed(days, time.dateTrunc('hour'))).toEqual(['date', at('1969-12-31')]);
  expect(await computed(days, time.dateAdd(2, 'month'))).toEqual(['date', at('1970-02-28')]);
  expect(await computed(days, time.dateAdd(-1n, 'hour'))).toEqual(['timestamp', at('1969-12-30T23:00Z')]);
  expect(await computed(days, time.minute())).toEqual(['int32', [0, null]]);
});

test('the earlier time may be text, a Date or null', async () => {
  const days = dates('2024-03-01');
  expect(await computed(days, time.dateDiff('2024-02-28 00:01', 'day'))).toEqual(['int32', [1]]);
  expect(await computed(days, time.dateDiff(new Date(0), 'second'))).toEqual(['int64', [1709251200n]]);
  expect(await computed(days, time.dateDiff(lit(null), 'day'))).toEqual(['int32', [null]]);
});

test.each(['day', 'at'])('an infinite %s stays infinite, and has no parts', async (name) => {
  const [times, infinite] = [await infiniteTimes(), col(name)];
  for (const unit of UNITS) {
    expect(await textsOf(times, infinite.dateTrunc(unit))).toEqual(INFINITIES);
    expect(await textsOf(times, infinite.dateAdd(-(2n ** 62n), unit))).toEqual(INFINITIES);
    expect(await valuesOf(times, infinite.dateDiff('2024-01-01', unit))).toEqual([null, null, null]);
  }
  for (const part of PARTS) expect(await valuesOf(times, infinite[part]())).toEqual([null, null, null]);
});

test.each(UNITS)('too many of a %s is an error with its row', async (unit) => {
  for (const count of [2n ** 63n - 1n, -(2n ** 63n), 2n ** 44n, -(2n ** 44n)]) {
    for (const type of ['date', 'timestamp']) {
      const rows = Table.fromColumns({ time: ['2024-01-01', '2024-01-02'], n: [0n, count] }).cast({
        time: type,
      });
      await expect(valuesOf(rows, time.dateAdd(n, unit))).rejects.toMatchObject({
        code: 'OVERFLOW',
        message: expect.stringContaining(`"time", row 1: dateAdd(${count}, "${unit}") of 2024-01-02`),
      });
    }
  }
});

test('a sum never becomes infinite', async () => {
  const epoch = dates('1970-01-01');
  expect(await textsOf(epoch, time.dateAdd(2 ** 31 - 2, 'day'))).toEqual(['+5881580-07-10']);
  await expect(valuesOf(epoch, time.dateAdd(2 ** 31 - 1, 'day'))).rejects.toMatchObject({ code: 'OVERFLOW' });
});

test('a wrong unit, count, time or zone is refused', async () => {
  expect(() => time.dateTrunc('days')).toThrow(/The unit must be one of 'year'.*not "days"/);
  expect(() => time.dateAdd('day', 1)).toThrow(/The unit must be/);
  expect(() => time.toZone('Paris')).toThrow(/The zone must be the IANA name/);
  const days = dates('2024-01-01');
  await expect(valuesOf(days, time.toZone('UTC'))).rejects.toThrow(/toZone needs a timestamptz/);
  await expect(valuesOf(days, time.dateAdd(1.5, 'day'))).rejects.toThrow(/dateAdd needs whole numbers/);
  await expect(valuesOf(days, time.dateDiff(5, 'day'))).rejects.toThrow(
    /dateDiff needs a date or a timestamp/,
  );
});

// Between instants and a zone's wall clock. The host numbers the zones from 1; 0 is UTC.
import { MICROS_PER_DAY } from './calendar';
import { storeZoneSpan } from './host';

/** What `instantOf` gives for a time that the clocks skipped. */
export const SKIPPED_TIME: i64 = i64.MIN_VALUE + 2;

const SPAN_BITS = 25;
// Each has 16 words: a key, then what the host stores. One zone's spans collide only when five centuries apart.
const CACHED_SPANS = 512;
const SPANS = memory.data(CACHED_SPANS * 64, 64);
// No clock was changed before 1800. From 2100 on only yearly rules apply, which repeat with the calendar.
const YEAR_1800: i64 = -5_364_662_400;
const YEAR_2100: i64 = 4_102_444_800;
const SECONDS_PER_DAY: i64 = 86_400;
const SECONDS_PER_ERA: i64 = 146_097 * SECONDS_PER_DAY;

// @inline
function secondOf(micros: i64): i64 {
  const second = micros / 1_000_000;
  return second - i64(second * 1_000_000 > micros);
}

/** In seconds east of UTC. */
function offsetAt(zone: i32, second: i64): i32 {
  if (second > YEAR_2100) second = YEAR_2100 + ((second - YEAR_2100) % SECONDS_PER_ERA);
  second = max(second, YEAR_1800);
  const span = i32(second >> SPAN_BITS);
  const entry = SPANS + (((span + 97 * zone) & (CACHED_SPANS - 1)) << 6);
  const key = ((zone + 1) << 12) + span;
  if (load<i32>(entry) != key) {
    storeZoneSpan(zone, span, entry + 4);
    store<i32>(entry, key);
  }
  const within = i32x4.splat(i32(second) & ((1 << SPAN_BITS) - 1));
  const ahead =
    i32x4.bitmask(i32x4.gt_s(v128.load(entry, 4), within)) |
    (i32x4.bitmask(i32x4.gt_s(v128.load(entry, 16), within)) << 3);
  return load<i32>(entry + (ctz(ahead | 128) << 2), 32);
}

/** An infinite time, or one within two days of that, stays as it is. */
// @inline
function shifted(micros: i64, seconds: i32): i64 {
  const isFar = micros > i64.MAX_VALUE - 2 * MICROS_PER_DAY || micros < i64.MIN_VALUE + 2 * MICROS_PER_DAY;
  return isFar ? micros : micros + i64(seconds) * 1_000_000;
}

export function wallClockOf(zone: i32, instant: i64): i64 {
  return zone == 0 ? instant : shifted(instant, offsetAt(zone, secondOf(instant)));
}

/** The earlier instant, for a time that came twice. */
export function instantOf(zone: i32, wallClock: i64): i64 {
  if (zone == 0) return wallClock;
  const second = secondOf(wallClock);
  // No offset is as long as a day, and no two changes are within two days of each other.
  const before = offsetAt(zone, second - SECONDS_PER_DAY);
  const after = offsetAt(zone, second + SECONDS_PER_DAY);
  if (before == after || offsetAt(zone, second - before) == before) return shifted(wallClock, -before);
  return offsetAt(zone, second - after) == after ? shifted(wallClock, -after) : SKIPPED_TIME;
}

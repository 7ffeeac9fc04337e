// Dates and times that are spelt just as a model is, which is an ISO cell or a pattern: the same length, marks and offset.
import { COLON, isDigit, ZERO } from '../shared/ascii';
import { Field } from '../shared/time-fields';
import { startOf } from './cells';
import { pairsOf } from './digits';
import { flag, isZero, spansOf, pack } from './strips';
import { hasField, STEPS, stepsEnd } from './value-format';

// For the model's 32 bytes: what each is, how far a cell's may lie from that, and a swizzle that gathers digits.
const MODEL = memory.data(96, 16);
const EXPECTED = 0;
const SLACK = 32;
const GATHER = 64;
const NOWHERE: u8 = 128;
export let modelSpan: u32 = 0;
let modelOffset: i64 = 0;
let hasShortYear: bool = false;

// prettier-ignore
const FIELDS = memory.data<u16>([
  99, 99, 12, 31, 23, 59, 0, 0, // the largest century, year, month, day, hour and minute
  59, 0, 99, 0, 99, 99, 0, 0, // the largest second, and pairs of the fraction's digits
  100, 1, 32, 1, 3600, 60, 0, 0, // their weights
  1, 0, 10000, 0, 100, 1, 0, 0,
], 16);
// 29 February is left to the plain parser.
const MONTH_DAYS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0, 0, 0], 16);

function expectDigits(from: usize, count: usize, gatherAt: usize): void {
  for (let at = from; at < from + count; at++) {
    store<u8>(MODEL + at, ZERO, EXPECTED);
    store<u8>(MODEL + at, 9, SLACK);
    store<u8>(MODEL + gatherAt++, at & 15, GATHER);
  }
}

/** Takes a cell that the plain parser has accepted, with its offset. False if it is no ISO text. */
export function setModel(start: usize, length: usize, offset: i64): bool {
  if (length < 10 || length > 32 || !isDigit(load<u8>(start, 3)) || isDigit(load<u8>(start, 4))) return false;
  for (let at: usize = 5; at < min<usize>(length, 16); at++) {
    if (isDigit(load<u8>(start + at)) == (at % 3 == 1)) return false;
  }
  memory.copy(MODEL + EXPECTED, start, 32);
  memory.fill(MODEL + SLACK, 255, 32);
  memory.fill(MODEL + SLACK, 0, length);
  memory.fill(MODEL + GATHER, NOWHERE, 32);
  expectDigits(0, 4, 0);
  expectDigits(5, 2, 4);
  expectDigits(8, 2, 6);
  modelSpan = u32(length) + 1;
  modelOffset = offset;
  hasShortYear = false;
  if (length == 10) return true;

  if (length < 16 || load<u8>(start, 13) != COLON) return false;
  // The m of AM and PM.
  for (let at: usize = 16; at < length; at++) if ((load<u8>(start + at) | 32) == 109) return false;
  expectDigits(11, 2, 8);
  expectDigits(14, 2, 10);
  if (length == 16 || load<u8>(start, 16) != COLON) return true;
  expectDigits(17, 2, 16);
  let digits: usize = 0;
  const hasFraction = length > 19 && (load<u8>(start, 19) | 2) == 46;
  while (hasFraction && digits < 6 && digits + 20 < length && isDigit(load<u8>(start + 20 + digits)))
    digits++;
  expectDigits(20, min<usize>(digits, 2), 20);
  if (digits > 2) expectDigits(22, digits - 2, 24);
  return true;
}

/** Where the passes want a field's digits, or NOWHERE. They can gather each only from the same half of a cell. */
function placeOfField(field: Field): usize {
  if (field == Field.Year) return 0;
  if (field == Field.ShortYear) return 2;
  if (field == Field.Month) return 4;
  if (field == Field.Day) return 6;
  if (field == Field.Hour) return 8;
  if (field == Field.Minute) return 10;
  return field == Field.Second ? 16 : NOWHERE;
}

/** Takes the column's pattern, with every number at its full width. False unless the passes know all its fields. */
export function setPatternModel(): bool {
  memory.fill(MODEL + SLACK, 255, 32);
  memory.fill(MODEL + GATHER, NOWHERE, 32);
  let length: usize = 0;
  for (let step = STEPS; step < stepsEnd; step += 4) {
    const field = i32(load<u8>(step));
    const width: usize = field == Field.Literal ? 1 : load<u8>(step, 2);
    const place = field == Field.Literal ? length & 16 : placeOfField(field);
    if (length >> 4 != place >> 4 || (length + width - 1) >> 4 != place >> 4) return false;
    store<u8>(MODEL + length, load<u8>(step, 1), EXPECTED);
    store<u8>(MODEL + length, 0, SLACK);
    if (field != Field.Literal) expectDigits(length, width, place);
    length += width;
  }
  modelSpan = u32(length) + 1;
  modelOffset = 0;
  hasShortYear = hasField(Field.ShortYear);
  return hasField(Field.Day);
}

/** Stores 16 bytes at `faults`, and returns one half of a cell as up to three numbers. */
// @inline
function readHalf(cell: usize, half: usize, faults: usize): v128 {
  const values = v128.xor(v128.load(startOf(cell) + half), v128.load(MODEL + half, EXPECTED));
  const pairs = pairsOf(i8x16.swizzle(values, v128.load(MODEL + half, GATHER)));
  const mismatches = i8x16.sub_sat_u(values, v128.load(MODEL + half, SLACK));
  v128.store(faults, v128.or(mismatches, i16x8.sub_sat_u(pairs, v128.load(FIELDS + half))));
  return i32x4.dot_i16x8_s(pairs, v128.load(FIELDS + half, 32));
}

const FAULTS = memory.data(64, 16);
// One half of four cells, transposed so that each vector holds the same number of all four; then their faults.
const TRANSPOSED = memory.data(128, 16);

// @inline
function readHalves(cell: usize, stride: usize, half: usize): void {
  const a = readHalf(cell, half, FAULTS);
  const b = readHalf(cell + stride, half, FAULTS + 16);
  const c = readHalf(cell + 2 * stride, half, FAULTS + 32);
  const d = readHalf(cell + 3 * stride, half, FAULTS + 48);
  const ab = v128.shuffle<u32>(a, b, 0, 4, 1, 5);
  const cd = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
  const out = TRANSPOSED + 4 * half;
  v128.store(out, v128.shuffle<u64>(ab, cd, 0, 2));
  v128.store(out, v128.shuffle<u64>(ab, cd, 1, 3), 16);
  const abThirds = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
  const cdThirds = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
  v128.store(out, v128.shuffle<u64>(abThirds, cdThirds, 0, 2), 32);
  const first = pack(v128.load(FAULTS), v128.load(FAULTS, 16));
  v128.store(out, pack(first, pack(v128.load(FAULTS, 32), v128.load(FAULTS, 48))), 48);
}

// prettier-ignore
const CONSTANTS = memory.data<i32>([
  1, 1, 1, 1,  3, 3, 3, 3,  12, 12, 12, 12,  31, 31, 31, 31,  365, 365, 365, 365,  5243, 5243, 5243, 5243,
  979, 979, 979, 979,  2919, 2919, 2919, 2919,  719469, 719469, 719469, 719469,
  69, 69, 69, 69,  1900, 1900, 1900, 1900,  2000, 2000, 2000, 2000,
], 16);

// @inline
function constant(index: usize): v128 {
  return v128.load(CONSTANTS + 16 * index);
}

/** Flags four rows, and returns their days since 1970. Years start in March, which puts the leap day last. */
// @inline
function daysOf(row: i32, cell: usize, stride: usize, faults: v128): v128 {
  const month = i32x4.shr_u(v128.load(TRANSPOSED, 16), 5);
  const day = v128.and(v128.load(TRANSPOSED, 16), constant(3));
  const isEarly = i32x4.gt_s(constant(1), month);
  let year = v128.load(TRANSPOSED);
  if (hasShortYear)
    year = i32x4.add(year, v128.bitselect(constant(11), constant(10), i32x4.gt_s(constant(9), year)));
  year = i32x4.add(year, isEarly);
  // 5243 / 2^19 is a hundredth, and (979 m - 2919) / 32 the days from March to month m.
  const century = i32x4.shr_u(i32x4.dot_i16x8_s(year, constant(5)), 19);
  const leapDays = i32x4.add(i32x4.sub(i32x4.shr_u(year, 2), century), i32x4.shr_u(century, 2));
  const shifted = i32x4.add(month, v128.and(isEarly, constant(2)));
  const monthStart = i32x4.shr_u(i32x4.sub(i32x4.dot_i16x8_s(shifted, constant(6)), constant(7)), 5);
  const yearStart = i32x4.add(i32x4.dot_i16x8_s(year, constant(4)), leapDays);

  const spans = spansOf(cell, stride);
  const isLate = i32x4.gt_s(day, i8x16.swizzle(v128.load(MONTH_DAYS), month));
  const isNoDay = v128.or(v128.or(isLate, isZero(day)), i32x4.shr_s(year, 31));
  const isLikeModel = i32x4.eq(spans, i32x4.splat(modelSpan));
  flag(row, v128.and(isZero(v128.or(faults, isNoDay)), isLikeModel), i32x4.eq(spans, constant(0)));
  return i32x4.add(i32x4.add(yearStart, monthStart), i32x4.sub(day, constant(8)));
}

export function passDates(cell: usize, stride: usize, rows: i32, values: usize): void {
  for (let row = 0; row < rows; row += 4, cell += 4 * stride) {
    readHalves(cell, stride, 0);
    v128.store(values + (row << 2), daysOf(row, cell, stride, v128.load(TRANSPOSED, 48)));
  }
}

export function passTimestamps(cell: usize, stride: usize, rows: i32, values: usize): void {
  // 86,400,000,000 is 2^13 times this.
  const perDay = i32x4.splat(10546875);
  const perSecond = i32x4.splat(1000000);
  const offset = i64x2.splat(modelOffset);
  for (let row = 0; row < rows; row += 4, cell += 4 * stride, values += 32) {
    readHalves(cell, stride, 0);
    readHalves(cell, stride, 16);
    const days = daysOf(row, cell, stride, v128.or(v128.load(TRANSPOSED, 48), v128.load(TRANSPOSED, 112)));
    const seconds = i32x4.add(v128.load(TRANSPOSED, 32), v128.load(TRANSPOSED, 64));
    const micros = i32x4.add(v128.load(TRANSPOSED, 80), v128.load(TRANSPOSED, 96));
    const firstDays = i64x2.shl(i64x2.extmul_low_i32x4_s(days, perDay), 13);
    const first = i64x2.add(firstDays, i64x2.extmul_low_i32x4_s(seconds, perSecond));
    const secondDays = i64x2.shl(i64x2.extmul_high_i32x4_s(days, perDay), 13);
    const second = i64x2.add(secondDays, i64x2.extmul_high_i32x4_s(seconds, perSecond));
    v128.store(values, i64x2.add(first, i64x2.sub(i64x2.extend_low_i32x4_s(micros), offset)));
    v128.store(values, i64x2.add(second, i64x2.sub(i64x2.extend_high_i32x4_s(micros), offset)), 16);
  }
}

// Decimals of up to 8 characters, as prices and readings are. Two fit a vector, so nothing is looked up by cell.
import { MINUS, ZERO } from '../shared/ascii';
import { eightsOf } from './digits';
import { digitsOf, faultsOf, lastEight, PLACES, signOf } from './number-lanes';
import { decimalMark } from './number-style';
import { Evidence, note } from './report';
import { flag, isZero, spansOf, pack } from './strips';

// The decimal mark in each byte, then minus signs, zeros and nines.
const BYTES = memory.data(64, 16);
// For each of two pairs of cells: digits, a nine for each digit after the mark, faults and signs.
const PAIRS = memory.data(128, 16);

// @inline
function readPair(text: v128, spans: v128, pair: usize): void {
  const none = i64x2.splat(0);
  const zeros = v128.load(BYTES, 32);
  const isInCell = i8x16.gt_s(spans, v128.load(PLACES));
  const isFirst = i8x16.eq(spans, v128.load(PLACES, 16));
  const sign = signOf(text, isFirst, v128.load(BYTES, 16));
  const marks = v128.and(isInCell, i8x16.eq(text, v128.load(BYTES)));
  const fraction = i64x2.shl(v128.or(marks, i64x2.sub(none, marks)), 8);
  // The whole part moves up over the first mark. A second mark, or one at the end, stays and is no digit.
  const written = digitsOf(text, isInCell, sign, zeros);
  const digits = v128.bitselect(written, i64x2.shl(written, 8), v128.or(fraction, i64x2.eq(fraction, none)));
  const leading = v128.andnot(v128.or(isFirst, i64x2.shl(sign, 8)), i64x2.shr_u(marks, 8));
  v128.store(pair, digits);
  v128.store(pair, v128.and(fraction, v128.load(BYTES, 48)), 16);
  v128.store(pair, faultsOf(text, digits, leading, zeros), 32);
  v128.store(pair, sign, 48);
}

// @inline
function quotients(digits: v128, divisors: v128): v128 {
  return f64x2.div(f64x2.convert_low_i32x4_s(digits), f64x2.convert_low_i32x4_s(divisors));
}

// @inline
function highHalf(lanes: v128): v128 {
  return v128.shuffle<u64>(lanes, lanes, 1, 1);
}

export function passTinyFloats(cell: usize, stride: usize, rows: i32, values: usize): void {
  v128.store(BYTES, i8x16.splat(i8(decimalMark)));
  v128.store(BYTES, i8x16.splat(i8(MINUS)), 16);
  v128.store(BYTES, i8x16.splat(i8(ZERO)), 32);
  v128.store(BYTES, i8x16.splat(9), 48);
  const ones = i32x4.splat(1);
  const longest = i32x4.splat(9);
  let fractions = i32x4.splat(0);
  for (let row = 0; row < rows; row += 4, cell += 4 * stride, values += 32) {
    const spans = spansOf(cell, stride);
    readPair(lastEight(cell, stride), i8x16.swizzle(spans, v128.load(PLACES, 64)), PAIRS);
    readPair(lastEight(cell + 2 * stride, stride), i8x16.swizzle(spans, v128.load(PLACES, 80)), PAIRS + 64);
    const digits = eightsOf(v128.load(PAIRS), v128.load(PAIRS, 64));
    const nines = eightsOf(v128.load(PAIRS, 16), v128.load(PAIRS, 80));
    const faults = pack(v128.load(PAIRS, 32), v128.load(PAIRS, 96));
    // The divisor takes the sign, so that -0.0 keeps it. Both sides are exact, so the division rounds correctly.
    const isPositive = isZero(pack(v128.load(PAIRS, 48), v128.load(PAIRS, 112)));
    const divisors = i32x4.sub(isPositive, v128.xor(i32x4.add(nines, ones), isPositive));
    v128.store(values, quotients(digits, divisors));
    v128.store(values, quotients(highHalf(digits), highHalf(divisors)), 16);
    flag(row, isZero(v128.or(faults, i32x4.gt_s(spans, longest))), i32x4.eq(spans, ones));
    fractions = v128.or(fractions, nines);
  }
  if (v128.any_true(fractions)) note(Evidence.Fraction);
}

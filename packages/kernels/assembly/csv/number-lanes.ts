// The text of numbers in vectors, each cell ending where its lane does.
import { endOf } from './cells';
import { nonDigits } from './digits';

// For cells of 8 bytes, two to a vector, and then of 16: the span from which each byte is in the
// cell, and the span at which it is the first of several. Then, which lane's span each byte takes.
// prettier-ignore
export const PLACES = memory.data<u8>([
  8, 7, 6, 5, 4, 3, 2, 1, 8, 7, 6, 5, 4, 3, 2, 1,
  9, 8, 7, 6, 5, 4, 3, 0, 9, 8, 7, 6, 5, 4, 3, 0,
  16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1,
  17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 0,
  0, 0, 0, 0, 0, 0, 0, 0, 4, 4, 4, 4, 4, 4, 4, 4,
  8, 8, 8, 8, 8, 8, 8, 8, 12, 12, 12, 12, 12, 12, 12, 12,
], 16);

/** Ones on a minus sign that starts a cell. */
// @inline
export function signOf(text: v128, isFirst: v128, minuses: v128): v128 {
  return v128.and(isFirst, i8x16.eq(text, minuses));
}

// @inline
export function digitsOf(text: v128, isInCell: v128, sign: v128, zeros: v128): v128 {
  return v128.and(v128.xor(text, zeros), v128.andnot(isInCell, sign));
}

/** Not zero on what is no digit, and on a leading zero. */
// @inline
export function faultsOf(text: v128, digits: v128, leading: v128, zeros: v128): v128 {
  return v128.or(nonDigits(digits), v128.and(leading, i8x16.eq(text, zeros)));
}

// @inline
export function lastEight(cell: usize, stride: usize): v128 {
  return v128.load64_lane(endOf(cell + stride) - 8, v128.load64_zero(endOf(cell) - 8), 1);
}

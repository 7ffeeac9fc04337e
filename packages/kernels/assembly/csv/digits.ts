// 32 bytes of zeros, then 32 of ones: a window on it selects a vector's last bytes.
const WINDOW = memory.data<i64>([0, 0, 0, 0, -1, -1, -1, -1], 64);

// V8 builds a vector constant anew at each use, in several instructions; a load takes one.
// prettier-ignore
const VECTORS = memory.data<u64>([
  0x3030303030303030, 0x3030303030303030,
  0x0909090909090909, 0x0909090909090909,
  0x0a010a010a010a01, 0x0a010a010a010a01,
  0x0001006400010064, 0x0001006400010064,
  0x0001271000012710, 0x0001271000012710,
], 16);

/** Ones in the last `count` of 16 bytes; `count` runs from -16 to 32. */
// @inline
export function lastBytes(count: usize): v128 {
  return v128.load(count + 16, WINDOW);
}

/** The last `count` characters as digit values, with zeros before them. */
// @inline
export function digitValues(text: v128, count: usize): v128 {
  return v128.and(v128.xor(text, v128.load(VECTORS)), lastBytes(count));
}

/** Not zero in each byte that is no digit. */
// @inline
export function nonDigits(values: v128): v128 {
  return i8x16.sub_sat_u(values, v128.load(VECTORS, 16));
}

/** Sixteen digits as eight numbers of two. */
// @inline
export function pairsOf(values: v128): v128 {
  return i16x8.shr_u(i16x8.mul(values, v128.load(VECTORS, 32)), 8);
}

/** Twice sixteen digits as four numbers of eight. */
// @inline
export function eightsOf(first: v128, second: v128): v128 {
  const hundreds = v128.load(VECTORS, 48);
  const fours = i16x8.narrow_i32x4_u(
    i32x4.dot_i16x8_s(pairsOf(first), hundreds),
    i32x4.dot_i16x8_s(pairsOf(second), hundreds),
  );
  return i32x4.dot_i16x8_s(fours, v128.load(VECTORS, 64));
}

// @inline
export function sixteenDigits(values: v128): u64 {
  const eights = eightsOf(values, values);
  return u64(i32x4.extract_lane(eights, 0)) * 100000000 + u64(i32x4.extract_lane(eights, 1));
}

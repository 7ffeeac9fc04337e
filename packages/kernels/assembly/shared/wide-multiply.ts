/** The upper half of a 128-bit product, which wasm has no instruction for. */
// @inline
export function multiplyHigh(a: u64, b: u64): u64 {
  const aLow = u64(u32(a));
  const bLow = u64(u32(b));
  const first = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const second = aLow * (b >> 32) + u64(u32(first));
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

// @inline
export function signedMultiplyHigh(a: i64, b: i64): i64 {
  return multiplyHigh(a, b) - ((a >> 63) & b) - ((b >> 63) & a);
}

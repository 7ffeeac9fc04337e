export function halfToFloat(half: u32): f32 {
  const sign = (half & 0x8000) << 16;
  const rest = half & 0x7fff;
  if (rest >= 0x7c00) return reinterpret<f32>(sign | 0x7f800000 | (rest << 13));
  // Scaling by 2^112 moves the exponent's bias, and is right for subnormals too.
  return reinterpret<f32>(sign | (rest << 13)) * reinterpret<f32>(0x77800000);
}

/** Rounds once, to the nearest and then to even. */
export function doubleToHalf(value: f64): u32 {
  const sign = u32(reinterpret<u64>(value) >> 48) & 0x8000;
  const size = abs(value);
  if (isNaN(value)) return sign | 0x7e00;
  if (size >= 65520) return sign | 0x7c00;
  const exponent = max(i32(reinterpret<u64>(size) >> 52) - 1023, -14);
  const units = u32(nearest(size * reinterpret<f64>(u64(1033 - exponent) << 52)));
  return sign | ((u32(exponent + 14) << 10) + units);
}

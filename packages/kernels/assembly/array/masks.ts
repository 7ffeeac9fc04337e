// A mask is a byte an item. No loop over numbers branches on one item, so a random mask costs little more than any other.

export function countTrue(mask: usize, count: i32): i32 {
  let total = 0;
  let at = 0;
  for (; at + 16 <= count; at += 16)
    total += popcnt(i8x16.bitmask(i8x16.ne(v128.load(mask + at), i8x16.splat(0))));
  for (; at < count; at++) total += i32(load<u8>(mask + at) != 0);
  return total;
}

// @inline
function chooseVector(isFalse: v128, a: usize, b: usize, out: usize, at: usize): void {
  v128.store(out + at, v128.bitselect(v128.load(b + at), v128.load(a + at), isFalse));
}

/** Four items of 8 bytes, from a flag of 4 bytes for each. */
// @inline
function chooseFour(isFalse: v128, a: usize, b: usize, out: usize, at: usize): void {
  chooseVector(v128.shuffle<u32>(isFalse, isFalse, 0, 0, 1, 1), a, b, out, at);
  chooseVector(v128.shuffle<u32>(isFalse, isFalse, 2, 2, 3, 3), a, b, out, at + 16);
}

// @inline
function chooseVectors(
  width: usize,
  mask: usize,
  maskStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: i32,
): void {
  const items: usize = width == 1 ? 16 : 8;
  for (const end = out + width * count; out < end; out += items * width) {
    const bytes = i8x16.eq(v128.load(mask), i8x16.splat(0));
    const halves = i16x8.extend_low_i8x16_s(bytes);
    if (width <= 2) chooseVector(width == 1 ? bytes : halves, a, b, out, 0);
    else if (width == 4) {
      chooseVector(i32x4.extend_low_i16x8_s(halves), a, b, out, 0);
      chooseVector(i32x4.extend_high_i16x8_s(halves), a, b, out, 16);
    } else {
      chooseFour(i32x4.extend_low_i16x8_s(halves), a, b, out, 0);
      chooseFour(i32x4.extend_high_i16x8_s(halves), a, b, out, 32);
    }
    mask += items * maskStep;
    a += items * aStep;
    b += items * bStep;
  }
}

/** Takes each item from `a` where the mask is true, else from `b`. A step of 0 is for one value repeated 16 times. */
export function choose(
  width: usize,
  mask: usize,
  maskStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: i32,
): void {
  if (width == 8) chooseVectors(8, mask, maskStep, a, aStep, b, bStep, out, count);
  else if (width == 4) chooseVectors(4, mask, maskStep, a, aStep, b, bStep, out, count);
  else if (width == 2) chooseVectors(2, mask, maskStep, a, aStep, b, bStep, out, count);
  else if (width == 1) chooseVectors(1, mask, maskStep, a, aStep, b, bStep, out, count);
  else {
    for (; count > 0; count--, mask += maskStep, a += aStep, b += bStep, out += width) {
      if (width == 16) chooseVector(i8x16.eq(v128.load8_splat(mask), i8x16.splat(0)), a, b, out, 0);
      else memory.copy(out, load<u8>(mask) ? a : b, width);
    }
  }
}

// @inline
function falseBits(mask: usize): u64 {
  return u64(i8x16.bitmask(i8x16.eq(v128.load(mask), i8x16.splat(0))));
}

// @inline
function trueBits(mask: usize): u64 {
  const lower = falseBits(mask) | (falseBits(mask + 16) << 16);
  return ~(lower | (falseBits(mask + 32) << 32) | (falseBits(mask + 48) << 48));
}

function keepAs<T>(mask: usize, from: usize, step: usize, out: usize, count: i32): i32 {
  const end = mask + count;
  let to = out;
  // True items are found by their bits, 64 at a time, so the others cost nothing.
  for (; mask + 64 <= end; mask += 64, from += step << 6) {
    for (let bits = trueBits(mask); bits != 0; bits &= bits - 1, to += sizeof<T>())
      store<T>(to, load<T>(from + usize(ctz(bits)) * step));
  }
  for (; mask < end; mask++, from += step) {
    store<T>(to, load<T>(from));
    to += usize(load<u8>(mask) != 0) * sizeof<T>();
  }
  return i32((to - out) / sizeof<T>());
}

/** Packs the items where the mask is true, and returns how many. */
export function keep(width: usize, mask: usize, from: usize, step: usize, out: usize, count: i32): i32 {
  if (width == 8) return keepAs<u64>(mask, from, step, out, count);
  if (width == 4) return keepAs<u32>(mask, from, step, out, count);
  if (width == 2) return keepAs<u16>(mask, from, step, out, count);
  if (width == 1) return keepAs<u8>(mask, from, step, out, count);
  let kept = 0;
  for (; count > 0; count--, from += step)
    if (load<u8>(mask++)) memory.copy(out + kept++ * width, from, width);
  return kept;
}

/** Lists, as 64-bit integers, (first + i) / divisor % extent for each true item i. An extent of 0 is none. */
export function listTrue(mask: usize, out: usize, count: i32, first: f64, divisor: f64, extent: f64): i32 {
  let kept: usize = 0;
  for (let index = u64(first), end = mask + count; mask < end; mask++, index++) {
    store<u64>(out + (kept << 3), index);
    kept += usize(load<u8>(mask) != 0);
  }
  for (let at = out; extent != 0 && at < out + (kept << 3); at += 8)
    store<u64>(at, (load<u64>(at) / u64(divisor)) % u64(extent));
  return i32(kept);
}

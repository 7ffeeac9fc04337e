function moveAs<T>(from: usize, fromStep: usize, to: usize, toStep: usize, count: i32, swaps: bool): void {
  for (; count > 0; count--, from += fromStep, to += toStep)
    store<T>(to, swaps ? bswap<T>(load<T>(from)) : load<T>(from));
}

/** Copies `count` items of `width` bytes. Only widths of 2, 4 and 8 can be swapped. */
export function move(
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  count: i32,
  width: usize,
  swaps: bool,
): void {
  if (!swaps && fromStep == width && toStep == width) memory.copy(to, from, count * width);
  else if (width == 1) moveAs<u8>(from, fromStep, to, toStep, count, false);
  else if (width == 2) moveAs<u16>(from, fromStep, to, toStep, count, swaps);
  else if (width == 4) moveAs<u32>(from, fromStep, to, toStep, count, swaps);
  else if (width == 8) moveAs<u64>(from, fromStep, to, toStep, count, swaps);
  else for (; count > 0; count--, from += fromStep, to += toStep) memory.copy(to, from, width);
}

// Copies a quoted cell's content with one quote for each pair. The copies run up to 64 bytes past their end.

// With more than this in 64 bytes, as in JSON, looking for one pair after another is the slower way.
const DENSE_QUOTES: u64 = 8;
// For each pattern of quotes in 8 bytes, and whether a pair is open before them: a swizzle that drops the seconds.
const KEPT = memory.data(512 * 8, 8);
let hasKept: bool = false;

function fillKept(): void {
  for (let entry: usize = 0; entry < 512; entry++) {
    let isOpen = entry & 1;
    for (let place: usize = 0, out = entry << 3; place < 8; place++) {
      const isQuote = (entry >> (place + 1)) & 1;
      store<u8>(out, place, KEPT);
      out += 1 - (isQuote & isOpen);
      isOpen ^= isQuote;
    }
  }
  hasKept = true;
}

/** `out` is where the bytes would go if none had been dropped. Returns the count of quotes seen. */
// @inline
function copyEight(from: usize, out: usize, found: usize, seen: usize): usize {
  const kept = v128.load64_zero((2 * found + (seen & 1)) << 3, KEPT);
  v128.store(out - (seen >> 1), i8x16.swizzle(v128.load64_zero(from), kept));
  return seen + popcnt(found);
}

function copyDense(from: usize, close: usize, out: usize, quotes: v128): usize {
  if (!hasKept) fillKept();
  const end = out + (close - from);
  let seen: usize = 0;
  for (; from < close; from += 16, out += 16) {
    const inCell = (usize(1) << min<usize>(close - from, 16)) - 1;
    const found = usize(i8x16.bitmask(i8x16.eq(v128.load(from), quotes))) & inCell;
    seen = copyEight(from + 8, out + 8, found >> 8, copyEight(from, out, found & 255, seen));
  }
  return end - (seen >> 1);
}

// @inline
function copyFindingQuotes(from: usize, out: usize, quotes: v128): u32 {
  const first = v128.load(from);
  const second = v128.load(from, 16);
  v128.store(out, first);
  v128.store(out, second, 16);
  return i8x16.bitmask(i8x16.eq(first, quotes)) | (i8x16.bitmask(i8x16.eq(second, quotes)) << 16);
}

/** `close` is the closing quote, so every search ends there at the latest. */
// @inline
export function copyUndoubled(from: usize, close: usize, out: usize, quotes: v128): usize {
  while (true) {
    const low = copyFindingQuotes(from, out, quotes);
    const found = u64(low) | (u64(copyFindingQuotes(from + 32, out + 32, quotes)) << 32);
    const length = usize(ctz(found));
    from += length;
    out += length;
    if (found == 0) continue;
    if (from >= close) break;
    if (popcnt(found) > DENSE_QUOTES) return copyDense(from, close, out, quotes);
    from += 2;
    out++;
  }
  return out;
}

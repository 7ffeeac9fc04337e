// Lists every delimiter, CR and LF outside quotes, 64 bytes at a time.
import { CR, CRLF, LF } from '../shared/ascii';
import { delimiter, quote } from './dialect';
import { get, put, Quoting, Report } from './report';

export let entryCount: u32 = 0;
/** CRs and LFs outside quotes. */
export let lineEndCount: u32 = 0;
/**
 * The last item of a list that runs down from the index's end. For each line break inside quotes, it has the address of
 * the entry that ends its cell. A byte is a separator or such a break, never both, so the index has room.
 */
export let lastBreak: usize = 0;

// Enough entries for nearly every 64 bytes of the last block. It steers branches, never results.
let usualCount: u32 = 8;
// The same for whether the last block had many line breaks in quotes.
let hadBreaks = false;

// @inline
function maskOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return u64(low) | (u64(high) << 32);
}

/** Sets every bit that has an odd number of set bits at or below it. */
// @inline
function prefixParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

// Stores four entries whether or not there are as many bits: a branch on the count would mispredict.
// @inline
function storeFour(out: usize, base: u32, bits: u64): u64 {
  store<u32>(out, base + u32(ctz(bits)));
  bits &= bits - 1;
  store<u32>(out, base + u32(ctz(bits)), 4);
  bits &= bits - 1;
  store<u32>(out, base + u32(ctz(bits)), 8);
  bits &= bits - 1;
  store<u32>(out, base + u32(ctz(bits)), 12);
  return bits & (bits - 1);
}

// @inline
function storeEntries(out: usize, base: u32, bits: u64, usual: u32): usize {
  const count = u32(popcnt(bits));
  const stored = max(count, usual);
  bits = storeFour(out, base, bits);
  if (stored > 4) {
    bits = storeFour(out + 16, base, bits);
    if (stored > 8) {
      bits = storeFour(out + 32, base, bits);
      for (let done: u32 = 12; done < stored; done += 4) bits = storeFour(out + (done << 2), base, bits);
    }
  }
  return out + (count << 2);
}

// @inline
function lineEndsIn(bytes: v128, hasCrs: bool, lfs: v128, crs: v128): v128 {
  return hasCrs ? v128.or(i8x16.eq(bytes, lfs), i8x16.eq(bytes, crs)) : i8x16.eq(bytes, lfs);
}

/** Where `bytes` has the character, or `also` has ones. */
// @inline
function orEqual(also: v128, bytes: v128, characters: v128): v128 {
  return v128.or(also, i8x16.eq(bytes, characters));
}

/** Returns the end of the entries, or 0 at a quote that is out of place. Both flags are constants. */
// @inline
function listWith(hasQuotes: bool, hasCrs: bool, start: usize, end: usize, out: usize): usize {
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  const lfs = i8x16.splat(i8(LF));
  const crs = i8x16.splat(i8(CR));
  const usual = usualCount;
  const expectsBreaks = u64(hadBreaks);
  let negatedLineEnds = i32x4.splat(0);
  let quotedLineEnds: u32 = 0;
  let breaks = usize(get(Report.Side));
  let doubled: u64 = 0;
  // What the last byte of the previous 64 was: in quotes (all ones), a separator or a quote, a closing quote.
  let wasInside: u64 = 0;
  let wasMark: u64 = 1;
  let wasClose: u64 = 0;

  for (let at = start; at < end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const endsA = lineEndsIn(a, hasCrs, lfs, crs);
    const endsB = lineEndsIn(b, hasCrs, lfs, crs);
    const endsC = lineEndsIn(c, hasCrs, lfs, crs);
    const endsD = lineEndsIn(d, hasCrs, lfs, crs);
    const ends = i8x16.add(i8x16.add(endsA, endsB), i8x16.add(endsC, endsD));
    const laneSums = i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_s(ends));
    negatedLineEnds = i32x4.add(negatedLineEnds, laneSums);
    let separators = maskOf(
      orEqual(endsA, a, delimiters),
      orEqual(endsB, b, delimiters),
      orEqual(endsC, c, delimiters),
      orEqual(endsD, d, delimiters),
    );

    if (hasQuotes) {
      // Line ends are in both masks, which tells three kinds of byte apart with two.
      const quotesAndEnds = maskOf(
        orEqual(endsA, a, quotes),
        orEqual(endsB, b, quotes),
        orEqual(endsC, c, quotes),
        orEqual(endsD, d, quotes),
      );
      const marks = quotesAndEnds | separators;
      const quoteBits = marks ^ separators;
      const inside = prefixParity(quoteBits) ^ wasInside;
      const opens = quoteBits & inside;
      const closes = quoteBits ^ opens;
      const afterClose = (closes << 1) | wasClose;
      // Parity is the truth only if each quote opens a cell, closes one, or is half of a doubled pair.
      if (((opens & ~((marks << 1) | wasMark)) | (afterClose & ~marks)) != 0) return 0;
      doubled |= opens & afterClose;
      const quoted = separators & inside;
      separators ^= quoted;
      let left = quoted & quotesAndEnds;
      // In prose the first turn is taken even with no break, since a branch on that would often be mispredicted.
      if ((left | expectsBreaks) != 0) {
        quotedLineEnds += u32(popcnt(left));
        do {
          const isBreak = u32(left != 0) & u32(!hasCrs || load<u16>(at + usize(ctz(left))) != CRLF);
          store<u32>(breaks - 4, u32(out) + (u32(popcnt(separators & (left ^ (left - 1)))) << 2));
          breaks -= isBreak << 2;
          left &= left - 1;
        } while (left != 0);
      }
      wasInside = u64(i64(inside) >> 63);
      wasMark = marks >> 63;
      wasClose = closes >> 63;
    }
    out = storeEntries(out, u32(at), separators, usual);
  }

  const halves = i32x4.add(negatedLineEnds, v128.shuffle<u64>(negatedLineEnds, negatedLineEnds, 1, 0));
  lastBreak = breaks;
  // Fewer than one in a kilobyte are cheaper to branch on.
  hadBreaks = quotedLineEnds > u32(end - start) >> 10;
  lineEndCount = u32(-(i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1))) - quotedLineEnds;
  put(Report.Quoting, !hasQuotes ? Quoting.None : doubled != 0 ? Quoting.Doubled : Quoting.Plain);
  return out;
}

function listPlain(start: usize, end: usize, out: usize, hasCrs: bool): usize {
  return hasCrs ? listWith(false, true, start, end, out) : listWith(false, false, start, end, out);
}

function listQuoted(start: usize, end: usize, out: usize, hasCrs: bool): usize {
  return hasCrs ? listWith(true, true, start, end, out) : listWith(true, false, start, end, out);
}

/** Returns false at a quote that is out of place. */
export function listSeparators(
  start: usize,
  end: usize,
  entries: usize,
  hasQuotes: bool,
  hasCrs: bool,
): bool {
  const out = hasQuotes ? listQuoted(start, end, entries, hasCrs) : listPlain(start, end, entries, hasCrs);
  if (out == 0) return false;
  entryCount = u32(out - entries) >> 2;
  usualCount = u32((u64(entryCount) * 70) / u64(end - start + 64)) + 2;
  return true;
}

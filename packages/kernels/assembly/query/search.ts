// Finds one text in another, in linear time and constant space.
import { lengthAt, textAt } from './columns';
import { firstDifference } from './text';

// Up to here, a false start costs two comparisons of vectors.
const LONG_NEAR_MISS: usize = 32;

/** That of the suffix which `greatestSuffix` found last. */
let suffixPeriod: usize = 0;

/** Where the suffix starts that sorts last, or with `isReversed`, last if the alphabet ran backwards. */
function greatestSuffix(part: usize, length: usize, isReversed: bool): usize {
  let best: usize = 0;
  let rival: usize = 1;
  let same: usize = 0;
  suffixPeriod = 1;
  while (rival + same < length) {
    const ofBest = load<u8>(part + best + same);
    const ofRival = load<u8>(part + rival + same);
    if (ofBest == ofRival && ++same < suffixPeriod) continue;
    if (ofBest == ofRival) rival += suffixPeriod;
    else if (ofRival < ofBest != isReversed) {
      rival += same + 1;
      suffixPeriod = rival - best;
    } else {
      best = rival++;
      suffixPeriod = 1;
    }
    same = 0;
  }
  return best;
}

/** Crochemore and Perrin's two-way search. It stops at the first match, and so needs no memory of what has matched. */
function findTwoWay(at: usize, last: usize, part: usize, length: usize): usize {
  const forwards = greatestSuffix(part, length, false);
  let shift = suffixPeriod;
  const cut = max(forwards, greatestSuffix(part, length, true));
  if (cut != forwards) shift = suffixPeriod;
  if (firstDifference(part, part + shift, cut) < cut) shift = max(cut, length - cut) + 1;
  while (at <= last) {
    const same = firstDifference(at + cut, part + cut, length - cut);
    if (same < length - cut) at += same + 1;
    else if (firstDifference(at, part, cut) < cut) at += shift;
    else return at;
  }
  return 0;
}

/** The first place from `at` to `end` that holds the text of this view, or 0. */
export function findText(at: usize, end: usize, partView: usize): usize {
  const part = textAt(partView);
  const length = lengthAt(partView);
  if (length == 0) return at;
  if (length > end - at) return 0;
  const firsts = v128.load8_splat(part);
  const lasts = v128.load8_splat(part + length - 1);
  for (const last = end - length; at <= last; at += 16) {
    const ends = i8x16.eq(v128.load(at + length - 1), lasts);
    let found = i8x16.bitmask(v128.and(i8x16.eq(v128.load(at), firsts), ends));
    for (; found != 0; found &= found - 1) {
      const start = at + ctz(found);
      if (start > last) return 0;
      const same = firstDifference(start, part, length);
      if (same >= length) return start;
      if (same >= LONG_NEAR_MISS) return findTwoWay(start, last, part, length);
    }
  }
  return 0;
}

const CONTAINS = 0;
const STARTS_WITH = 1;

export function findParts(how: i32, views: usize, parts: usize, out: usize, count: i32): void {
  for (const end = out + count; out < end; out++, views += 8, parts += 8) {
    const length = lengthAt(views);
    const partLength = lengthAt(parts);
    let isFound = partLength <= length;
    if (isFound && how == CONTAINS) isFound = findText(textAt(views), textAt(views) + length, parts) != 0;
    else if (isFound) {
      const start = textAt(views) + (how == STARTS_WITH ? 0 : length - partLength);
      isFound = firstDifference(start, textAt(parts), partLength) >= partLength;
    }
    store<u8>(out, u8(isFound));
  }
}

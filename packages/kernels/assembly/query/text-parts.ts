// Functions whose result is a part of their text, so that only its view is new.
// `present` marks the rows that have a value. A loop passes over the others, and clears it where its result is null.
import { SPACE, TAB } from '../shared/ascii';
import { nextPoint, placeOfPoint, previousPoint, widePointAt } from './code-points';
import { lengthAt, setView, textAt } from './columns';
import { findText } from './search';

/** Counts and indexes come as doubles, which hold those of every integer type well enough to clamp them. */
// @inline
export function countAt(counts: usize, row: i32): i32 {
  return i32(load<f64>(counts + (row << 3)));
}

function isWideSpace(point: u32): bool {
  if (point < 0x2000) return point == 0xa0 || point == 0x1680;
  if (point <= 0x200a || point == 0x2028 || point == 0x2029) return true;
  return point == 0x202f || point == 0x205f || point == 0x3000 || point == 0xfeff;
}

/** As JavaScript's `trim` has it. */
// @inline
function isSpaceAt(at: usize): bool {
  const byte: u32 = load<u8>(at);
  return byte < 128 ? byte == SPACE || byte - TAB < 5 : isWideSpace(widePointAt(at));
}

export function trimTexts(
  views: usize,
  atStart: bool,
  atEnd: bool,
  out: usize,
  present: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, views += 8, out += 8) {
    if (!load<u8>(present + row)) continue;
    let start = textAt(views);
    let end = start + lengthAt(views);
    if (atStart) while (start < end && isSpaceAt(start)) start = nextPoint(start);
    if (atEnd) while (start < end && isSpaceAt(previousPoint(end))) end = previousPoint(end);
    setView(out, start, end - start);
  }
}

export function sliceTexts(
  views: usize,
  starts: usize,
  ends: usize,
  out: usize,
  present: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, views += 8, out += 8) {
    if (!load<u8>(present + row)) continue;
    const start = placeOfPoint(views, countAt(starts, row));
    setView(out, start, max(start, placeOfPoint(views, countAt(ends, row))) - start);
  }
}

/** Sets the view `out` to a part, and says whether there is one. */
function setPart(out: usize, view: usize, separator: usize, index: i32): bool {
  const end = textAt(view) + lengthAt(view);
  const step = lengthAt(separator);
  let start = textAt(view);
  if (index < 0) {
    // Separators that overlap are found from the left, so the parts are counted from there too.
    index++;
    for (let at = findText(start, end, separator); at; at = findText(at + step, end, separator)) index++;
  }
  let stop = findText(start, end, separator);
  for (; index > 0 && stop; index--) {
    start = stop + step;
    stop = findText(start, end, separator);
  }
  setView(out, start, (stop ? stop : end) - start);
  return index == 0;
}

/** The same for an empty separator, which makes each code point a part. */
function setPoint(out: usize, view: usize, index: i32): bool {
  const start = placeOfPoint(view, index);
  const end =
    index == -1 || index == i32.MAX_VALUE ? textAt(view) + lengthAt(view) : placeOfPoint(view, index + 1);
  setView(out, start, end - start);
  return end > start;
}

export function splitTexts(
  views: usize,
  separators: usize,
  indexes: usize,
  out: usize,
  present: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, views += 8, separators += 8, out += 8) {
    if (!load<u8>(present + row)) continue;
    const index = countAt(indexes, row);
    const isFound = lengthAt(separators)
      ? setPart(out, views, separators, index)
      : setPoint(out, views, index);
    store<u8>(present + row, u8(isFound));
  }
}

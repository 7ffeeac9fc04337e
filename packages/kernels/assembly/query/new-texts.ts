// Texts that are put together from pieces. What does not fit the room that the caller guessed is only counted,
// so the caller learns the size before it takes the memory.
import { copyOver } from '../shared/bytes';
import { placeOfPoint, pointsIn } from './code-points';
import { lengthAt, setView, textAt } from './columns';
import { countAt } from './text-parts';

let area: usize = 0;
let room: u64 = 0;
let maxText: u64 = 0;
let maxTotal: u64 = 0;
let tooLong: usize = 0;
// The bytes so far, and those before the text in work.
let used: u64 = 0;
let before: u64 = 0;

/** `faults` is a mask, for the rows whose text would be longer than `textLimit`. */
export function beginTexts(
  at: usize,
  bytes: usize,
  textLimit: usize,
  totalLimit: usize,
  faults: usize,
): void {
  area = at;
  room = bytes;
  maxText = textLimit;
  maxTotal = totalLimit;
  tooLong = faults;
  used = before = 0;
}

export function newTextBytes(): f64 {
  return f64(used);
}

// @inline
export function isPastLimit(): bool {
  return used - before > maxText || used > maxTotal;
}

// @inline
export function append(text: usize, length: usize): void {
  if (used + length <= room) copyOver(area + usize(used), text, length);
  used += length;
}

// @inline
export function endText(out: usize, row: i32): void {
  if (used - before > maxText) {
    store<u8>(tooLong + row, 1);
    used = before;
  }
  setView(out + (row << 3), area + usize(before), usize(used - before));
  before = used;
}

/** `columns` lists the address of each part's views. */
export function concatTexts(columns: usize, parts: i32, out: usize, present: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    if (!load<u8>(present + row)) continue;
    for (let part = 0; part < parts; part++) {
      const view = load<usize>(columns + (part << 2)) + (row << 3);
      append(textAt(view), lengthAt(view));
    }
    endText(out, row);
  }
}

function appendFill(fill: usize, points: i32): void {
  const length = lengthAt(fill);
  const each = pointsIn(fill);
  const end = used + u64(points / each) * length;
  if (end <= room) while (used < end) append(textAt(fill), length);
  used = end;
  append(textAt(fill), placeOfPoint(fill, points % each) - textAt(fill));
}

export function padTexts(
  views: usize,
  lengths: usize,
  fills: usize,
  atStart: bool,
  out: usize,
  present: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, views += 8, fills += 8) {
    if (!load<u8>(present + row)) continue;
    const missing = max(0, countAt(lengths, row)) - pointsIn(views);
    if (!atStart) append(textAt(views), lengthAt(views));
    if (missing > 0 && lengthAt(fills) > 0) appendFill(fills, missing);
    if (atStart) append(textAt(views), lengthAt(views));
    endText(out, row);
  }
}

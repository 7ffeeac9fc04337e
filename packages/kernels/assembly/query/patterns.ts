// The loops that look for a pattern in each row. `present` is as in text-parts.ts.
import { nextPoint } from './code-points';
import { lengthAt, setView, textAt } from './columns';
import { beginSubject, findMatch, setSlot, slot, Slot } from './matcher';
import { append, endText, isPastLimit } from './new-texts';
import { findText } from './search';

export function matchTexts(views: usize, out: usize, present: usize, count: i32): void {
  for (let row = 0; row < count; row++, views += 8) {
    beginSubject(views);
    store<u8>(out + row, u8(load<u8>(present + row) && findMatch(textAt(views))));
  }
}

/** `first` is the slot of the group's start. */
export function extractTexts(views: usize, first: i32, out: usize, present: usize, count: i32): void {
  for (let row = 0; row < count; row++, views += 8, out += 8) {
    beginSubject(views);
    if (load<u8>(present + row) && findMatch(textAt(views)) && slot(first))
      setView(out, slot(first), slot(first + 1) - slot(first));
    else store<u8>(present + row, 0);
  }
}

/** As `findMatch`, for the text of the view `part` if there is one. */
// @inline
function findNext(from: usize, part: usize): bool {
  if (!part) return findMatch(from);
  const start = findText(from, slot(Slot.TextEnd), part);
  setSlot(Slot.MatchStart, start);
  setSlot(Slot.MatchEnd, start + lengthAt(part));
  return start != 0;
}

/** A piece is a start and an end: offsets in the replacement's text or, with their bits inverted, slots. */
// @inline
function appendReplacement(replacement: usize, pieces: usize, pieceCount: i32): void {
  for (; pieceCount > 0; pieceCount--, pieces += 8) {
    const start = load<i32>(pieces);
    const end = load<i32>(pieces, 4);
    if (start >= 0) append(textAt(replacement) + start, min<usize>(end, lengthAt(replacement)) - start);
    else if (slot(~start)) append(slot(~start), slot(~end) - slot(~start));
  }
}

/** Looks for each row's text in `parts`, or if that is 0, for the matcher's pattern. */
export function replaceTexts(
  views: usize,
  parts: usize,
  replacements: usize,
  pieces: usize,
  pieceCount: i32,
  isGlobal: bool,
  out: usize,
  present: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, views += 8, replacements += 8) {
    if (!load<u8>(present + row)) continue;
    const end = textAt(views) + lengthAt(views);
    let copied = textAt(views);
    let from = copied;
    beginSubject(views);
    while (!isPastLimit() && findNext(from, parts ? parts + (row << 3) : 0)) {
      append(copied, slot(Slot.MatchStart) - copied);
      appendReplacement(replacements, pieces, pieceCount);
      from = copied = slot(Slot.MatchEnd);
      const isEmpty = from == slot(Slot.MatchStart);
      if (!isGlobal || (isEmpty && from == end)) break;
      if (isEmpty) from = nextPoint(from);
    }
    append(copied, end - copied);
    endText(out, row);
  }
}

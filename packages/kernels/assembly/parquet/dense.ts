// Parquet stores only the values that are there. Text is handled as views: an address, then a length.
import { copyOver } from '../shared/bytes';
import { hasBit } from './bytes';

function compactAs<From, To>(values: usize, validity: usize, rows: i32, out: usize): void {
  for (let row = 0; row < rows; row++) {
    store<To>(out, load<From>(values + row * sizeof<From>()));
    out += (validity ? hasBit(validity, row) : 1) * sizeof<To>();
  }
}

/** Drops the missing rows, and widens to 32 bits what is narrower. A validity of 0 means none is missing. */
export function compact(
  width: i32,
  isSigned: bool,
  values: usize,
  validity: usize,
  rows: i32,
  out: usize,
): void {
  if (width == 8) compactAs<u64, u64>(values, validity, rows, out);
  else if (width == 4) compactAs<u32, u32>(values, validity, rows, out);
  else if (width == 2 && isSigned) compactAs<i16, i32>(values, validity, rows, out);
  else if (width == 2) compactAs<u16, u32>(values, validity, rows, out);
  else if (isSigned) compactAs<i8, i32>(values, validity, rows, out);
  else compactAs<u8, u32>(values, validity, rows, out);
}

/** Makes a word of each bit. */
export function compactBits(bits: usize, validity: usize, rows: i32, out: usize): void {
  for (let row = 0; row < rows; row++) {
    store<u32>(out, hasBit(bits, row));
    out += (validity ? hasBit(validity, row) : 1) << 2;
  }
}

export function compactTexts(offsets: usize, text: usize, validity: usize, rows: i32, out: usize): void {
  for (let row = 0; row < rows; row++, offsets += 4) {
    const start = load<u32>(offsets);
    store<u32>(out, text + start);
    store<u32>(out, load<u32>(offsets, 4) - start, 4);
    out += (validity ? hasBit(validity, row) : 1) << 3;
  }
}

/** Writes each text after its length, and returns the end. */
export function writeTexts(views: usize, count: i32, out: usize): usize {
  for (const end = views + (count << 3); views < end; views += 8) {
    const length = load<u32>(views, 4);
    store<u32>(out, length);
    copyOver(out + 4, load<u32>(views), length);
    out += 4 + length;
  }
  return out;
}

// Rows in the two formats of PostgreSQL's COPY.
import { LF, TAB } from '../shared/ascii';
import { writeCopyCell } from './copy-cells';
import { bitAt, FAULT, RECORD_BYTES, VALIDITY } from './rows';

const BACKSLASH_N: u16 = 0x4e5c;

// @inline
function writeRows(out: usize, first: usize, last: usize, rows: usize, isBinary: bool): usize {
  const columns = bswap<u16>(u16((last - first) / RECORD_BYTES));
  for (let row: usize = 0; row < rows; row++) {
    if (isBinary) {
      store<u16>(out, columns);
      out += 2;
    }
    for (let column = first; column < last; column += RECORD_BYTES) {
      const validity = load<u32>(column, VALIDITY);
      if (validity != 0 && !bitAt(validity + row)) {
        store<i32>(out, isBinary ? -1 : BACKSLASH_N);
        out += isBinary ? 4 : 2;
      } else {
        const start = isBinary ? out + 4 : out;
        const end = writeCopyCell(start, column, row, isBinary);
        if (end == 0) {
          store<u32>(FAULT, (column - first) / RECORD_BYTES);
          store<u32>(FAULT, row, 4);
          return 0;
        }
        if (isBinary) store<u32>(out, bswap<u32>(u32(end - start)));
        out = end;
      }
      if (!isBinary) store<u8>(out++, column + RECORD_BYTES < last ? TAB : LF);
    }
  }
  return out;
}

export function writeBinaryCopyRows(out: usize, first: usize, last: usize, rows: usize): usize {
  return writeRows(out, first, last, rows, true);
}

export function writeTextCopyRows(out: usize, first: usize, last: usize, rows: usize): usize {
  return writeRows(out, first, last, rows, false);
}

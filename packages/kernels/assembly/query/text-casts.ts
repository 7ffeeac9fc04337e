import { NOTHING } from '../csv/cells';
import { writeDecimal } from '../format/decimals';
import { writeDouble, writeSingle } from '../format/floats';
import { writeSigned, writeUnsigned } from '../format/integers';
import { writeDate, writeTimestamp } from '../format/times';
import { Type } from '../format/value-types';
import { lengthAt, setView, textAt } from './columns';

/** Integers come as 64 bits. `text` has 41 bytes for each row. */
export function formatValues(type: i32, values: usize, out: usize, text: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const wide = values + (row << 3);
    let end: usize;
    if (type == Type.Bool) {
      const isTrue = load<u8>(values + row) != 0;
      store<u64>(text, isTrue ? 0x65757274 : 0x65736c6166);
      end = text + 5 - usize(isTrue);
    } else if (type == Type.Float64) end = writeDouble(text, load<f64>(wide));
    else if (type == Type.Float32) end = writeSingle(text, load<f32>(values + (row << 2)));
    else if (type == Type.Date) end = writeDate(text, load<i32>(values + (row << 2)));
    else if (type >= Type.Decimal) end = writeDecimal(text, values + (row << 4), type - Type.Decimal);
    else if (type >= Type.Timestamp) end = writeTimestamp(text, load<i64>(wide), type == Type.ZonedTimestamp);
    else
      end = type == Type.Uint64 ? writeUnsigned(text, load<u64>(wide)) : writeSigned(text, load<i64>(wide));
    setView(out + (row << 3), text, end - text);
    text = end;
  }
}

/** Views as the CSV parsers want their cells. Those outside the mask, if there is one, are empty. */
export function cellsOfViews(views: usize, mask: usize, out: usize, count: i32): void {
  for (let row = 0; row < count; row++, views += 8, out += 8) {
    const start = select<usize>(textAt(views), NOTHING, mask == 0 || load<bool>(mask + row));
    setView(out, start - 1, start + (start == NOTHING ? 0 : lengthAt(views)));
  }
}

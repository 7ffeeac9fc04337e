import {
  bitmapBytes,
  isString,
  nullVector,
  sliceVector,
  valuesOver,
  type ColumnType,
  type Vector,
} from '@strida/columns';
import { Slot, SLOTS, type ParsedBlock } from './block.ts';

/** Makes vectors of the columns of blocks. The columns that hold only nulls share their memory. */
export class BlockVectors {
  private readonly nulls = new Map<ColumnType, Vector>();

  vectorOf({ rows, bytes }: ParsedBlock, slots: Int32Array, column: number, type: ColumnType): Vector {
    const { buffer, byteOffset } = bytes;
    const at = column * SLOTS;
    const nullCount = slots[at + Slot.nulls];
    if (nullCount === rows) return this.nullsOf(type, rows);
    return {
      type,
      length: rows,
      nullCount,
      validity:
        nullCount > 0
          ? new Uint8Array(buffer, byteOffset + slots[at + Slot.validity], bitmapBytes(rows))
          : null,
      values: valuesOver(type, buffer, byteOffset + slots[at + Slot.values], rows),
      text: isString(type)
        ? new Uint8Array(buffer, byteOffset + slots[at + Slot.text], slots[at + Slot.textBytes])
        : null,
    };
  }

  private nullsOf(type: ColumnType, length: number): Vector {
    if ((this.nulls.get(type)?.length ?? -1) < length) this.nulls.set(type, nullVector(type, 2 * length));
    return sliceVector(this.nulls.get(type)!, 0, length);
  }
}

/** In place of a choice: the column is not parsed. */
export const NOT_WANTED = 255;

/** A block's bytes begin with these 32-bit slots for each column. From `validity` on, three are offsets and one a length. */
export const Slot = {
  choice: 0,
  evidence: 1,
  nulls: 2,
  validity: 3,
  values: 4,
  text: 5,
  textBytes: 6,
  /** The first row whose digits do not come back from its double, where that is looked for. */
  lostRow: 7,
} as const;
export const SLOTS = 8;

/** Rows that were parsed together; they become one batch. */
export interface ParsedBlock {
  readonly rows: number;
  readonly bytes: Uint8Array;
}

export function slotsOf({ bytes }: ParsedBlock, columns: number): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, columns * SLOTS);
}

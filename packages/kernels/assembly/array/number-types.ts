// array-kernel.ts names the same codes.
export const BOOL = 0;
export const I8 = 1;
export const I16 = 2;
export const I32 = 3;
export const I64 = 4;
export const U8 = 5;
export const U16 = 6;
export const U32 = 7;
export const U64 = 8;
export const F16 = 9;
export const F32 = 10;
export const F64 = 11;
/** Added to a code for the other byte order. */
export const SWAPPED = 16;

const WIDTHS = memory.data<u8>([1, 1, 2, 4, 8, 1, 2, 4, 8, 2, 4, 8]);

export function widthOf(type: i32): usize {
  return load<u8>(WIDTHS + (type & 15));
}

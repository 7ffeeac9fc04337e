import { allocateShared } from '@strida/runtime';

export function bitmapBytes(bits: number): number {
  return (bits + 7) >>> 3;
}

export function hasBit(bitmap: Uint8Array, index: number): boolean {
  return (bitmap[index >>> 3] & (1 << (index & 7))) !== 0;
}

export function setBit(bitmap: Uint8Array, index: number): void {
  bitmap[index >>> 3] |= 1 << (index & 7);
}

const BITS_IN_BYTE = Uint8Array.from(
  { length: 256 },
  (_, byte) => byte.toString(2).replaceAll('0', '').length,
);

/** How many of the first `length` bits are set. */
export function countBits(bitmap: Uint8Array, length: number): number {
  const wholeBytes = length >>> 3;
  let count = 0;
  for (let index = 0; index < wholeBytes; index++) count += BITS_IN_BYTE[bitmap[index]];
  const rest = length & 7;
  return rest === 0 ? count : count + BITS_IN_BYTE[bitmap[wholeBytes] & ((1 << rest) - 1)];
}

/** A view where `start` falls on a byte, else a shifted copy: a vector has no bit offset. */
export function sliceBitmap(bitmap: Uint8Array, start: number, end: number): Uint8Array {
  const first = start >>> 3;
  const shift = start & 7;
  const bytes = bitmapBytes(end - start);
  if (shift === 0) return bitmap.subarray(first, first + bytes);
  const shifted = new Uint8Array(allocateShared(bytes));
  for (let index = 0; index < bytes; index++) {
    shifted[index] = (bitmap[first + index] | ((bitmap[first + index + 1] ?? 0) << 8)) >>> shift;
  }
  return shifted;
}

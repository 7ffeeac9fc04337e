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

/** A bit for each byte of `flags`, set where the byte's truth is `wanted`. */
export function packBits(flags: Uint8Array, wanted: boolean): Uint8Array {
  const bitmap = new Uint8Array(bitmapBytes(flags.length));
  const flip = wanted ? 0 : 1;
  // With no branch on the value, since gaps come at random.
  for (let index = 0; index < flags.length; index++)
    bitmap[index >>> 3] |= (((flags[index] + 255) >>> 8) ^ flip) << (index & 7);
  return bitmap;
}

/** The reverse: fills `flags` with 1 where the bit is `wanted`, and 0 elsewhere. */
export function unpackBits(bitmap: Uint8Array, wanted: boolean, flags: Uint8Array): Uint8Array {
  const flip = wanted ? 0 : 1;
  for (let index = 0; index < flags.length; index++)
    flags[index] = ((bitmap[index >>> 3] >>> (index & 7)) & 1) ^ flip;
  return flags;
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

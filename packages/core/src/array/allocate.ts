import { allocateAligned, StridaError } from '@strida/runtime';
import type { Dtype } from '../dtype/dtype.ts';
import { allocateForKernels } from './kernel-memory.ts';
import { byteRange, packedStrides, shapeText, sizeOf, type Shape } from './shape.ts';
import { StridedArray } from './strided.ts';

// Node 20 has no longer typed array.
const MAX_BYTES = 2 ** 32 - 2 ** 22;

// Two of these never share memory. Any other shared buffer may be a second handle on one, back from a thread.
const ownBuffers = new WeakSet<ArrayBufferLike>();

/** The bytes that an array would take, if it may. `file` is where its items are to come from. */
export function checkedArrayBytes(shape: Shape, dtype: Dtype, file?: string): number {
  const bytes = sizeOf(shape) * dtype.itemsize;
  if (!(bytes <= MAX_BYTES)) {
    throw new StridaError(
      'LIMIT_EXCEEDED',
      `An array of shape ${shapeText(shape)} takes ${bytes} bytes, and the most is ${MAX_BYTES}.`,
      { file },
    );
  }
  return bytes;
}

/** A new array of zeros in shared memory, in C order. */
export function allocateStrided(shape: Shape, dtype: Dtype): StridedArray {
  const bytes = checkedArrayBytes(shape, dtype);
  const { buffer, offset } = allocateForKernels(bytes) ?? allocateAligned(bytes);
  ownBuffers.add(buffer);
  const strides = packedStrides(shape, dtype.itemsize);
  return new StridedArray({ dtype, shape, strides, offset }, { buffer, base: null, writeable: true });
}

function maySharePages(a: ArrayBufferLike, b: ArrayBufferLike): boolean {
  if (a === b) return true;
  const areShared = a instanceof SharedArrayBuffer && b instanceof SharedArrayBuffer;
  return areShared && a.byteLength === b.byteLength && !(ownBuffers.has(a) && ownBuffers.has(b));
}

/** Whether the spans of memory that two arrays lie in may overlap. */
export function mayShareMemory(a: StridedArray, b: StridedArray): boolean {
  if (!maySharePages(a.buffer, b.buffer)) return false;
  const [aLow, aHigh] = byteRange(a.shape, a.strides, a.itemsize);
  const [bLow, bHigh] = byteRange(b.shape, b.strides, b.itemsize);
  return (
    aLow < aHigh && bLow < bHigh && a.offset + aLow < b.offset + bHigh && b.offset + bLow < a.offset + aHigh
  );
}

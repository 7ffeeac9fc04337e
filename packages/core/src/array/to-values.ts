// An array's items as lists, bytes, a typed array or a file.
import { appendToFile, writeWholeFile } from '@strida/io';
import { bytesOf, checkOptions, copyBytes, invalidArgument, rule } from '@strida/runtime';
import { runHere } from '../compute/computation.ts';
import { astypeSteps, castHere, packedBytes, rowOrderBytes } from '../compute/copying.ts';
import { scalarReader } from '../dtype/read-scalar.ts';
import { isContiguous, orderOf, readInOrder, type OrderOptions } from './order.ts';
import { dataViewOf, type StridedArray } from './strided.ts';
import { typedArrayClass, typedArrayOn, type TypedArray } from './typed-arrays.ts';

export function toLists({ dtype, shape, strides, buffer, offset }: StridedArray): unknown {
  const view = dataViewOf(buffer);
  const read = scalarReader(dtype);
  const list = (axis: number, at: number): unknown => {
    if (axis === shape.length) return read(view, at);
    const items = new Array<unknown>(shape[axis]);
    for (let index = 0; index < items.length; index++, at += strides[axis]) items[index] = list(axis + 1, at);
    return items;
  };
  return list(0, offset);
}

export function toBytes(a: StridedArray, options?: OrderOptions): Uint8Array {
  const order = orderOf(options);
  const bytes = new Uint8Array(a.nbytes);
  // NumPy's tobytes takes 'K' for 'C'.
  if (bytes.length > 0) copyBytes(bytesOf(packedBytes(readInOrder(a, order === 'K' ? 'C' : order))), bytes);
  return bytes;
}

export function toTypedArray(a: StridedArray): TypedArray {
  const { dtype, itemsize } = a;
  if (dtype.kind === 'f' && itemsize === 2) return typedArrayOn(castHere(a, 'f4'));
  if (!typedArrayClass(dtype))
    throw invalidArgument(`No typed array holds ${String(dtype)}. Take one field, or call tobytes().`);
  const isDirect = a.size > 0 && dtype.isnative && a.offset % itemsize === 0 && isContiguous(a, 'C');
  return typedArrayOn(isDirect ? a : runHere(astypeSteps(a, dtype.newbyteorder('='))));
}

/** Options of `tofile`. */
export interface TofileOptions {
  /** Adds to the end of the file, and makes it if there is none. */
  append?: boolean;
}

export async function toFile(
  a: StridedArray,
  path: string | URL,
  options: TofileOptions = {},
): Promise<void> {
  checkOptions(options, { append: rule.boolean });
  await (options.append ? appendToFile : writeWholeFile)(path, async (write) => {
    for (const bytes of rowOrderBytes(a)) await write(bytes);
  });
}

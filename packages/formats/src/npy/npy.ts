import { checkArray, pythonTuple, readArray, rowOrderBytes, type NDArray } from '@strida/core';
import type { SizedInput } from '@strida/io';
import { plural } from '@strida/runtime';
import { badFormat, encodeHeader, readHeader } from './header.ts';

/** Reads one array; nothing is allocated for it until the input is known to hold it. */
export async function readNpy(input: SizedInput): Promise<NDArray> {
  const { dtype, fortranOrder, shape, end } = await readHeader(input);
  const [file, left] = [input.name, input.size - end];
  const bytes = shape.reduce((product, length) => product * BigInt(length), BigInt(dtype.itemsize));
  if (bytes > left) {
    throw badFormat(
      file,
      `the shape ${pythonTuple(shape)} needs ${bytes} bytes, but the header is followed by ${plural(left, 'byte')}. The file is cut off or damaged.`,
    );
  }
  if (dtype.subdtype) throw badFormat(file, 'the npy header is damaged: descr is a sub-array.');
  const array = await readArray(input, end, fortranOrder ? shape.toReversed() : shape, dtype);
  return fortranOrder ? array.T : array;
}

/** An array as an npy file. A strided array is copied only when its turn comes to be written. */
export function encodeNpy(a: NDArray): { size: number; parts: Iterable<Uint8Array> } {
  checkArray(a);
  const fortranOrder = a.flags.fContiguous && !a.flags.cContiguous;
  const header = encodeHeader({ dtype: a.dtype, fortranOrder, shape: [...a.shape] });
  function* parts(): Generator<Uint8Array> {
    yield header;
    yield* rowOrderBytes(fortranOrder ? a.T : a);
  }
  return { size: header.length + a.size * a.dtype.itemsize, parts: parts() };
}

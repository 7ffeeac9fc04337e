import { copyRange, filePath, MAX_IO_BYTES, withFile, type Input } from '@strida/io';
import { allocateShared, checkOptions, invalidArgument, plural, rule, StridaError } from '@strida/runtime';
import { checkedArrayBytes } from './array/allocate.ts';
import { ndarray } from './array/creation.ts';
import type { NDArray } from './array/ndarray.ts';
import { toDtype, type Dtype, type DtypeLike } from './dtype/dtype.ts';

/** Reads straight into a new array. The caller has checked that the input holds enough from `position` on. */
export async function readArray(
  input: Input,
  position: number,
  shape: number[],
  type: Dtype,
): Promise<NDArray> {
  const length = checkedArrayBytes(shape, type, input.name);
  const buffer = allocateShared(length);
  for (let at = 0; at < length; at += MAX_IO_BYTES) {
    await copyRange(input, position + at, new Uint8Array(buffer, at, Math.min(length - at, MAX_IO_BYTES)));
  }
  return ndarray(shape, { dtype: type, buffer });
}

/** What to read from a binary file. */
export interface FromfileOptions {
  /** The type of one item, float64 by default. */
  dtype?: DtypeLike;
  /** The number of items; -1, the default, reads to the end. */
  count?: number;
  /** The bytes to pass over first. */
  offset?: number;
}

/** Reads packed items from a binary file. One that ends in the middle of an item is an error. */
export async function fromfile(path: string | URL, options: FromfileOptions = {}): Promise<NDArray> {
  checkOptions(options, { dtype: rule.anything, count: rule.integer(-1), offset: rule.integer(0) });
  const { count = -1, offset = 0 } = options;
  const file = filePath(path);
  const type = toDtype(options.dtype ?? 'f8');
  const { itemsize } = type;
  if (itemsize === 0) throw invalidArgument("The dtype has no size. Give text a length, such as 'S10'.");
  return withFile(file, (input) => {
    const cutOff = (message: string): StridaError => new StridaError('BAD_FORMAT', message, { file });
    if (offset > input.size)
      throw cutOff(`offset is ${offset}, but the file has ${plural(input.size, 'byte')}.`);
    const left = input.size - offset;
    const [whole, rest] = [Math.floor(left / itemsize), left % itemsize];
    const holds = `the file holds ${plural(whole, 'item')} of ${plural(itemsize, 'byte')}`;
    if (count > whole) throw cutOff(`count is ${count}, but ${holds}.`);
    if (count < 0 && rest > 0) {
      throw cutOff(
        `${holds} and ${plural(rest, 'byte')} more. Check dtype and offset, or read the whole items with count: ${whole}.`,
      );
    }
    return readArray(input, offset, [count < 0 ? whole : count], type);
  });
}

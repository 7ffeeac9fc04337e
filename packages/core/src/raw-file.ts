import { copyRange, filePath, openFile, withFile, type Input, type SizedInput } from '@strida/io';
import { checkOptions, fileError, invalidArgument, plural, rule, StridaError } from '@strida/runtime';
import { allocateStrided, checkedArrayBytes } from './array/allocate.ts';
import { NDArray, type NDArrayOf } from './array/ndarray.ts';
import { checkedShape } from './array/shape.ts';
import { toDtype, type Dtype, type DtypeLike } from './dtype/dtype.ts';

/** Reads straight into a new array. The caller has checked that the input holds enough from `position` on. */
export async function readArray(
  input: Input,
  position: number,
  shape: number[],
  type: Dtype,
): Promise<NDArray> {
  const length = checkedArrayBytes(shape, type, input.name);
  const a = allocateStrided(checkedShape(shape), type);
  await copyRange(input, position, new Uint8Array(a.buffer, a.offset, length));
  return new NDArray(a);
}

/** What to read from a binary file. */
export interface FromfileOptions<Spec = DtypeLike> {
  /** The type of one item, float64 by default. */
  dtype?: Spec;
  /** The number of items; -1, the default, reads to the end. */
  count?: number;
  /** The bytes to pass over first. */
  offset?: number;
}

const RULES = { dtype: rule.anything, count: rule.integer(-1), offset: rule.integer(0) };

function itemType({ dtype }: FromfileOptions): Dtype {
  const type = toDtype(dtype ?? 'f8');
  if (type.itemsize === 0) throw invalidArgument("The dtype has no size. Give text a length, such as 'S10'.");
  return type;
}

/** The number of items to read, once the file is known to hold them. */
function checkedCount(
  input: SizedInput,
  { itemsize }: Dtype,
  { count = -1, offset = 0 }: FromfileOptions,
): number {
  const cutOff = (message: string): StridaError =>
    new StridaError('BAD_FORMAT', message, { file: input.name });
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
  return count < 0 ? whole : count;
}

/** Reads packed items from a binary file. One that ends in the middle of an item is an error. */
export async function fromfile<const Spec extends DtypeLike = 'f8'>(
  path: string | URL,
  options: FromfileOptions<Spec> = {},
): Promise<NDArrayOf<Spec>> {
  checkOptions(options, RULES);
  const [file, type] = [filePath(path), itemType(options)];
  const read = (input: SizedInput): Promise<NDArray> =>
    readArray(input, options.offset ?? 0, [checkedCount(input, type, options)], type);
  return (await withFile(file, read)) as NDArrayOf<Spec>;
}

/** Options of `fromfileChunks`. */
interface ChunkOptions<Spec> extends FromfileOptions<Spec> {
  /** The items in each chunk but the last; by default as many as fit in 8 MiB. */
  chunkLength?: number;
}

const CHUNK_BYTES = 8 * 2 ** 20;

/** Reads a binary file of any size as a series of new arrays. A cut-off file is an error before the first. */
export async function* fromfileChunks<const Spec extends DtypeLike = 'f8'>(
  path: string | URL,
  options: ChunkOptions<Spec> = {},
): AsyncGenerator<NDArrayOf<Spec>, void, undefined> {
  checkOptions(options, { ...RULES, chunkLength: rule.integer(1) });
  const [file, type] = [filePath(path), itemType(options)];
  const { offset = 0, chunkLength = Math.max(Math.floor(CHUNK_BYTES / type.itemsize), 1) } = options;
  const { input, close } = await openFile(file);
  try {
    const count = checkedCount(input, type, options);
    for (let at = 0; at < count; at += chunkLength) {
      const shape = [Math.min(chunkLength, count - at)];
      yield (await readArray(input, offset + at * type.itemsize, shape, type)) as NDArrayOf<Spec>;
    }
  } catch (cause) {
    throw fileError(cause, file);
  } finally {
    await close();
  }
}

// The sorted array is read where it lies, so that looking up a few values does not cost a pass over it.
// Only for many numbers is it copied to the kernel, whose search is faster.
import { checkOptions, rule, StridaError, typeMismatch } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { stridedOf } from '../array/from-values.ts';
import type { ArrayLike } from '../array/ndarray.ts';
import { sameShape, shapeMismatch, shapeText } from '../array/shape.ts';
import { dataViewOf, type StridedArray } from '../array/strided.ts';
import { castHere, flattened } from '../compute/copying.ts';
import { plainIfScalar } from '../compute/reductions.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { halfToNumber } from '../dtype/half.ts';
import { isNumeric, isText } from '../dtype/kinds.ts';
import { blocksOf } from './lines.ts';
import { BLOCK_ITEMS, comparedDtype, Workspace } from './workspace.ts';

/** Options of `searchsorted`. */
export interface SearchsortedOptions {
  /** Whether a value goes before the items that equal it, as by default, or after them. */
  side?: 'left' | 'right';
  /** The indices that sort the array, as `argsort` gives them, if it is not sorted itself. */
  sorter?: ArrayLike;
}

const RULES = { side: rule.oneOf('left', 'right'), sorter: rule.anything };
const WORD = 2 ** 32;
// A search in place costs at least as much as copying so many items to the kernel.
const COPIES_PER_SEARCH = 16;
const MOST_COPIED_ITEMS = 2 ** 24;

/** Reads one axis of any dtype. With a DataView, the loops that use it stay fast after they have seen many dtypes. */
class Reader {
  private readonly view: DataView;
  private readonly offset: number;
  private readonly stride: number;
  private readonly kind: string;
  private readonly size: number;
  private readonly isLittle: boolean;
  /** The characters in an item of text. */
  readonly characters: number;

  constructor({ buffer, offset, strides, dtype }: StridedArray) {
    this.view = dataViewOf(buffer);
    this.offset = offset;
    this.stride = strides[0];
    this.kind = dtype.kind;
    this.size = dtype.itemsize;
    this.isLittle = dtype.isnative;
    this.characters = dtype.kind === 'U' ? dtype.itemsize / 4 : dtype.itemsize;
  }

  /** The nearest double, and NaN for NaT. */
  number(index: number): number {
    const { view, kind, size, isLittle } = this;
    const at = this.offset + index * this.stride;
    if (kind === 'f') {
      if (size === 8) return view.getFloat64(at, isLittle);
      return size === 4 ? view.getFloat32(at, isLittle) : halfToNumber(view.getUint16(at, isLittle));
    }
    if (size === 1) return kind === 'i' ? view.getInt8(at) : view.getUint8(at);
    if (size === 2) return kind === 'i' ? view.getInt16(at, isLittle) : view.getUint16(at, isLittle);
    const word = view.getInt32(size === 8 && isLittle ? at + 4 : at, isLittle);
    const high = kind === 'u' ? word >>> 0 : word;
    if (size === 4) return high;
    const low = this.lowWord(index) >>> 0;
    return kind === 'M' && high === -WORD / 2 && low === 0 ? NaN : high * WORD + low;
  }

  /** Of a 64-bit integer. */
  lowWord(index: number): number {
    return this.view.getInt32(this.offset + index * this.stride + (this.isLittle ? 0 : 4), this.isLittle);
  }

  /** A code point, or 0 after the text's end. */
  character(index: number, place: number): number {
    if (place >= this.characters) return 0;
    const at = this.offset + index * this.stride;
    return this.kind === 'U'
      ? this.view.getUint32(at + 4 * place, this.isLittle)
      : this.view.getUint8(at + place);
  }
}

function compareTexts(items: Reader, item: number, values: Reader, value: number): number {
  const length = Math.max(items.characters, values.characters);
  let order = 0;
  for (let place = 0; place < length && order === 0; place++)
    order = items.character(item, place) - values.character(value, place);
  return order;
}

/** Both arrays in dtypes that compare item by item, which for dates means one unit. */
function comparable(a: StridedArray, v: StridedArray): StridedArray[] {
  // An empty list is float64, whatever it was meant to hold.
  if (
    v.size === 0 ||
    (a.size === 0 && a.dtype.kind === 'f') ||
    [isNumeric, isText].some((is) => is(a.dtype) && is(v.dtype))
  )
    return [a, v];
  if (a.dtype.kind === 'M' && v.dtype.kind === 'M') {
    const common = promoteTypes(a.dtype, v.dtype);
    return [a, v].map((each) => (each.dtype.unit === common.unit ? each : castHere(each, common)));
  }
  const advice = a.dtype.names
    ? 'Take one field.'
    : "Convert the values with astype, or with array's dtype option.";
  throw typeMismatch(`searchsorted cannot look for ${String(v.dtype)} among ${String(a.dtype)}. ${advice}`);
}

function checkedSorter(given: unknown, a: StridedArray): Reader {
  const sorter = stridedOf(given);
  if (!'iu'.includes(sorter.dtype.kind) && sorter.size > 0)
    throw typeMismatch(`sorter must hold indices, as argsort gives them, not ${String(sorter.dtype)}.`);
  if (!sameShape(sorter.shape, a.shape))
    throw shapeMismatch(
      `sorter must have the array's shape, ${shapeText(a.shape)}, not ${shapeText(sorter.shape)}.`,
    );
  return new Reader(sorter);
}

function sortedIndex(sorter: Reader, place: number, length: number): number {
  const index = sorter.number(place);
  if (index >= 0 && index < length) return index;
  throw new StridaError(
    'OUT_OF_RANGE',
    `sorter holds ${index} at index ${place}, but the array's length is ${length}.`,
  );
}

function searchInPlace(
  a: StridedArray,
  v: StridedArray,
  isRight: boolean,
  sorter: Reader | undefined,
  result: StridedArray,
): void {
  const [items, values] = [new Reader(a), new Reader(v)];
  const length = a.size;
  const areTexts = isText(a.dtype);
  // int64 meets uint64 or a float as a float, as in NumPy.
  const isWide = ({ kind, itemsize }: Dtype): boolean =>
    kind !== 'f' && itemsize === 8 && kind === a.dtype.kind;
  const areWide = isWide(a.dtype) && isWide(v.dtype);
  const places = new Uint32Array(result.buffer, result.offset, 2 * v.size);
  for (let i = 0; i < v.size; i++) {
    const value = areTexts ? 0 : values.number(i);
    let low = 0;
    for (let left = length; left > 0;) {
      const half = Math.floor(left / 2);
      const at = sorter ? sortedIndex(sorter, low + half, length) : low + half;
      const item = areTexts ? 0 : items.number(at);
      let isBefore = item < value;
      if (item === value) {
        // Integers that round to one double are so close that their low words tell them apart.
        const order = areTexts
          ? compareTexts(items, at, values, i)
          : areWide
            ? (items.lowWord(at) - values.lowWord(i)) | 0
            : 0;
        isBefore = order < 0 || (order === 0 && isRight);
      } else if (Number.isNaN(value)) isBefore = isRight || !Number.isNaN(item);
      // A product in place of a branch, which would be mispredicted half of the time.
      low += Number(isBefore) * (left - half);
      left = half;
    }
    places[2 * i] = low;
    if (low >= WORD) places[2 * i + 1] = low / WORD;
  }
}

function searchInKernel(a: StridedArray, v: StridedArray, isRight: boolean, result: StridedArray): void {
  const space = new Workspace();
  const [sorted, values] = [a.size, BLOCK_ITEMS].map((size) =>
    space.take(size, comparedDtype(a.dtype, v.dtype)),
  );
  const places = space.take(BLOCK_ITEMS, toDtype('i4'));
  sorted.load(a);
  for (const [block, target] of blocksOf([v, result])) {
    values.load(block);
    space.call.searchSorted(values.type, values.at, block.size, sorted.at, a.size, isRight, places.at);
    places.store(target);
  }
}

export function sortedPlaces(sorted: unknown, wanted: unknown, options: SearchsortedOptions = {}): unknown {
  checkOptions(options, RULES);
  const [a, v] = comparable(stridedOf(sorted), stridedOf(wanted));
  if (a.ndim !== 1)
    throw shapeMismatch(`searchsorted looks in one axis, not in the shape ${shapeText(a.shape)}.`);
  const sorter = options.sorter === undefined ? undefined : checkedSorter(options.sorter, a);
  const result = allocateStrided(v.shape, toDtype('i8'));
  const isRight = options.side === 'right';
  if (a.size === 0 || v.size === 0) return plainIfScalar(result);
  const repaysCopy = a.size <= Math.min(v.size * COPIES_PER_SEARCH, MOST_COPIED_ITEMS);
  if (repaysCopy && !sorter && isNumeric(a.dtype)) searchInKernel(a, v, isRight, result);
  else searchInPlace(a, flattened(v), isRight, sorter, result);
  return plainIfScalar(result);
}

import { checkOptions, invalidArgument, plural, quoted, rule, StridaError } from '@strida/runtime';
import { arrayOf, NDArray, viewOf, type ArrayLike, type NDArrayOf } from '../array/ndarray.ts';
import { isPacked, shapeMismatch } from '../array/shape.ts';
import { runHere, type Computation } from '../compute/computation.ts';
import { copyingAll, resultArray } from '../compute/copying.ts';
import type { Pair } from '../compute/plan-convert.ts';
import { canCast, castingRule, promoteTypes, type Casting } from '../dtype/casting.ts';
import {
  namedDtype,
  packedDtype,
  recordDtype,
  subarrayDtype,
  toDtype,
  type Dtype,
  type DtypeLike,
} from '../dtype/dtype.ts';
import { checkLimit, MAX_FIELDS } from '../dtype/layout.ts';
import { checkHasFields } from './field-names.ts';
import { commonStride, leafValueCount, leavesOf, type LeafField } from './leaves.ts';

/** Options of `structuredToUnstructured`. */
export interface UnstructuredOptions<Spec = DtypeLike> {
  /** The result's dtype. */
  dtype?: Spec;
  /** Copies even where a view would do. */
  copy?: boolean;
  /** Which conversions to allow; `'unsafe'` by default. */
  casting?: Casting;
}

/** Options of `unstructuredToStructured`. */
export interface StructuredOptions<Spec = DtypeLike> extends UnstructuredOptions<Spec> {
  /** In place of `dtype`: names for fields of the matrix's own dtype. */
  names?: readonly string[];
  /** Lays the fields out as a C struct. */
  align?: boolean;
}

const RULES = { dtype: rule.anything, copy: rule.boolean, casting: castingRule };

function checkCast(name: string, from: Dtype, to: Dtype, casting: Casting): void {
  if (casting === 'unsafe' || canCast(from, to, casting)) return;
  const message = `Field ${quoted(name)}: ${from.toString()} cannot be cast to ${to.toString()} under the rule '${casting}'.`;
  throw new StridaError('TYPE_MISMATCH', message, { column: name });
}

// Making the two dtypes costs more than converting a few thousand records.
const lastRowDtypes = new WeakMap<Dtype, { plain: Dtype; pair: [Dtype, Dtype] }>();

/** The record without its nesting, and a contiguous row as a record to match, so that one cast moves it all. */
function rowDtypes(record: Dtype, plain: Dtype): [flat: Dtype, row: Dtype] {
  const last = lastRowDtypes.get(record);
  if (last?.plain.equals(plain)) return last.pair;
  const leaves = leavesOf(record);
  const areDistinct = new Set(leaves.map((leaf) => leaf.name)).size === leaves.length;
  const fieldsOf = (dtype?: Dtype): LeafField[] =>
    leaves.map((leaf, index) => ({
      ...leaf,
      name: areDistinct ? leaf.name : `${leaf.name}#${index}`,
      dtype: subarrayDtype(dtype ?? leaf.dtype, leaf.count > 1 ? [leaf.count] : []),
    }));
  const pair: [Dtype, Dtype] = [recordDtype(fieldsOf(), record.itemsize), packedDtype(fieldsOf(plain))];
  lastRowDtypes.set(record, { plain, pair });
  return pair;
}

/** Views that match the records' values with the matrix's columns, as `[records, matrix]`. */
function matched(records: NDArray, leaves: readonly LeafField[], matrix: NDArray): Pair[] {
  const { shape } = records;
  const step = matrix.strides[shape.length];
  const over = (a: NDArray, dtype: Dtype, offset: number): NDArray =>
    new NDArray({ ...a, dtype, shape, strides: a.strides.slice(0, shape.length), offset: a.offset + offset });
  if (step === matrix.itemsize) {
    const [flat, row] = rowDtypes(records.dtype, matrix.dtype);
    return [[over(records, flat, 0), over(matrix, row, 0)]];
  }
  let column = 0;
  return leaves.flatMap(({ dtype, offset, count }) =>
    Array.from({ length: count }, (_, index): Pair => [
      over(records, dtype, offset + index * dtype.itemsize),
      over(matrix, matrix.dtype, column++ * step),
    ]),
  );
}

export function* structuredToUnstructuredSteps(
  values: NDArray,
  options: UnstructuredOptions = {},
  out?: NDArray,
): Computation<NDArray> {
  checkOptions(options, RULES);
  const records = arrayOf(values);
  checkHasFields('structuredToUnstructured', records.dtype);
  const leaves = leavesOf(records.dtype);
  if (leaves.length === 0) throw invalidArgument('These records hold no values to make a matrix of.');
  const dtype: Dtype =
    options.dtype === undefined
      ? leaves.reduce((common, leaf) => promoteTypes(common, leaf.dtype), leaves[0].dtype)
      : toDtype(options.dtype);
  if (dtype.names || dtype.subdtype || dtype.itemsize === 0)
    throw invalidArgument(
      `The matrix needs a plain dtype with a size, such as 'f8' or 'U10', not ${dtype.toString()}.`,
    );
  const shape = [...records.shape, leafValueCount(leaves)];
  const stride = options.copy || out ? undefined : commonStride(leaves, dtype);
  if (stride !== undefined)
    return viewOf(records, {
      dtype,
      shape,
      strides: [...records.strides, stride],
      offset: records.offset + leaves[0].offset,
    });
  for (const leaf of leaves) checkCast(leaf.name, leaf.dtype, dtype, options.casting ?? 'unsafe');
  const matrix = arrayOf(resultArray(shape, dtype, out));
  yield* copyingAll(matched(records, leaves, matrix).map(([fields, columns]) => [columns, fields]));
  return matrix;
}

/** Records as a matrix with one more axis. It is a view if the fields share the dtype and are evenly spaced. */
export function structuredToUnstructured(records: NDArray, options?: UnstructuredOptions): NDArray {
  return runHere(structuredToUnstructuredSteps(records, options));
}

function recordFor(matrix: NDArray, columns: number, options: StructuredOptions): Dtype {
  const { dtype: spec, names, align = false } = options;
  if (spec === undefined) {
    checkLimit('fields', columns, MAX_FIELDS);
    return namedDtype(Array<Dtype>(names?.length ?? columns).fill(matrix.dtype), names, align);
  }
  if (names) throw invalidArgument('Give dtype or names, not both.');
  const dtype = toDtype(spec);
  checkHasFields('unstructuredToStructured', dtype);
  if (align && !dtype.isalignedstruct)
    throw invalidArgument(
      'align is set, but the dtype is not aligned. Make it with dtype(spec, { align: true }).',
    );
  return dtype;
}

export function* unstructuredToStructuredSteps(
  values: ArrayLike,
  options: StructuredOptions = {},
  out?: NDArray,
): Computation<NDArray> {
  checkOptions(options, { ...RULES, names: rule.texts, align: rule.boolean });
  const matrix = arrayOf(values);
  if (matrix.ndim === 0 || matrix.dtype.names)
    throw invalidArgument('unstructuredToStructured takes plain values with at least one axis.');
  const shape = matrix.shape.slice(0, -1);
  const columns = matrix.shape[shape.length];
  const dtype = recordFor(matrix, columns, options);
  const leaves = leavesOf(dtype);
  if (leafValueCount(leaves) !== columns)
    throw shapeMismatch(
      `Each row has ${plural(columns, 'value')}, but a record holds ${leafValueCount(leaves)}.`,
    );
  const isSameBytes =
    dtype.itemsize === columns * matrix.itemsize &&
    commonStride(leaves, matrix.dtype) === matrix.itemsize &&
    isPacked(matrix.shape, matrix.strides, matrix.itemsize);
  if (isSameBytes && !options.copy && !out)
    return viewOf(matrix, { dtype, shape, strides: matrix.strides.slice(0, -1), offset: matrix.offset });
  for (const leaf of leaves) checkCast(leaf.name, matrix.dtype, leaf.dtype, options.casting ?? 'unsafe');
  const records = arrayOf(resultArray(shape, dtype, out));
  if (columns > 0) yield* copyingAll(matched(records, leaves, matrix));
  return records;
}

/** A record of each row. It is a view if the matrix is contiguous and its bytes need no change. */
export function unstructuredToStructured<const Spec extends DtypeLike = DtypeLike>(
  matrix: ArrayLike,
  options?: StructuredOptions<Spec>,
): NDArrayOf<Spec> {
  return runHere(unstructuredToStructuredSteps(matrix, options)) as NDArrayOf<Spec>;
}

import {
  checkOptions,
  invalidArgument,
  plural,
  quoted,
  rule,
  shown,
  strict,
  StridaError,
} from '@strida/runtime';
import { frombuffer, ndarray, type BufferLike } from '../array/creation.ts';
import { arrayFromValues, existingArray } from '../array/from-values.ts';
import { arrayOf, NDArray, viewAt, type ArrayLike } from '../array/ndarray.ts';
import {
  checkedShape,
  sameShape,
  shapeMismatch,
  shapeText,
  type Shape,
  type ShapeLike,
} from '../array/shape.ts';
import { runHere, type Computation } from '../compute/computation.ts';
import { copyingAll, resultArray } from '../compute/copying.ts';
import type { Pair } from '../compute/plan-convert.ts';
import { namedDtype, subarrayDtype, toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { checkLimit, MAX_FIELDS } from '../dtype/layout.ts';
import type { StorageOf, ValueOf } from '../dtype/value-of.ts';
import { checkHasFields, NAMES } from './field-names.ts';
import { asRecArray, type RecArray } from './rec-array.ts';

/** How `rec`'s functions learn the fields: from `dtype`, from `formats` and `names`, or else from the values. */
export interface RecOptions<Spec = DtypeLike> {
  /** The record type, in place of `formats`, `names`, `aligned` and `byteorder`. */
  dtype?: Spec;
  /** Such as `'i4,f8'` or `['i4', 'f8']`. */
  formats?: string | readonly DtypeLike[];
  /** Such as `'x,y'` or `['x', 'y']`. Fields past the last name are `f2`, `f3` and so on. */
  names?: string | readonly string[];
  /** Pads the fields as in a C struct. */
  aligned?: boolean;
  /** The byte order of every field. */
  byteorder?: '<' | '>' | '=' | 'little' | 'big' | 'native';
  /** The result's shape; by default that of the values. */
  shape?: ShapeLike;
}

/** Options of `rec.array`. */
export interface RecArrayOptions<Spec = DtypeLike> extends RecOptions<Spec> {
  /** The bytes before the first record in a buffer. */
  offset?: number;
  /** The bytes from one record to the next in a buffer, along each axis. */
  strides?: Shape;
  /** With `false`, an array is viewed, not copied. */
  copy?: boolean;
}

const RULES = {
  dtype: rule.anything,
  formats: {
    expects: 'a string or an array of dtypes',
    accepts: (value: unknown) => typeof value === 'string' || Array.isArray(value),
  },
  names: NAMES,
  aligned: rule.boolean,
  byteorder: rule.oneOf('<', '>', '=', 'little', 'big', 'native'),
  shape: rule.anything,
};

function named(formats: readonly Dtype[], { names = [], aligned, byteorder }: RecOptions): Dtype {
  const list = typeof names === 'string' ? names.split(',').map((name) => name.trim()) : names;
  if (list.length > formats.length)
    throw invalidArgument(`There are ${plural(list.length, 'name')} for ${plural(formats.length, 'field')}.`);
  const record = namedDtype(formats, list, aligned);
  return byteorder ? record.newbyteorder(byteorder) : record;
}

function formatList(formats: string | readonly DtypeLike[], aligned?: boolean): Dtype[] {
  if (typeof formats !== 'string') return formats.map((format) => toDtype(format, aligned));
  const parsed = toDtype(formats);
  return parsed.names ? parsed.fieldList.map((field) => field.dtype) : [parsed];
}

/** The record that the options spell out, if they do. */
function givenDtype(options: RecOptions): Dtype | undefined {
  const { dtype: spec, formats, names, aligned, byteorder } = options;
  if (spec !== undefined) {
    if ((formats ?? names ?? aligned ?? byteorder) !== undefined)
      throw invalidArgument('Give dtype, or else formats, names, aligned and byteorder, not both.');
    const dtype = toDtype(spec);
    checkHasFields('rec', dtype);
    return dtype;
  }
  if (formats === undefined) return undefined;
  return named(formatList(formats, aligned), options);
}

function listOf(arrays: ArrayLike): readonly unknown[] {
  if (Array.isArray(arrays)) return arrays;
  if (!(arrays instanceof NDArray) || arrays.ndim === 0)
    throw invalidArgument(
      `fromarrays takes a list of arrays, or a matrix with a row for each field, not ${shown(arrays)}.`,
    );
  checkLimit('fields', arrays.shape[0], MAX_FIELDS);
  return Array.from({ length: arrays.shape[0] }, (_, index) => viewAt(arrays, [index]));
}

export function* fromarraysSteps(
  arrays: ArrayLike,
  options: RecOptions = {},
  out?: NDArray,
): Computation<NDArray> {
  checkOptions(options, RULES);
  const list = listOf(arrays);
  const given = givenDtype(options);
  if (list.length === 0) throw invalidArgument('fromarrays needs at least one array.');
  if (given && given.fieldList.length !== list.length) {
    const hint =
      arrays instanceof NDArray ? ' For a matrix with a record in each row, pass its transpose, a.T.' : '';
    throw shapeMismatch(
      `There are ${plural(list.length, 'array')} for ${plural(given.fieldList.length, 'field')}.${hint}`,
    );
  }
  const columns = Array.from(
    list,
    (values, index) => existingArray(values) ?? arrayFromValues(values, given?.fieldList[index].dtype.base),
  );
  const rank = columns[0].ndim - (given?.fieldList[0].dtype.shape.length ?? 0);
  const shape = options.shape === undefined ? columns[0].shape.slice(0, rank) : checkedShape(options.shape);
  const ownTypes = columns.map((column) => column.dtype);
  const dtype = given ?? named(ownTypes, options);
  for (const [index, { name, dtype: field }] of dtype.fieldList.entries()) {
    const wanted = [...shape, ...field.shape];
    if (!sameShape(columns[index].shape, wanted))
      throw shapeMismatch(
        `The array for ${quoted(name)} has the shape ${shapeText(columns[index].shape)}, not ${shapeText(wanted)}.`,
      );
  }
  const records = arrayOf(resultArray(shape, dtype, out));
  yield* copyingAll(dtype.fieldList.map(({ name }, index): Pair => [records.field(name), columns[index]]));
  return out ?? asRecArray(records);
}

/** Records with a field for each array, or for each row of a matrix. Each field keeps its array's dtype unless told otherwise. */
function fromarrays<const Spec extends DtypeLike = DtypeLike>(
  arrays: ArrayLike,
  options?: RecOptions<Spec>,
): RecArray<ValueOf<Spec>, StorageOf<Spec>> {
  return runHere(fromarraysSteps(arrays, options as RecOptions)) as never;
}

function inferredRecords(rows: ArrayLike, options: RecOptions): NDArray {
  const list = (rows instanceof NDArray ? rows.tolist() : rows) as unknown[][];
  if (!Array.isArray(list) || !Array.isArray(list[0]))
    throw invalidArgument(
      'Without a dtype, fromrecords needs at least one row, and each row must be an array.',
    );
  const width = list[0].length;
  const ragged = list.findIndex((row) => !Array.isArray(row) || row.length !== width);
  if (ragged >= 0)
    throw new StridaError(
      'RAGGED_ROW',
      `Row ${ragged} is not an array of ${plural(width, 'value')}, as the first is.`,
    );
  const columns = list[0].map((_, index) => arrayOf(list.map((row) => row[index])));
  const types = columns.map((column) => subarrayDtype(column.dtype, column.shape.slice(1)));
  return fromarrays<DtypeLike>(columns, { dtype: named(types, options) });
}

/** Records from rows of values. Without a dtype, each field's type comes from its values. */
function fromrecords<const Spec extends DtypeLike = DtypeLike>(
  rows: ArrayLike,
  options: RecOptions<Spec> = {},
): RecArray<ValueOf<Spec>, StorageOf<Spec>> {
  checkOptions<RecOptions>(options, RULES);
  const dtype = givenDtype(options);
  const records = dtype
    ? arrayOf(arrayFromValues(rows instanceof NDArray ? rows.tolist() : rows, dtype))
    : inferredRecords(rows, options);
  return asRecArray(options.shape === undefined ? records : records.reshape(options.shape)) as never;
}

function recordsOf(
  source: ArrayLike,
  { offset, strides, copy = true, ...options }: RecArrayOptions,
): NDArray {
  const { shape } = options;
  if ((offset ?? strides) !== undefined && (Array.isArray(source) || source instanceof NDArray))
    throw invalidArgument('offset and strides apply only to a buffer.');
  if (Array.isArray(source))
    return existingArray(source[0])?.ndim
      ? fromarrays<'V'>(source, options as object)
      : fromrecords<'V'>(source, options as object);
  const dtype = givenDtype(options);
  if (source instanceof NDArray) {
    if (!dtype && (options.names ?? options.aligned ?? options.byteorder) !== undefined)
      throw invalidArgument(
        'An array is viewed through dtype or formats. To change names alone, call renameFields.',
      );
    const view: NDArray = source.view(dtype ?? source.dtype);
    checkHasFields('rec.array', view.dtype);
    const shaped = shape === undefined ? view : view.reshape(shape);
    return copy ? shaped.copy() : shaped;
  }
  if (!dtype) throw invalidArgument('rec.array needs dtype or formats, unless it is given rows or arrays.');
  if (shape !== undefined)
    return ndarray(shape, { dtype, buffer: (source ?? undefined) as BufferLike, offset, strides });
  if (source === null || strides) throw invalidArgument('rec.array needs a shape here.');
  return frombuffer(source as BufferLike, { dtype, offset });
}

/** Records from rows, a list of arrays, another array, bytes, or null and a `shape`. */
function recordArray<const Spec extends DtypeLike = DtypeLike>(
  source: ArrayLike,
  options: RecArrayOptions<Spec> = {},
): RecArray<ValueOf<Spec>, StorageOf<Spec>> {
  checkOptions<RecArrayOptions>(options, {
    ...RULES,
    offset: rule.integer(0),
    strides: rule.anything,
    copy: rule.boolean,
  });
  return asRecArray(recordsOf(source, options)) as never;
}

/** NumPy's `rec` module. */
interface Rec {
  /** Records from rows, a list of arrays, another array, bytes, or null and a `shape`. */
  array: typeof recordArray;
  /** Records with a field for each array, or for each row of a matrix. */
  fromarrays: typeof fromarrays;
  /** Records from rows of values. */
  fromrecords: typeof fromrecords;
}

/** Ways to make records whose fields are also properties. */
export const rec: Readonly<Rec> = Object.freeze({
  array: strict('rec.array', recordArray, 2),
  fromarrays: strict('rec.fromarrays', fromarrays, 2),
  fromrecords: strict('rec.fromrecords', fromrecords, 2),
});

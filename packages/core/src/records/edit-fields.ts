import {
  checkOptions,
  checkValue,
  invalidArgument,
  isRecord,
  plural,
  quoted,
  rule,
  shown,
  StridaError,
  suggestion,
  type Rule,
  type Rules,
} from '@strida/runtime';
import { asarray, zeros } from '../array/creation.ts';
import { allocateArray, arrayOf, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { unknownField } from '../array/views.ts';
import {
  namedDtype,
  packedDtype,
  recordDtype,
  subarrayDtype,
  toDtype,
  type Dtype,
  type DtypeLike,
} from '../dtype/dtype.ts';
import { checkHasFields, NAMES } from './field-names.ts';
import { asRecArray } from './rec-array.ts';

/** Options of `dropFields`, which `appendFields` and `mergeArrays` share. */
export interface ResultOptions {
  /** Gives an array with its fields as properties. */
  asrecarray?: boolean;
  /** There are no masked arrays, so this can only be false. */
  usemask?: false;
}

/** Options of the functions that put arrays of different lengths side by side. */
interface PaddingOptions extends ResultOptions {
  /** What pads the shorter arrays; -1 by default. */
  fillValue?: unknown;
}

const RESULT_RULES: Rules<ResultOptions> = {
  asrecarray: rule.boolean,
  usemask: { expects: 'false (for missing values, use a Table)', accepts: (value) => value === false },
};
const ARRAYS: Rule = { expects: 'an array of arrays', accepts: Array.isArray };

/** A field to be, with one value a row. An empty name stands for its position. */
interface FieldValues {
  name: string;
  values: NDArray;
}

function columnsOf(rows: NDArray, flatten: boolean, name: string = ''): FieldValues[] {
  if (!rows.dtype.names || rows.ndim > 1) return [{ name, values: rows }];
  return rows.dtype.names.flatMap((inner) =>
    flatten ? columnsOf(rows.field(inner), true, inner) : [{ name: inner, values: rows.field(inner) }],
  );
}

function sideBySide(
  columns: readonly FieldValues[],
  { fillValue = -1, asrecarray }: PaddingOptions,
): NDArray {
  const names = columns.map(({ name }) => name);
  const types = columns.map(({ values }) => subarrayDtype(values.dtype, values.shape.slice(1)));
  const length = columns.reduce((most, { values }) => Math.max(most, values.shape[0]), 0);
  const result = allocateArray([length], namedDtype(types, names));
  for (const [index, { values }] of columns.entries()) {
    const name = result.dtype.names![index];
    const field = result.field(name);
    field.slice(`:${values.shape[0]}`).assign(values);
    if (values.shape[0] === length) continue;
    try {
      field.slice(`${values.shape[0]}:`).assign(fillValue as ArrayLike);
    } catch (cause) {
      if (!(cause instanceof StridaError)) throw cause;
      const message = `The field ${quoted(name)} is short, and ${field.dtype.toString()} cannot hold the padding ${shown(fillValue)}. Set fillValue.`;
      throw new StridaError(cause.code, message, { column: name, cause });
    }
  }
  return asrecarray ? asRecArray(result) : result;
}

/** New records with one field for each array. */
export function mergeArrays(
  arrays: NDArray | readonly ArrayLike[],
  options: PaddingOptions & {
    /** Makes the fields of records into fields of the result. */
    flatten?: boolean;
  } = {},
): NDArray {
  checkOptions(options, { ...RESULT_RULES, fillValue: rule.anything, flatten: rule.boolean });
  const { flatten = false } = options;
  const list = (Array.isArray(arrays) ? arrays : [arrays]).map((a) => arrayOf(a).ravel());
  if (list.length === 1) {
    const [only] = list;
    const isNested = only.dtype.fieldList.some((field) => field.dtype.names);
    if (!flatten || !isNested) {
      const view = only.dtype.names ? only : only.view([['f0', only.dtype]]);
      return options.asrecarray ? asRecArray(view) : view;
    }
  }
  const columns = list.flatMap((values) =>
    flatten || values.dtype.names?.length === 1 ? columnsOf(values, flatten) : [{ name: '', values }],
  );
  return sideBySide(columns, options);
}

/** A copy with more fields: one name and its values, or an array of names and an array of columns. */
export function appendFields(
  base: ArrayLike,
  names: string | readonly string[],
  data: ArrayLike | readonly ArrayLike[],
  options: PaddingOptions & {
    /** One dtype for all the new fields, or one for each; by default the values' own. */
    dtypes?: DtypeLike | readonly DtypeLike[];
  } = {},
): NDArray {
  checkOptions(options, { ...RESULT_RULES, fillValue: rule.anything, dtypes: rule.anything });
  checkValue('The names', names, NAMES);
  if (typeof names !== 'string') checkValue('The data', data, ARRAYS);
  const [added, columns] =
    typeof names === 'string' ? [[names], [data as ArrayLike]] : [names, data as ArrayLike[]];
  const dtypes = (Array.isArray(options.dtypes) ? options.dtypes : [options.dtypes]) as DtypeLike[];
  if (columns.length !== added.length || (dtypes.length !== 1 && dtypes.length !== added.length))
    throw invalidArgument(
      `appendFields has ${plural(added.length, 'name')}, and needs as many arrays and dtypes.`,
    );
  const fresh = added.map((name, index): FieldValues => {
    const spec = dtypes[index % dtypes.length];
    const type = spec === undefined ? undefined : toDtype(spec);
    const given: NDArray = asarray(columns[index], { dtype: type?.base });
    const values = given.ndim === 0 ? given.ravel() : given;
    if (String(values.shape.slice(1)) !== String(type?.shape ?? []))
      throw invalidArgument(
        `The values of ${quoted(name)} have shape [${values.shape.join(', ')}]. Give one value a row, or a matching sub-array dtype such as '3f4' in dtypes.`,
      );
    return { name, values };
  });
  return sideBySide([...columnsOf(asarray(base).ravel(), false), ...fresh], options);
}

function namesWithin(type: Dtype): string[] {
  return type.fieldList.flatMap((field) => [field.name, ...namesWithin(field.dtype)]);
}

/** Refuses a name that no field has at any depth: one that is ignored hides a misspelling. */
function recordsWith(call: string, values: NDArray, names: Iterable<string>): NDArray {
  const records = arrayOf(values);
  checkHasFields(call, records.dtype);
  const known = new Set(namesWithin(records.dtype));
  for (const name of names) if (!known.has(name)) throw unknownField(name, suggestion(name, [...known]));
  return records;
}

function without(type: Dtype, dropped: ReadonlySet<string>): Dtype {
  const members = type.fieldList
    .filter((field) => !dropped.has(field.name))
    .map(({ name, dtype }) => ({ name, dtype: dtype.names ? without(dtype, dropped) : dtype }));
  return packedDtype(members.filter((member) => member.dtype.names?.length !== 0));
}

function copyByName(target: NDArray, source: NDArray): void {
  for (const { name, dtype } of target.dtype.fieldList) {
    if (dtype.names) copyByName(target.field(name), source.field(name));
    else target.field(name).assign(source.field(name));
  }
}

/** A packed copy without these fields, at whatever depth they are. */
export function dropFields(
  base: NDArray,
  names: string | readonly string[],
  options: ResultOptions = {},
): NDArray {
  checkOptions(options, RESULT_RULES);
  checkValue('The names', names, NAMES);
  const dropped = new Set([names].flat());
  const source = recordsWith('dropFields', base, dropped);
  const result: NDArray = zeros(source.shape, { dtype: without(source.dtype, dropped) });
  copyByName(result, source);
  return options.asrecarray ? asRecArray(result) : result;
}

function renamed(type: Dtype, names: ReadonlyMap<string, string>): Dtype {
  if (!type.names) return type;
  const fieldList = type.fieldList.map(({ name, dtype, offset }) => ({
    name: names.get(name) ?? name,
    dtype: renamed(dtype, names),
    offset,
  }));
  return recordDtype(fieldList, type.itemsize, type.isalignedstruct);
}

/** A view with fields renamed, given as `{ old: 'new' }`, at whatever depth they are. */
export function renameFields(base: NDArray, names: Readonly<Record<string, string>>): NDArray {
  checkValue('The new names', names, {
    expects: "an object such as { old: 'new' }",
    accepts: (value) =>
      isRecord(value) && !(value instanceof Map) && rule.texts.accepts(Object.values(value)),
  });
  const source = recordsWith('renameFields', base, Object.keys(names));
  return source.view(renamed(source.dtype, new Map(Object.entries(names))));
}

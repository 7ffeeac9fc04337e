import { plural, quoted, StridaError, suggestion } from '@strida/runtime';
import { cannotStore, outOfRange, toBoolean, toFloat, toInteger, toText, toTicks } from './coerce.ts';
import { subarrayDtype, type Dtype } from './dtype.ts';
import { numberToHalf } from './half.ts';

export type ScalarWriter = (view: DataView, offset: number, value: unknown) => void;

const raggedRow = (message: string): StridaError => new StridaError('RAGGED_ROW', message);

function integerWriter(type: Dtype): ScalarWriter {
  const { itemsize, isnative: little } = type;
  const least = type.kind === 'i' ? -(2 ** (8 * itemsize - 1)) : 0;
  const end = least + 2 ** (8 * itemsize);
  return (view, at, value) => {
    const whole = toInteger(value, type);
    if (whole < least || whole >= end) throw outOfRange(value, type);
    if (itemsize === 4) view.setInt32(at, Number(whole), little);
    else if (itemsize === 8) view.setBigInt64(at, BigInt(whole), little);
    else if (itemsize === 2) view.setInt16(at, Number(whole), little);
    else view.setInt8(at, Number(whole));
  };
}

/** Text that is too long is cut, as in NumPy. */
function textWriter(type: Dtype): ScalarWriter {
  const { itemsize, isnative: little } = type;
  if (type.kind === 'S') {
    return (view, at, value) => {
      const text = toText(value, type);
      if (/[\u0100-\uffff]/.test(text))
        throw cannotStore(value, type, 'S holds one byte a character; use U.');
      for (let index = 0; index < itemsize; index++)
        view.setUint8(at + index, index < text.length ? text.charCodeAt(index) : 0);
    };
  }
  return (view, at, value) => {
    const text = toText(value, type);
    for (let byte = 0, index = 0; byte < itemsize; byte += 4) {
      const code = text.codePointAt(index) ?? 0;
      view.setUint32(at + byte, code, little);
      index += code > 0xffff ? 2 : 1;
    }
  };
}

/** The items of an array, a typed array or an NDArray; undefined for one value. */
function itemsOf(value: unknown, type: Dtype): ArrayLike<unknown> | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Uint8Array && (type.kind === 'S' || (type.kind === 'V' && !type.names)))
    return undefined;
  if (ArrayBuffer.isView(value) && 'length' in value) return value as unknown as ArrayLike<unknown>;
  return 'tolist' in value && typeof value.tolist === 'function'
    ? itemsOf((value.tolist as () => unknown)(), type)
    : undefined;
}

/** The values of a record that is given as an object, in the fields' order. */
function fieldValues(row: object, { names, fields }: Dtype): unknown[] {
  const extra = Object.keys(row).find((key) => !fields![key]);
  if (extra !== undefined)
    throw new StridaError(
      'UNKNOWN_COLUMN',
      `There is no field ${quoted(extra)}. ${suggestion(extra, names!)}`,
    );
  return names!.map((name) => {
    if (Object.hasOwn(row, name) || (name in row && !(name in Object.prototype)))
      return (row as Record<string, unknown>)[name];
    throw raggedRow(`The record lacks the field ${quoted(name)}. Give every field a value.`);
  });
}

function recordWriter(type: Dtype): ScalarWriter {
  const names = type.names!;
  const writers = type.fieldList.map((field) => scalarWriter(field.dtype));

  return (view, at, value) => {
    const isRow = typeof value === 'object' && value !== null && !(value instanceof Date);
    const items = isRow ? (itemsOf(value, type) ?? fieldValues(value, type)) : undefined;
    if (items && items.length !== names.length)
      throw raggedRow(
        `The row has ${plural(items.length, 'value')}, but the dtype has ${plural(names.length, 'field')}.`,
      );
    let index = 0;
    try {
      for (; index < writers.length; index++)
        writers[index](view, at + type.fieldList[index].offset, items ? items[index] : value);
    } catch (error) {
      if (!(error instanceof StridaError)) throw error;
      throw new StridaError(error.code, `Field ${quoted(names[index])}: ${error.message}`, {
        column: names[index],
      });
    }
  };
}

/** How many axes a value has, above those that its records take. */
function rankOf(value: unknown, base: Dtype): number {
  const items = itemsOf(value, base);
  if (!items) return 0;
  if (!base.names) return 1 + rankOf(items[0], base);
  // An array is a record or a list of them; only a full nesting is read as a list.
  return Infinity;
}

function subarrayWriter(type: Dtype): ScalarWriter {
  const { base, shape } = type;
  const row = subarrayDtype(base, shape.slice(1));
  const write = scalarWriter(row);
  return (view, at, value) => {
    const items = rankOf(value, base) >= shape.length ? itemsOf(value, base) : undefined;
    if (items && items.length !== shape[0] && items.length !== 1)
      throw raggedRow(`The sub-array takes ${plural(shape[0], 'value')}, not ${items.length}.`);
    for (let index = 0; index < shape[0]; index++)
      write(view, at + index * row.itemsize, items ? items[index % items.length] : value);
  };
}

function chooseWriter(type: Dtype): ScalarWriter {
  const { itemsize, isnative: little } = type;
  if (type.names) return recordWriter(type);
  if (type.subdtype) return subarrayWriter(type);
  switch (type.kind) {
    case 'b':
      return (view, at, value) => view.setUint8(at, Number(toBoolean(value, type)));
    case 'i':
    case 'u':
      return integerWriter(type);
    case 'f':
      if (itemsize === 8) return (view, at, value) => view.setFloat64(at, toFloat(value, type), little);
      if (itemsize === 4) return (view, at, value) => view.setFloat32(at, toFloat(value, type), little);
      return (view, at, value) => view.setUint16(at, numberToHalf(toFloat(value, type)), little);
    case 'M':
      return (view, at, value) => view.setBigInt64(at, toTicks(value, type), little);
    case 'S':
    case 'U':
      return textWriter(type);
    case 'V':
      return (view, at, value) => {
        if (!(value instanceof Uint8Array) && value !== 0)
          throw cannotStore(value, type, 'Give a Uint8Array.');
        for (let index = 0; index < itemsize; index++)
          view.setUint8(at + index, value === 0 ? 0 : (value.at(index) ?? 0));
      };
  }
}

const chosen = new WeakMap<Dtype, ScalarWriter>();

/** The function that checks a JavaScript value and stores it as one element of this dtype. */
export function scalarWriter(type: Dtype): ScalarWriter {
  let write = chosen.get(type);
  if (!write) chosen.set(type, (write = chooseWriter(type)));
  return write;
}

export function writeScalar(type: Dtype, view: DataView, offset: number, value: unknown): void {
  scalarWriter(type)(view, offset, value);
}

// The class shares a file with all that builds one, because its own methods take any spelling of a dtype.

import {
  checkOptions,
  checkValue,
  invalidArgument,
  isRecord,
  makeMethodsStrict,
  plural,
  quoted,
  rule,
  shown,
  type Rule,
} from '@strida/runtime';
import { MAX_RANK, sameShape, sizeOf, type ShapeLike } from '../array/shape.ts';
import { descrOf, reprOf, strOf, type Descr } from './describe.ts';
import type { DtypeKind, PlacedField } from './kinds.ts';
import {
  checkCount,
  checkItemsize,
  checkLimit,
  leastItemsize,
  MAX_DEPTH,
  MAX_FIELDS,
  MAX_ITEMSIZE,
  placeFields,
  recordAlignment,
} from './layout.ts';
import { objectDtypeError, parseDtypeText, type ScalarParts } from './parse-text.ts';

/** One field of a record. */
export type DtypeField = PlacedField<Dtype>;

/** A record with its layout spelled out. */
export interface RecordSpec {
  /** The fields' names, in order. */
  readonly names: readonly string[];
  /** Each field's dtype. */
  readonly formats: readonly DtypeLike[];
  /** Each field's first byte; side by side by default. */
  readonly offsets?: readonly number[];
  /** The bytes in a record; by default just enough. */
  readonly itemsize?: number;
  /** Pads the fields as in a C struct. */
  readonly aligned?: boolean;
}

/** A record as `{ name: [dtype, offset] }`. Its fields come in the order of their offsets. */
export interface OffsetsSpec {
  readonly [name: string]: readonly [DtypeLike, number];
}

/**
 * Any spelling of a dtype: text, `[name, format, shape?]` entries, `[base, shape]`, a layout,
 * `{ name: [dtype, offset] }`, or a typed-array class.
 */
export type DtypeLike =
  | Dtype
  | string
  | RecordSpec
  | OffsetsSpec
  | readonly [DtypeLike, ShapeLike]
  | readonly (readonly [string, DtypeLike] | readonly [string, DtypeLike, ShapeLike])[]
  | { readonly BYTES_PER_ELEMENT: number; new (length: number): ArrayBufferView };

interface Parts extends ScalarParts {
  record?: { fieldList: readonly DtypeField[]; aligned: boolean };
  subdtype?: readonly [Dtype, readonly number[]];
}

// Registered, so that two copies of the library recognise each other's dtypes.
const BRAND = Symbol.for('strida.dtype');
const NONE: readonly never[] = Object.freeze([]);
const KIND_NAMES = { i: 'int', u: 'uint', f: 'float', S: 'bytes', U: 'str', V: 'void' };

function alignmentOf({ kind, itemsize, record, subdtype }: Parts): number {
  if (subdtype) return subdtype[0].alignment;
  if (record) return recordAlignment(record.fieldList, record.aligned);
  if (kind === 'S' || kind === 'V') return 1;
  return kind === 'U' ? 4 : itemsize;
}

function frozenField({ name, dtype, offset }: DtypeField): DtypeField {
  return Object.freeze({ name, dtype, offset });
}

/** How the bytes of one element are read. Made by `dtype()`, and immutable. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a dtype made at run time may hold anything
export class Dtype<Value = any, Stored = any> {
  /** @internal Carries the type of an element; absent at run time. */
  declare readonly valueType?: Value;
  /** NumPy's letter for the family of the type. */
  readonly kind: DtypeKind;
  /** The bytes in one element. */
  readonly itemsize: number;
  /** What a C compiler would align an element to. */
  readonly alignment: number;
  /** `=` for native (little-endian), `>` for big-endian, `|` where order means nothing. */
  readonly byteorder: '=' | '>' | '|';
  /** Whether every part is in the machine's byte order. */
  readonly isnative: boolean;
  /** The field names in order, or null if this is no record. */
  readonly names: readonly string[] | null;
  /** Each field's `[dtype, offset]` by name, or null if this is no record. */
  readonly fields: Readonly<Record<string, readonly [Dtype, number]>> | null;
  /** `[base, shape]` of a sub-array, or null. */
  readonly subdtype: readonly [Dtype, readonly number[]] | null;
  /** The shape of a sub-array; empty for any other type. */
  readonly shape: readonly number[];
  /** Whether this is a record laid out with `align`. */
  readonly isalignedstruct: boolean;
  /** @internal The unit of a datetime64, such as `'s'`; empty when it has none. */
  readonly unit: string;
  /** @internal Empty if this is no record. */
  readonly fieldList: readonly DtypeField[];

  /** @internal */
  constructor(parts: Parts) {
    const { kind, itemsize, record, subdtype } = parts;
    const ordered = kind === 'U' || (kind !== 'S' && kind !== 'V' && itemsize > 1);
    this.kind = kind;
    this.itemsize = itemsize;
    this.alignment = alignmentOf(parts);
    this.byteorder = ordered ? (parts.bigEndian ? '>' : '=') : '|';
    this.unit = parts.unit ?? '';
    this.subdtype = subdtype ? Object.freeze([subdtype[0], Object.freeze([...subdtype[1]])] as const) : null;
    this.shape = this.subdtype?.[1] ?? NONE;
    this.isalignedstruct = record?.aligned ?? subdtype?.[0].isalignedstruct ?? false;
    this.fieldList = record ? Object.freeze(record.fieldList.map(frozenField)) : NONE;
    this.names = record ? Object.freeze(this.fieldList.map((field) => field.name)) : null;
    this.fields = null;
    if (record) {
      const fields = Object.create(null) as Record<string, readonly [Dtype, number]>;
      for (const field of this.fieldList)
        fields[field.name] = Object.freeze([field.dtype, field.offset] as const);
      this.fields = Object.freeze(fields);
    }
    this.isnative =
      subdtype?.[0].isnative ??
      (this.byteorder !== '>' && this.fieldList.every((field) => field.dtype.isnative));
    Object.freeze(this);
  }

  /** `instanceof` holds for a dtype from another copy of strida too. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }

  /** The element type of a sub-array; any other type is its own base. */
  get base(): Dtype {
    return this.subdtype?.[0] ?? this;
  }

  /** The name with the width in bits, such as `float32`. */
  get name(): string {
    if (this.kind === 'b') return 'bool';
    if (this.kind === 'M') return `datetime64${this.unit && `[${this.unit}]`}`;
    return `${KIND_NAMES[this.kind]}${this.itemsize * 8 || ''}`;
  }

  /** Byte order, kind and size, such as `<f4`. */
  get str(): string {
    const size = this.kind === 'U' ? this.itemsize / 4 : this.itemsize;
    return `${this.byteorder === '=' ? '<' : this.byteorder}${this.kind}${size}${this.unit && `[${this.unit}]`}`;
  }

  /** The fields as `[name, format, shape?]`, with unnamed void entries for padding. */
  get descr(): Descr {
    return descrOf(this);
  }

  /** Whether the two read the same bytes in the same way, under the same names. */
  equals(other: DtypeLike): boolean {
    const that = toDtype(other);
    if (that === this) return true;
    return (
      this.kind === that.kind &&
      this.itemsize === that.itemsize &&
      this.byteorder === that.byteorder &&
      this.unit === that.unit &&
      this.names?.length === that.names?.length &&
      sameShape(this.shape, that.shape) &&
      (this.subdtype === null || this.base.equals(that.base)) &&
      this.fieldList.every((field, index) => {
        const same = that.fieldList[index];
        return field.name === same.name && field.offset === same.offset && field.dtype.equals(same.dtype);
      })
    );
  }

  /** The same type in another byte order: `S` swaps, `<` and `=` are little-endian, `>` is big-endian. */
  newbyteorder(order: 'S' | '<' | '>' | '=' | '|' | 'little' | 'big' | 'native' = 'S'): Dtype<Value, Stored> {
    if (!['S', '<', '>', '=', '|', 'little', 'big', 'native'].includes(order))
      throw invalidArgument(`The byte order must be 'S', '<', '>', '=' or '|', not ${shown(order)}.`);
    if (order === '|') return this;
    const { kind, itemsize, unit } = this;
    if (this.subdtype)
      return new Dtype({ kind, itemsize, subdtype: [this.base.newbyteorder(order), this.shape] });
    if (this.names) {
      const fieldList = this.fieldList.map((field) => ({ ...field, dtype: field.dtype.newbyteorder(order) }));
      return new Dtype({ kind, itemsize, record: { fieldList, aligned: this.isalignedstruct } });
    }
    const bigEndian = order === 'S' ? this.byteorder !== '>' : order === '>' || order === 'big';
    return new Dtype({ kind, itemsize, unit, bigEndian });
  }

  /** As Python's `str` shows it. */
  toString(): string {
    return strOf(this);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return reprOf(this);
  }
}

makeMethodsStrict(Dtype.prototype, { newbyteorder: 1 });
Object.defineProperty(Dtype.prototype, BRAND, { value: true });

// Counted through nested records, since a few that share a dtype can stand for billions of fields.
const extents = new WeakMap<Dtype, { depth: number; fields: number }>();

/** A record with the given layout, checked. */
export function recordDtype(
  fieldList: readonly DtypeField[],
  itemsize: number,
  aligned: boolean = false,
): Dtype {
  checkItemsize(itemsize);
  const seen = new Set<string>();
  const extent = { depth: 1, fields: fieldList.length };
  for (const { name, dtype, offset } of fieldList) {
    if (seen.has(name)) throw invalidArgument(`The field ${quoted(name)} occurs more than once. Rename one.`);
    seen.add(name);
    if (offset + dtype.itemsize > itemsize)
      throw invalidArgument(
        `The field ${quoted(name)} ends at byte ${offset + dtype.itemsize}, past the itemsize of ${itemsize}.`,
      );
    if (aligned && offset % dtype.alignment !== 0)
      throw invalidArgument(
        `With align, the offset of ${quoted(name)} must be a multiple of ${dtype.alignment}, not ${offset}.`,
      );
    const inner = extents.get(dtype.base);
    extent.depth = Math.max(extent.depth, 1 + (inner?.depth ?? 0));
    extent.fields += inner?.fields ?? 0;
  }
  checkLimit('fields', extent.fields, MAX_FIELDS);
  checkLimit('levels of nesting', extent.depth, MAX_DEPTH);
  const alignment = recordAlignment(fieldList, aligned);
  if (itemsize % alignment !== 0)
    throw invalidArgument(`With align, itemsize must be a multiple of ${alignment}, not ${itemsize}.`);
  const record = new Dtype({ kind: 'V', itemsize, record: { fieldList, aligned } });
  extents.set(record, extent);
  return record;
}

/** A record of the given fields, side by side. */
export function packedDtype(
  members: readonly { name: string; dtype: Dtype }[],
  aligned: boolean = false,
): Dtype {
  const fieldList = placeFields(members, aligned);
  return recordDtype(fieldList, leastItemsize(fieldList, aligned), aligned);
}

/** The same from the fields' dtypes. A field with no name is called by its position: `f0`, `f1` and so on. */
export function namedDtype(types: readonly Dtype[], names: readonly string[] = [], aligned?: boolean): Dtype {
  const members = types.map((dtype, index) => ({ name: names[index] || `f${index}`, dtype }));
  return packedDtype(members, aligned);
}

/** A sub-array. One of sub-arrays becomes a single one with both shapes. */
export function subarrayDtype(element: Dtype, outer: readonly unknown[]): Dtype {
  if (outer.length === 0) return element;
  checkLimit('sub-array dimensions', outer.length + element.shape.length, MAX_RANK);
  const shape = [...outer, ...element.shape] as number[];
  for (const length of shape) checkCount('A length in the shape of a sub-array', length);
  checkLimit('sub-array items', sizeOf(shape.map((length) => length || 1)), MAX_ITEMSIZE);
  const itemsize = sizeOf(shape) * element.base.itemsize;
  checkItemsize(itemsize);
  return new Dtype({ kind: 'V', itemsize, subdtype: [element.base, shape] });
}

const LIST: Rule = { expects: 'an array', accepts: Array.isArray };
const CACHED_TEXTS = 512;
const cache = new Map<string, Dtype>();

function buildFromText(text: string, align: boolean): Dtype {
  const { items, isRecord } = parseDtypeText(text);
  const types = items.map(({ scalar, shape }) => subarrayDtype(new Dtype(scalar), shape));
  return isRecord ? namedDtype(types, [], align) : types[0];
}

function fromText(text: string, align: boolean): Dtype {
  if (align) return buildFromText(text, true);
  let parsed = cache.get(text);
  if (parsed === undefined) {
    parsed = buildFromText(text, false);
    if (cache.size === CACHED_TEXTS) cache.clear();
    if (text.length < 256) cache.set(text, parsed);
  }
  return parsed;
}

function withShape(base: Dtype, shape: unknown): Dtype {
  if (Array.isArray(shape)) return subarrayDtype(base, shape);
  checkCount('The shape of a sub-array', shape);
  // As in NumPy, ['U', 10] is 'U10'.
  const unsized = base.itemsize === 0 && !base.names && !base.subdtype;
  return unsized ? fromText(`${base.str.slice(0, 2)}${shape}`, false) : subarrayDtype(base, [shape]);
}

const isPlaced = (entry: unknown): entry is OffsetsSpec[string] =>
  Array.isArray(entry) && entry.length === 2 && typeof entry[1] === 'number';

/** A field may be called `names` or `formats`, so the values tell the two kinds of object apart. */
function isLayout(spec: object): spec is RecordSpec {
  const { names, formats } = spec as Record<string, unknown>;
  return [names, formats].some((list) => list !== undefined && !isPlaced(list));
}

function layoutOfOffsets(spec: Record<string, unknown>): RecordSpec {
  checkValue('A dtype', spec, rule.record);
  const fields = Object.entries(spec).map(([name, entry]) => {
    if (isPlaced(entry)) return { name, format: entry[0], offset: entry[1] };
    throw invalidArgument(
      `The field ${quoted(name)} of the dtype must be [format, offset], not ${shown(entry)}. For fields side by side, give a list of [name, format].`,
    );
  });
  fields.sort((a, b) => a.offset - b.offset);
  return {
    names: fields.map(({ name }) => name),
    formats: fields.map(({ format }) => format),
    offsets: fields.map(({ offset }) => offset),
  };
}

/** Parses one spec, counting fields as it goes so that a cyclic or vast one stops early. */
class SpecParser {
  private fields = 0;

  parse(spec: unknown, align: boolean, depth: number): Dtype {
    if (typeof spec === 'string') return fromText(spec, align);
    if (spec instanceof Dtype) return spec;
    checkLimit('levels of nesting', depth, 2 * MAX_DEPTH);
    if (Array.isArray(spec)) {
      const [base, shape] = spec as unknown[];
      const isShape = Array.isArray(shape)
        ? shape.every((n) => typeof n === 'number')
        : typeof shape === 'number';
      if (spec.length === 2 && isShape) return withShape(this.parse(base, align, depth + 1), shape);
      return this.fromEntries(spec, align, depth);
    }
    if (isRecord(spec)) return this.fromLayout(isLayout(spec) ? spec : layoutOfOffsets(spec), align, depth);
    if (spec === Object) throw objectDtypeError();
    const typed =
      typeof spec === 'function' && /^(?:Big)?((?:Int|Uint|Float)\d+)(?:Clamped)?Array$/.exec(spec.name);
    if (typed) return fromText(typed[1].toLowerCase(), false);
    throw invalidArgument(
      `A dtype is text such as 'f4', a list of [name, format], { names, formats } or { name: [format, offset] }, not ${shown(spec)}.`,
    );
  }

  private fromEntries(entries: unknown[], align: boolean, depth: number): Dtype {
    checkLimit('fields', (this.fields += entries.length), MAX_FIELDS);
    const members = Array.from(entries, (entry, index) => {
      if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3 || typeof entry[0] !== 'string')
        throw invalidArgument(
          `Field ${index} of the dtype must be [name, format] or [name, format, shape], not ${shown(entry)}.`,
        );
      const base = this.parse(entry[1], align, depth + 1);
      return { name: entry[0] || `f${index}`, dtype: entry.length === 3 ? withShape(base, entry[2]) : base };
    });
    return packedDtype(members, align);
  }

  private fromLayout(spec: RecordSpec, align: boolean, depth: number): Dtype {
    checkOptions(spec, {
      names: rule.texts,
      formats: LIST,
      offsets: LIST,
      itemsize: rule.integer(0),
      aligned: rule.boolean,
    });
    const { names, formats, offsets, aligned = align } = spec;
    checkValue('names', names, rule.texts);
    checkValue('formats', formats, LIST);
    checkLimit('fields', (this.fields += names.length), MAX_FIELDS);
    for (const [noun, list] of Object.entries({ format: formats, offset: offsets })) {
      if (list && list.length !== names.length)
        throw invalidArgument(
          `The dtype has ${plural(names.length, 'name')} but ${plural(list.length, noun)}.`,
        );
    }
    const members = Array.from(names, (name, index) => ({
      name,
      dtype: this.parse(formats[index], aligned, depth + 1),
    }));
    const fieldList = offsets
      ? members.map((member, index) => {
          checkCount('An offset', offsets[index]);
          return { ...member, offset: offsets[index] };
        })
      : placeFields(members, aligned);
    return recordDtype(fieldList, spec.itemsize ?? leastItemsize(fieldList, aligned), aligned);
  }
}

/** The dtype for any spelling. */
export function toDtype(spec: DtypeLike, align: boolean = false): Dtype {
  if (spec instanceof Dtype) return spec;
  return typeof spec === 'string' ? fromText(spec, align) : new SpecParser().parse(spec, align, 0);
}

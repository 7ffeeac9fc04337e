import { invalidArgument, makeMethodsStrict, shown } from '@strida/runtime';
import { descrOf, reprOf, strOf, type Descr } from './describe.ts';
import { dtype, type DtypeLike } from './parse.ts';

/** Bool, signed, unsigned, float, bytes, Unicode text, void (records and sub-arrays too), datetime64. */
export type DtypeKind = 'b' | 'i' | 'u' | 'f' | 'S' | 'U' | 'V' | 'M';

/** One field of a record. */
export interface DtypeField {
  readonly name: string;
  readonly dtype: Dtype;
  readonly offset: number;
}

interface Parts {
  kind: DtypeKind;
  itemsize: number;
  bigEndian?: boolean;
  unit?: string;
  record?: { fieldList: readonly DtypeField[]; aligned: boolean };
  subdtype?: readonly [Dtype, readonly number[]];
}

// Registered, so that two copies of the library recognise each other's dtypes.
const BRAND = Symbol.for('strida.dtype');
const NONE: readonly never[] = Object.freeze([]);
const KIND_NAMES = { i: 'int', u: 'uint', f: 'float', S: 'bytes', U: 'str', V: 'void' };

function alignmentOf({ kind, itemsize, record, subdtype }: Parts): number {
  if (subdtype) return subdtype[0].alignment;
  if (record?.aligned)
    return record.fieldList.reduce((most, field) => Math.max(most, field.dtype.alignment), 1);
  if (kind === 'S' || kind === 'V') return 1;
  return kind === 'U' ? 4 : itemsize;
}

/** How the bytes of one element are read. Made by `dtype()`, and immutable. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a dtype made at run time may hold anything
export class Dtype<Value = any> {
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
    this.fieldList = record
      ? Object.freeze(
          record.fieldList.map(({ name, dtype, offset }) => Object.freeze({ name, dtype, offset })),
        )
      : NONE;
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
    const that: Dtype = dtype(other);
    if (that === this) return true;
    return (
      this.kind === that.kind &&
      this.itemsize === that.itemsize &&
      this.byteorder === that.byteorder &&
      this.unit === that.unit &&
      this.names?.length === that.names?.length &&
      this.shape.length === that.shape.length &&
      this.shape.every((length, axis) => length === that.shape[axis]) &&
      (this.subdtype === null || this.base.equals(that.base)) &&
      this.fieldList.every((field, index) => {
        const twin = that.fieldList[index];
        return field.name === twin.name && field.offset === twin.offset && field.dtype.equals(twin.dtype);
      })
    );
  }

  /** The same type in another byte order: `S` swaps, `<` and `=` are little-endian, `>` is big-endian. */
  newbyteorder(order: 'S' | '<' | '>' | '=' | '|' | 'little' | 'big' | 'native' = 'S'): Dtype<Value> {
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

/* eslint-disable @typescript-eslint/no-explicit-any -- what is not known until run time must stay usable */
// Types only: which typed array holds a dtype's items. `number` alone cannot tell float32 from int8.

export interface TypedArrays {
  int8: Int8Array;
  int16: Int16Array;
  int32: Int32Array;
  int64: BigInt64Array;
  uint8: Uint8Array;
  uint16: Uint16Array;
  uint32: Uint32Array;
  uint64: BigUint64Array;
  float32: Float32Array;
  float64: Float64Array;
}

// The keys are optional, and one is common to all, so that any of these may be assigned to any other and
// `a = a.astype('f4')` compiles. None is another's subtype, so a list of different arrays keeps every type.
/** Marks an array's type with the typed array that `toTypedArray` gives. A record's mark has one for each field. */
export type StoredAs<Name extends keyof TypedArrays> = { readonly [Key in Name | 'stored']?: true };

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;

/** The typed array for a mark. Where the mark is `any`, that is every one, unless the values are booleans. */
export type TypedArrayFor<Value, Stored> = TypedArrays[KeysOfAny<Stored> &
  (Value extends boolean ? 'uint8' : keyof TypedArrays)];

/** The mark of one field of a record. */
export type FieldStorage<Stored, Name> =
  Stored extends Record<Name & string, infer Field> ? (unknown extends Field ? any : Field) : any;

/** The name of the dtype whose items a typed array holds. */
export type NameOfTypedArray<Values> = Values extends Uint8ClampedArray
  ? 'uint8'
  : { [Name in keyof TypedArrays]: Values extends TypedArrays[Name] ? Name : never }[keyof TypedArrays];

/** The spellings of each, in the terms of parse-text.ts. Booleans are bytes, dates are counts, and float16 is widened. */
interface Spellings {
  int8: 'i1' | 'b' | 'byte';
  int16: 'i2' | 'h' | 'short';
  int32: 'i4' | 'i' | 'intc';
  int64: 'i8' | 'l' | 'q' | 'p' | 'int' | 'intp' | 'long' | `${'M' | 'datetime64'}${string}`;
  uint8: 'u1' | 'B' | 'ubyte' | '?' | 'b1' | 'bool';
  uint16: 'u2' | 'H' | 'ushort';
  uint32: 'u4' | 'I' | 'uintc';
  uint64: 'u8' | 'L' | 'Q' | 'P' | 'uint' | 'uintp' | 'ulong';
  float32: 'f4' | 'f' | 'single' | 'f2' | 'e' | 'half' | 'float16';
  float64: 'f8' | 'd' | 'double' | 'float';
}

/** The name of the typed array's dtype for a code such as `'f4'`; never for text and void. */
export type StorageName<Code> = {
  [Name in keyof Spellings]: Code extends Name | Spellings[Name] ? Name : never;
}[keyof Spellings];

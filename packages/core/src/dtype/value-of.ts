import type { Dtype } from './dtype.ts';
import type { NameOfTypedArray, StorageName, StoredAs } from './storage.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what is not known until run time must stay usable
type Unknown = any;
type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type Bare<Text> = Text extends `${' ' | '<' | '>' | '=' | '|'}${infer Rest}`
  ? Bare<Rest>
  : Text extends `${infer Rest} `
    ? Bare<Rest>
    : Text;
type Uncounted<Text> = Text extends `${Digit}${infer Rest}` ? Uncounted<Rest> : Bare<Text>;
type DateUnit = 'Y' | 'M' | 'W' | 'D' | 'h' | 'm' | 's' | 'ms' | 'us';

type ScalarValue<Code> = Code extends '?' | 'b1' | 'bool'
  ? boolean
  : Code extends `${'S' | 'U'}${string}` | 'str' | 'bytes' | 'c'
    ? string
    : Code extends `V${string}` | 'void'
      ? Uint8Array
      : Code extends `${'M8' | 'datetime64'}[${infer Unit}]`
        ? (Unit extends DateUnit ? Date : bigint) | null
        : Code extends 'M' | 'M8' | 'datetime64'
          ? Date | bigint | null
          : [Extract<StorageName<Code>, 'int64' | 'uint64'>] extends [never]
            ? number
            : bigint;

/**
 * What is asked of a spec. An array absorbs a sub-array dtype into its shape, so only the value of a `'field'`
 * keeps it.
 */
type Asked = 'item' | 'field' | 'storage';
type OfField<What> = What extends 'storage' ? What : 'field';

type OfScalar<Code, What> = What extends 'storage'
  ? [StorageName<Code>] extends [never]
    ? Unknown
    : StoredAs<StorageName<Code>>
  : ScalarValue<Code>;

type OfItem<Text, What> = Text extends `${Digit}${string}`
  ? Uncounted<Text> extends 'S' | 'U'
    ? OfScalar<'U', What>
    : What extends 'field'
      ? Unknown
      : OfScalar<Uncounted<Text>, What>
  : OfScalar<Text, What>;

type CommaFields<
  Text,
  What,
  Seen extends unknown[] = [],
  Fields = unknown,
> = Text extends `${infer Head},${infer Rest}`
  ? CommaFields<Rest, What, [...Seen, Head], Fields & Record<`f${Seen['length']}`, OfItem<Bare<Head>, What>>>
  : Bare<Text> extends ''
    ? Fields
    : Fields & Record<`f${Seen['length']}`, OfItem<Bare<Text>, What>>;

type Flat<Fields> = { [Name in keyof Fields]: Fields[Name] } & {};

type OfText<Text, What> = string extends Text
  ? Unknown
  : Text extends `${string}(${string}`
    ? Unknown
    : Text extends `${string},${string}`
      ? Flat<CommaFields<Text, OfField<What>>>
      : OfItem<Bare<Text>, What>;

type OfEntry<Entry, What> = Entry extends readonly [string, infer Format]
  ? OfSpec<Format, What>
  : Entry extends readonly [string, infer Format, unknown]
    ? OfSubarray<Format, What>
    : Unknown;

type OfSubarray<Base, What> = What extends 'field' ? Unknown : OfSpec<Base, What>;

type OfLayout<Names extends readonly string[], Formats, What> = string extends Names[number]
  ? Unknown
  : {
      -readonly [At in keyof Names & `${number}` as Names[At] & string]: At extends keyof Formats
        ? OfSpec<Formats[At], What>
        : Unknown;
    };

type OfOffsets<Spec, What> = string extends keyof Spec
  ? Unknown
  : {
      -readonly [Name in keyof Spec as `${Name & (string | number)}`]: Spec[Name] extends readonly [
        infer Format,
        number,
      ]
        ? OfSpec<Format, What>
        : Unknown;
    };

type OfSpec<Spec, What> = Spec extends string
  ? OfText<Spec, What>
  : Spec extends Dtype<infer Value, infer Stored>
    ? What extends 'storage'
      ? Stored
      : Value
    : Spec extends readonly [infer Base, number | readonly number[]]
      ? OfSubarray<Base, What>
      : Spec extends readonly (readonly [string, ...unknown[]])[]
        ? '' extends Spec[number][0]
          ? Unknown
          : { [Entry in Spec[number] as Entry[0]]: OfEntry<Entry, OfField<What>> }
        : Spec extends { names: infer Names extends readonly string[]; formats: infer Formats }
          ? OfLayout<Names, Formats, OfField<What>>
          : Spec extends { readonly BYTES_PER_ELEMENT: number; readonly prototype: infer Values }
            ? OfScalar<NameOfTypedArray<Values>, What>
            : OfOffsets<Spec, OfField<What>>;

type Of<Spec, What extends Asked> = string extends Spec ? Unknown : OfSpec<Spec, What>;

/** The JavaScript value of one element of a dtype written as a literal; `any` for one made at run time. */
export type ValueOf<Spec> = Of<Spec, 'item'>;

/** Which typed array holds the items of a dtype written as a literal; `any` for one made at run time. */
export type StorageOf<Spec> = Of<Spec, 'storage'>;

/** The names of a record's fields; any string where the dtype is not a literal. */
export type FieldName<Value> = 0 extends 1 & Value ? string : Extract<keyof Value, string>;

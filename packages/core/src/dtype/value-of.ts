import type { Dtype } from './dtype.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what is not known until run time must stay usable
type Unknown = any;
type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type Bare<Text> = Text extends `${' ' | '<' | '>' | '=' | '|'}${infer Rest}`
  ? Bare<Rest>
  : Text extends `${infer Rest} `
    ? Bare<Rest>
    : Text;
type Uncounted<Text> = Text extends `${Digit}${infer Rest}` ? Uncounted<Rest> : Bare<Text>;
type Wide =
  'i8' | 'u8' | 'l' | 'L' | 'q' | 'Q' | 'p' | 'P' | `${'' | 'u'}${'int64' | 'int' | 'intp' | 'long'}`;
type DateUnit = 'Y' | 'M' | 'W' | 'D' | 'h' | 'm' | 's' | 'ms' | 'us';

type ScalarValue<Code> = Code extends '?' | 'b1' | 'bool'
  ? boolean
  : Code extends Wide
    ? bigint
    : Code extends `${'S' | 'U'}${string}` | 'str' | 'bytes' | 'c'
      ? string
      : Code extends `V${string}` | 'void'
        ? Uint8Array
        : Code extends `${'M8' | 'datetime64'}[${infer Unit}]`
          ? (Unit extends DateUnit ? Date : bigint) | null
          : Code extends 'M' | 'M8' | 'datetime64'
            ? Date | bigint | null
            : number;

/** An array absorbs a sub-array dtype into its shape, so only a field keeps it: `Shaped` says which is meant. */
type ItemValue<Text, Shaped> = Text extends `${Digit}${string}`
  ? Uncounted<Text> extends 'S' | 'U'
    ? string
    : Shaped extends true
      ? Unknown
      : ScalarValue<Uncounted<Text>>
  : ScalarValue<Text>;

type CommaFields<
  Text,
  Seen extends unknown[] = [],
  Fields = unknown,
> = Text extends `${infer Head},${infer Rest}`
  ? CommaFields<Rest, [...Seen, Head], Fields & Record<`f${Seen['length']}`, ItemValue<Bare<Head>, true>>>
  : Bare<Text> extends ''
    ? Fields
    : Fields & Record<`f${Seen['length']}`, ItemValue<Bare<Text>, true>>;

type Flat<Fields> = { [Name in keyof Fields]: Fields[Name] } & {};

type TextValue<Text, Shaped> = string extends Text
  ? Unknown
  : Text extends `${string}(${string}`
    ? Unknown
    : Text extends `${string},${string}`
      ? Flat<CommaFields<Text>>
      : ItemValue<Bare<Text>, Shaped>;

type EntryValue<Entry> = Entry extends readonly [string, infer Format] ? SpecValue<Format, true> : Unknown;

type LayoutValue<Names extends readonly string[], Formats> = string extends Names[number]
  ? Unknown
  : {
      -readonly [At in keyof Names & `${number}` as Names[At] & string]: At extends keyof Formats
        ? SpecValue<Formats[At], true>
        : Unknown;
    };

type SpecValue<Spec, Shaped> = Spec extends string
  ? TextValue<Spec, Shaped>
  : Spec extends Dtype<infer Value>
    ? Value
    : Spec extends readonly [infer Base, number | readonly number[]]
      ? Shaped extends true
        ? Unknown
        : SpecValue<Base, false>
      : Spec extends readonly (readonly [string, ...unknown[]])[]
        ? '' extends Spec[number][0]
          ? Unknown
          : { [Entry in Spec[number] as Entry[0]]: EntryValue<Entry> }
        : Spec extends { names: infer Names extends readonly string[]; formats: infer Formats }
          ? LayoutValue<Names, Formats>
          : Spec extends BigInt64ArrayConstructor | BigUint64ArrayConstructor
            ? bigint
            : number;

/** The JavaScript value of one element of a dtype written as a literal; `any` for one made at run time. */
export type ValueOf<Spec> = string extends Spec ? Unknown : SpecValue<Spec, false>;

// What the compiler can tell of an expression's type. Where it cannot, the type is any column type.
import type { ColumnType, DecimalType, Schema } from '@strida/columns';

/** An expression's type, or the way to it from a schema. */
export type TypeRule =
  | ColumnType
  | { col: string }
  | { sum: TypeRule }
  | { rounded: TypeRule }
  // An open pair of integers and number literals may still become a decimal, by meeting one.
  | { either: [TypeRule, TypeRule]; isOpen?: boolean }
  | { literal: unknown }
  | { withClock: TypeRule };

export type RuleOf<Value> = Value extends { readonly '~type': infer Rule extends TypeRule }
  ? Rule
  : { literal: Value };

/** The type in which `Rule` and all of these meet. */
export type CommonRule<Values, Rule extends TypeRule> = Values extends [infer First, ...infer Rest]
  ? CommonRule<Rest, { either: [Rule, RuleOf<First>]; isOpen: Rest extends [] ? false : true }>
  : Values extends (infer Each)[]
    ? [Each] extends [never]
      ? Rule
      : { either: [Rule, RuleOf<Each>] }
    : never;

type SumOf<Type> = Type extends 'float32' | 'float64'
  ? 'float64'
  : Type extends `uint${string}`
    ? 'uint64'
    : Type extends `decimal(${number},${infer Scale extends number})`
      ? `decimal(38,${Scale})`
      : 'int64';
/** The compiler does not count a computed decimal's digits. */
type Rounded<Type> = Type extends DecimalType ? DecimalType : Type;
type WithClock<Type> = Type extends 'date' ? 'timestamp' : Type;

type WideInteger = 'int64' | 'uint64';
type Narrow = 'int8' | 'int16' | 'int32' | 'uint8' | 'uint16' | 'uint32' | 'float32' | 'float64';

type LiteralType<Value> = Value extends string
  ? 'string'
  : Value extends boolean
    ? 'bool'
    : Value extends bigint
      ? WideInteger
      : Value extends Date
        ? 'timestamptz'
        : Value extends number
          ? number extends Value
            ? Narrow | WideInteger
            : `${Value}` extends `${bigint}`
              ? 'int32'
              : 'float64'
          : never;

type BesideDecimal<Value> = Value extends number | bigint | `${number}`
  ? DecimalType
  : DecimalType | 'string';

type Beside<Type, Value> = Value extends null
  ? Type
  : Type extends DecimalType
    ? BesideDecimal<Value>
    : Value extends number
      ? Type extends 'float32' | 'float64'
        ? Type
        : LiteralType<Value> extends 'int32'
          ? Type
          : LiteralType<Value> extends 'float64'
            ? 'float64'
            : Type | 'float64'
      : Value extends bigint
        ? Type | WideInteger
        : Type;

type DecimalWith<Other> = Other extends 'float32' | 'float64'
  ? 'float64'
  : Other extends 'string'
    ? Other
    : DecimalType;

type Common<A, B> = A extends DecimalType
  ? DecimalWith<B>
  : B extends DecimalType
    ? DecimalWith<A>
    : A extends B
      ? A
      : 'float64' extends A | B
        ? 'float64'
        : A | B | ([A | B] extends [Narrow | WideInteger] ? 'int64' | 'float64' : never);

type IsExact<S extends Schema, Rule> = Rule extends { literal: number | bigint | null }
  ? true
  : Rule extends { either: [infer A, infer B]; isOpen: true }
    ? IsExact<S, A> | IsExact<S, B>
    : TypeIn<S, Rule> extends `${'' | 'u'}int${number}`
      ? true
      : false;

/** The type that `Rule` has beside `Other`. */
type Meeting<S extends Schema, Rule, Own, Other> = Other extends DecimalType
  ? Own extends 'float64'
    ? IsExact<S, Rule> extends true
      ? DecimalType
      : Own
    : Own
  : Own;

type Met<S extends Schema, A, B, OfA = TypeIn<S, A>, OfB = TypeIn<S, B>> = OfA extends unknown
  ? OfB extends unknown
    ? Common<Meeting<S, A, OfA, OfB>, Meeting<S, B, OfB, OfA>>
    : never
  : never;

type Either<S extends Schema, A, B> = B extends { literal: infer Value }
  ? A extends { literal: unknown }
    ? TypeIn<S, A> | TypeIn<S, B>
    : Beside<TypeIn<S, A>, Value>
  : A extends { literal: infer Value }
    ? Beside<TypeIn<S, B>, Value>
    : Met<S, A, B>;

type Resolved<S extends Schema, Rule> = Rule extends ColumnType
  ? Rule
  : Rule extends { col: infer Name }
    ? Name extends keyof S
      ? S[Name]
      : ColumnType
    : Rule extends { literal: infer Value }
      ? LiteralType<Value>
      : Rule extends { sum: infer Of }
        ? SumOf<TypeIn<S, Of>>
        : Rule extends { rounded: infer Of }
          ? Rounded<TypeIn<S, Of>>
          : Rule extends { either: [infer A, infer B] }
            ? Either<S, A, B>
            : Rule extends { withClock: infer Of }
              ? WithClock<TypeIn<S, Of>>
              : ColumnType;

export type TypeIn<S extends Schema, Rule> = TypeRule extends Rule
  ? ColumnType
  : Extract<Resolved<S, Rule>, ColumnType>;

// Schemas as the compiler derives them from others.
import type { Schema } from '@strida/columns';

export type Flat<S> = { [Name in keyof S]: S[Name] } extends infer Merged extends Schema ? Merged : never;
export type Selected<S extends Schema, Names extends string> = Flat<{ [Name in Names]: S[Name] }>;
export type Dropped<S, Names> = Flat<{
  [Name in keyof S as string extends Name ? Name : Name extends Names ? never : Name]: S[Name];
}>;
export type Renamed<S, Names> = Flat<{
  [Name in keyof S as Name extends keyof Names ? Names[Name] & string : Name]: S[Name];
}>;

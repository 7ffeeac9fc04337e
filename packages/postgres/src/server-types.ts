// A table's column types, down to the built-in ones that they are made of.

export type ServerType =
  | {
      readonly form: 'plain';
      /** The built-in type's name; empty for a type that is not built in. */
      readonly base: string;
      /** The server's `typmod`: a length, a precision or a scale, or -1. */
      readonly modifier: number;
    }
  /** A composite has a part for each field, a multirange has its range, and the others have their element. */
  | { readonly form: 'array' | 'composite' | 'range' | 'multirange'; readonly parts: readonly ServerType[] };

/** A column of the server's table. */
export interface ServerColumn {
  readonly name: string;
  /** The type as it was declared. */
  readonly declared: string;
  /** Beneath any domains. */
  readonly type: ServerType;
}

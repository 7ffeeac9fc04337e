/** Bool, signed, unsigned, float, bytes, Unicode text, void (records and sub-arrays too), datetime64. */
export type DtypeKind = 'b' | 'i' | 'u' | 'f' | 'S' | 'U' | 'V' | 'M';

/** What describing and laying out need of a dtype, without the class. */
export interface DtypeFacts {
  readonly kind: DtypeKind;
  readonly itemsize: number;
  readonly alignment: number;
  readonly isnative: boolean;
  readonly isalignedstruct: boolean;
  readonly name: string;
  readonly str: string;
  readonly names: readonly string[] | null;
  readonly fieldList: readonly PlacedField[];
  readonly subdtype: object | null;
  readonly base: DtypeFacts;
  readonly shape: readonly number[];
}

export interface PlacedField<Type = DtypeFacts> {
  readonly name: string;
  readonly dtype: Type;
  readonly offset: number;
}

/** A boolean, an integer or a float. */
export function isNumeric({ kind }: DtypeFacts): boolean {
  return 'biuf'.includes(kind);
}

export function isText({ kind }: DtypeFacts): boolean {
  return kind === 'S' || kind === 'U';
}

/** `'S'` or `'U'` alone, which takes its length from the values. */
export function isOpenText(type: DtypeFacts): boolean {
  return type.itemsize === 0 && isText(type);
}

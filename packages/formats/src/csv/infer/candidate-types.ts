// A column's type is the first of its candidates that every cell fits. Its choice, an index into that list, only goes
// up, and a block that was parsed on a lower one is parsed again, so the order in which chunks finish changes nothing.
import { isFloat, kindOf, type ColumnType, type TypeMapping } from '@strida/columns';
import type { ColumnTest } from '@strida/engine';
import { Evidence } from '@strida/kernels';
import type { Dialect } from '../dialect.ts';
import type { CsvOptions } from '../options.ts';

/** A type, and one way of writing it. */
export interface CandidateType {
  readonly type: ColumnType;
  /** Fits only empty cells, and stores nothing. */
  readonly isBlank?: boolean;
  /** The user named the type. */
  readonly isGiven?: boolean;
  /** The user named the convention, so no cell has to prove it. */
  readonly isCertain?: boolean;
  /** A decimal comma where commas also part the cells: "1,5" may be a list. */
  readonly isSurprising?: boolean;
  readonly decimal?: '.' | ',';
  readonly thousands?: string;
  readonly dayFirst?: boolean;
  /** Its cells are parsed as floats, but stored as the text of their digits. */
  readonly isDigits?: boolean;
  /** Evidence that rules this candidate out, although every cell parses. */
  readonly refutedBy?: number;
}

/** One column's candidates, in the order in which they are tried. */
export type Candidates = readonly CandidateType[];

type Conventions = Pick<CsvOptions, 'decimal' | 'thousands' | 'dateOrder'> & { likelyDecimal: '.' | ',' };
type NumberStyle = Pick<CandidateType, 'decimal' | 'thousands' | 'isCertain'>;

const TEXT: CandidateType = { type: 'string' };

/** The ways of writing numbers that the options allow, the likeliest first. */
function numberStyles({ decimal, thousands, likelyDecimal }: Conventions): NumberStyle[] {
  const named = decimal ?? (thousands === '.' ? ',' : thousands === ',' ? '.' : undefined);
  const marks = named ? [named] : likelyDecimal === '.' ? (['.', ','] as const) : ([',', '.'] as const);
  return marks.flatMap((mark): NumberStyle[] => {
    const isCertain = named !== undefined || Boolean(thousands);
    const style = { decimal: mark, thousands: thousands ?? 'any', isCertain };
    return mark === '.' && thousands === undefined ? [{}, style] : [style];
  });
}

function timeCandidates(type: ColumnType, { dateOrder }: Conventions): Candidates {
  if (dateOrder) return [{ type, dayFirst: dateOrder === 'dmy', isCertain: true }];
  return [
    { type, dayFirst: false, refutedBy: Evidence.dayFirst },
    { type, dayFirst: true },
  ];
}

/** Cluster jobs and their saved results hold indexes into this list, so a change to it is a change of job format. */
function inferredCandidates(conventions: Conventions): Candidates {
  const numberTypes = ['int32', 'int64', 'uint64', 'float64'] as const;
  return [
    { type: 'string', isBlank: true },
    ...numberStyles(conventions).flatMap((style) => numberTypes.map((type) => ({ type, ...style }))),
    { type: 'bool' },
    ...(['date', 'timestamp', 'timestamptz'] as const).flatMap((type) => timeCandidates(type, conventions)),
    TEXT,
  ];
}

function givenNumber(type: ColumnType, conventions: Conventions): Candidates {
  // A guess may choose the decimal mark, but separators must be named: 1,234 is a thousandfold risk.
  const [{ decimal }] = numberStyles(conventions);
  return [{ type, decimal, thousands: conventions.thousands, isGiven: true, isCertain: true }];
}

function givenTime(type: ColumnType, conventions: Conventions): Candidates {
  return timeCandidates(type, conventions).map((candidate) => ({ ...candidate, isGiven: true }));
}

/** How a type that the schema names is read. A cell fits all its candidates or none, so no choice makes a row bad. */
const GIVEN_TYPES: TypeMapping<(type: ColumnType, conventions: Conventions) => Candidates> = {
  string: () => [TEXT],
  bool: (type) => [{ type, isGiven: true, isCertain: true }],
  int8: givenNumber,
  int16: givenNumber,
  int32: givenNumber,
  int64: givenNumber,
  uint8: givenNumber,
  uint16: givenNumber,
  uint32: givenNumber,
  uint64: givenNumber,
  float32: givenNumber,
  float64: givenNumber,
  decimal: givenNumber,
  date: givenTime,
  timestamp: givenTime,
  timestamptz: givenTime,
};

/** Each column's candidates. Columns share lists, since a message to a worker holds each object once. */
export function candidateTypes(
  names: readonly string[],
  options: CsvOptions,
  { likelyDecimal, dialect }: { likelyDecimal: '.' | ','; dialect: Dialect },
  keepsDigits: ColumnTest | undefined,
): Candidates[] {
  const { schema = {}, inferTypes = true, decimal, thousands, dateOrder } = options;
  const conventions = { decimal, thousands, dateOrder, likelyDecimal };
  const inferred = (inferTypes ? inferredCandidates(conventions) : [TEXT]).map((each) =>
    each.decimal === dialect.delimiter && !each.isCertain ? { ...each, isSurprising: true } : each,
  );
  const withDigits = inferred.map((each) => (isFloat(each.type) ? { ...each, isDigits: true } : each));
  const given = new Map<ColumnType, Candidates>();
  return names.map((name) => {
    if (!Object.hasOwn(schema, name)) return keepsDigits?.(name) ? withDigits : inferred;
    const type = schema[name];
    if (!given.has(type)) given.set(type, GIVEN_TYPES[kindOf(type)](type, conventions));
    return given.get(type)!;
  });
}

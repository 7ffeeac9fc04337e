// A column's type is the first rung of its ladder that every cell fits. Rungs only go up, and a
// block that stood on a lower one is read again, so the order in which chunks finish changes nothing.
import { dataType, type ColumnType } from '@strida/columns';
import { Evidence } from '@strida/kernels';
import type { CsvOptions } from '../options.ts';

/** One way to read a column's cells. */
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
  /** Evidence that rules this reading out, although every cell parses. */
  readonly refutedBy?: number;
}

export type Ladder = readonly CandidateType[];

type Conventions = Pick<CsvOptions, 'decimal' | 'thousands' | 'dateOrder'>;
type NumberStyle = Pick<CandidateType, 'decimal' | 'thousands' | 'isCertain'>;

const TEXT: CandidateType = { type: 'string' };

/** The ways of writing numbers that the options allow, the likeliest first. */
function numberStyles({ decimal, thousands }: Conventions, likelyDecimal: '.' | ','): NumberStyle[] {
  const named = decimal ?? (thousands === '.' ? ',' : thousands === ',' ? '.' : undefined);
  const marks = named ? [named] : likelyDecimal === '.' ? (['.', ','] as const) : ([',', '.'] as const);
  return marks.flatMap((mark): NumberStyle[] => {
    const isCertain = named !== undefined || Boolean(thousands);
    const style = { decimal: mark, thousands: thousands ?? 'any', isCertain };
    return mark === '.' && thousands === undefined ? [{}, style] : [style];
  });
}

function dateReadings(type: ColumnType, { dateOrder }: Conventions): CandidateType[] {
  if (dateOrder) return [{ type, dayFirst: dateOrder === 'dmy', isCertain: true }];
  return [
    { type, dayFirst: false, refutedBy: Evidence.dayFirst },
    { type, dayFirst: true },
  ];
}

function inferringLadder(conventions: Conventions, likelyDecimal: '.' | ','): Ladder {
  const numberTypes = ['int32', 'int64', 'uint64', 'float64'] as const;
  return [
    { type: 'string', isBlank: true },
    ...numberStyles(conventions, likelyDecimal).flatMap((style) =>
      numberTypes.map((type) => ({ type, ...style })),
    ),
    { type: 'bool' },
    ...(['date', 'timestamp', 'timestamptz'] as const).flatMap((type) => dateReadings(type, conventions)),
    TEXT,
  ];
}

/** A cell fits all of its rungs or none, so which rows are bad does not depend on the rung. */
function givenLadder(type: ColumnType, conventions: Conventions, likelyDecimal: '.' | ','): Ladder {
  const { family } = dataType(type);
  if (family === 'text') return [TEXT];
  if (family === 'time')
    return dateReadings(type, conventions).map((reading) => ({ ...reading, isGiven: true }));
  // A guess may choose the decimal mark, but separators must be named: 1,234 is a thousandfold risk.
  const [{ decimal }] = numberStyles(conventions, likelyDecimal);
  return [{ type, decimal, thousands: conventions.thousands, isGiven: true, isCertain: true }];
}

export function withDigits(ladder: Ladder): Ladder {
  return ladder.map((reading) =>
    reading.type === 'float64' && !reading.isGiven ? { ...reading, isDigits: true } : reading,
  );
}

export function candidateTypes(
  names: readonly string[],
  options: CsvOptions,
  likelyDecimal: '.' | ',',
  delimiter: string,
): Ladder[] {
  const { schema = {}, inferTypes = true } = options;
  const inferring = (inferTypes ? inferringLadder(options, likelyDecimal) : [TEXT]).map((reading) =>
    reading.decimal === delimiter && !reading.isCertain ? { ...reading, isSurprising: true } : reading,
  );
  const given = new Map<ColumnType, Ladder>();
  return names.map((name) => {
    if (!Object.hasOwn(schema, name)) return inferring;
    const type = schema[name];
    if (!given.has(type)) given.set(type, givenLadder(type, options, likelyDecimal));
    return given.get(type)!;
  });
}

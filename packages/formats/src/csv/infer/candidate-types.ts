// A column's type is the first of its candidates that every cell fits. Its choice, an index into that list, only goes
// up, and a block that was parsed on a lower one is parsed again, so the order in which chunks finish changes nothing.
import {
  givenMarks,
  hasClock,
  hasZone,
  inZone,
  isAmountFormat,
  isFloat,
  isNumber,
  kindOf,
  namedDecimal,
  typeOfFormat,
  type ColumnType,
  type Spelling,
  type TypeMapping,
} from '@strida/columns';
import type { ColumnTest } from '@strida/engine';
import { Evidence } from '@strida/kernels';
import type { CsvOptions } from '../options.ts';
import { decimalOfAmounts, hasGroupedPoint, showsDecimalPoint } from '../sniff/cell-patterns.ts';
import type { FileLayout } from '../sniff/file-layout.ts';

/** A type, and one way of writing it. */
export interface CandidateType extends Spelling {
  readonly type: ColumnType;
  /** Fits only empty cells, and stores nothing. */
  readonly isBlank?: boolean;
  /** The twin of a candidate for times in a zone, which refuses one that never was. Only settling chooses it. */
  readonly isStrict?: boolean;
  /** A decimal comma where commas also part the cells: "1,5" may be a list. */
  readonly isSurprising?: boolean;
  /** Its cells are parsed as floats, but stored as the text of their digits. */
  readonly isDigits?: boolean;
  /** The user named its format, but not its type. */
  readonly isImplied?: boolean;
  /** Evidence that rules this candidate out, although every cell parses. */
  readonly refutedBy?: number;
  /** Evidence that, all together, suggests that its points part thousands. */
  readonly doubtedBy?: number;
}

/** One column's candidates, in the order in which they are tried. */
export type Candidates = readonly CandidateType[];

type Conventions = Pick<CsvOptions, 'decimal' | 'thousands' | 'dateOrder' | 'timeZone'> & {
  likelyDecimal: '.' | ',';
};
type NumberStyle = Pick<CandidateType, 'decimal' | 'thousands' | 'isCertain'>;

const TEXT: CandidateType = { type: 'string' };

/** Whether it rounds cells to doubles although the user has not asked for those. */
export const mayLoseDigits = ({ type, isGiven, isImplied, isDigits }: CandidateType): boolean =>
  (!isGiven || isImplied === true) && !isDigits && isFloat(type);

/** The ways of writing numbers that the options allow, the likeliest first. */
function numberStyles({ decimal, thousands, likelyDecimal }: Conventions): NumberStyle[] {
  const named = namedDecimal({ decimal, thousands });
  const marks = named ? [named] : likelyDecimal === '.' ? (['.', ','] as const) : ([',', '.'] as const);
  return marks.flatMap((mark): NumberStyle[] => {
    const isCertain = named !== undefined || Boolean(thousands);
    const style = { decimal: mark, thousands: thousands ?? 'any', isCertain };
    return mark === '.' && thousands === undefined ? [{}, style] : [style];
  });
}

function timeCandidates(
  type: ColumnType,
  { dateOrder, timeZone }: Conventions,
  isGiven: boolean,
): Candidates {
  const isInZone = hasZone(type) && timeZone !== undefined;
  const time = { type, isGiven, ...(isInZone && { timeZone, keepsSkipped: !isGiven }) };
  const strict = (dayFirst: boolean): Candidates =>
    isInZone ? [{ type, timeZone, dayFirst, isGiven: true, isCertain: true, isStrict: true }] : [];
  if (dateOrder) {
    const dayFirst = dateOrder === 'dmy';
    return [...(isGiven ? [] : strict(dayFirst)), { ...time, dayFirst, isCertain: true }];
  }
  // The first and the last of a list are tried without being chosen, so the twins lie between.
  return [
    { ...time, dayFirst: false, refutedBy: Evidence.dayFirst },
    ...strict(false),
    ...strict(true),
    { ...time, dayFirst: true },
  ];
}

/** Cluster jobs and their saved results hold indexes into this list, so a change to it is a change of job format. */
function inferredCandidates(conventions: Conventions): Candidates {
  const numberTypes = ['int32', 'int64', 'uint64', 'float64'] as const;
  return [
    { type: 'string', isBlank: true },
    ...numberStyles(conventions).flatMap((style) => numberTypes.map((type) => ({ type, ...style }))),
    { type: 'bool' },
    ...(['date', 'timestamp', 'timestamptz'] as const)
      .filter((type) => conventions.timeZone === undefined || hasZone(type) || !hasClock(type))
      .flatMap((type) => timeCandidates(type, conventions, false)),
    TEXT,
  ];
}

function givenNumber(type: ColumnType, conventions: Conventions): Candidates {
  // A guess may choose the decimal mark, but separators must be named: 1,234 is a thousandfold risk.
  return [{ type, ...givenMarks(conventions, conventions.likelyDecimal), isGiven: true, isCertain: true }];
}

function givenTime(type: ColumnType, conventions: Conventions): Candidates {
  return timeCandidates(type, conventions, true);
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
  { likelyDecimal, dialect, firstRows, names: cellNames }: FileLayout,
  keepsDigits: ColumnTest | undefined,
): Candidates[] {
  const { schema = {}, formats = {}, inferTypes = true, decimal, thousands, dateOrder, timeZone } = options;
  const conventions = { decimal, thousands, dateOrder, timeZone, likelyDecimal };
  const doubtsPoints = (decimal ?? thousands) === undefined && !showsDecimalPoint(firstRows);
  // Measurements have their three decimals in every cell. But semicolons come from lands where 1.234 is a whole number.
  const doubtedBy = Evidence.groupedPoint | (dialect.delimiter === ';' ? 0 : Evidence.noPoint);
  const inferred = (inferTypes ? inferredCandidates(conventions) : [TEXT]).map((each) => ({
    ...each,
    ...(each.decimal === dialect.delimiter && !each.isCertain && { isSurprising: true }),
    ...(doubtsPoints && isFloat(each.type) && each.decimal !== ',' && { doubtedBy }),
  }));
  const withDigits = inferred.map((each) => (isFloat(each.type) ? { ...each, isDigits: true } : each));
  const given = new Map<ColumnType, Candidates>();
  const doubtsGuess = doubtsPoints && likelyDecimal === '.' && dialect.delimiter === ';';
  function formatted(type: ColumnType, name: string): CandidateType {
    // Dollars and euros may stand side by side, each with its own marks.
    const shown = isAmountFormat(formats[name])
      ? decimalOfAmounts(firstRows, cellNames.indexOf(name), dialect.delimiter)
      : undefined;
    const [number] = givenNumber(type, { ...conventions, likelyDecimal: shown ?? likelyDecimal });
    return { ...number, ...inZone(type, formats[name], timeZone), doubtsMark: doubtsGuess && !shown };
  }
  function candidatesOf(name: string): Candidates {
    if (Object.hasOwn(formats, name)) {
      if (Object.hasOwn(schema, name)) return [formatted(schema[name], name)];
      const candidate = formatted(typeOfFormat(formats[name], timeZone), name);
      return [{ ...candidate, isImplied: true, isDigits: isFloat(candidate.type) && keepsDigits?.(name) }];
    }
    if (!Object.hasOwn(schema, name)) return keepsDigits?.(name) ? withDigits : inferred;
    const type = schema[name];
    if (!given.has(type)) given.set(type, GIVEN_TYPES[kindOf(type)](type, conventions));
    return given.get(type)!;
  }
  // A type or a format does not name the mark. The first rows choose the columns to watch, so the others cost nothing.
  const isGiven = (name: string): boolean => Object.hasOwn(schema, name) || Object.hasOwn(formats, name);
  const doubted = new Set(
    doubtsPoints ? cellNames.filter((name, cell) => isGiven(name) && hasGroupedPoint(firstRows, cell)) : [],
  );
  return names.map((name) => {
    const candidates = candidatesOf(name);
    const [first] = candidates;
    const isDoubted = doubted.has(name) && isNumber(first.type) && first.decimal === '.';
    return isDoubted ? [{ ...first, doubtedBy }] : candidates;
  });
}

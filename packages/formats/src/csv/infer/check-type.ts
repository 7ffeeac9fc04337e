// Every cell may parse and the column still not be that type. This is where the whole column decides.
import { dataType } from '@strida/columns';
import { Evidence } from '@strida/kernels';
import type { CandidateType } from './candidate-types.ts';

export interface Verdict {
  readonly stands: boolean;
  /** What to tell the user, after the column's name. */
  readonly doubt?: { readonly code: string; readonly problem: string; readonly remedy: string };
}

export interface ColumnFacts {
  readonly reading: CandidateType;
  readonly evidence: number;
  readonly hasValues: boolean;
}

const STANDS: Verdict = { stands: true };
const TEXT: Verdict = { stands: false };

/** The decimal mark that this column shows beyond doubt, if any. */
export function provenDecimal({ reading, evidence }: ColumnFacts): string | undefined {
  if (reading.type !== 'float64' || !(evidence & Evidence.fraction)) return undefined;
  return reading.decimal === ',' ? (evidence & Evidence.proof ? ',' : undefined) : '.';
}

function judgeDates(evidence: number): Verdict {
  const orders = evidence & (Evidence.dayFirst | Evidence.monthFirst);
  const isMixed = orders === (Evidence.dayFirst | Evidence.monthFirst);
  if (!isMixed && (orders !== 0 || !(evidence & Evidence.doubt))) return STANDS;
  const problem = isMixed
    ? 'has some dates with the day first and some with the month first'
    : 'has dates that could have the day or the month first';
  return {
    stands: false,
    doubt: { code: 'AMBIGUOUS_DATES', problem, remedy: "Set dateOrder: 'dmy' or dateOrder: 'mdy'." },
  };
}

function judgeNumbers(
  { reading, evidence }: ColumnFacts,
  fileDecimals: ReadonlySet<string | undefined>,
): Verdict {
  if (evidence & Evidence.proof) {
    if (!reading.isSurprising || !(evidence & Evidence.fraction)) return STANDS;
    const problem = 'has cells like 1,5 in a file whose delimiter is a comma, and they are read as decimals';
    return {
      stands: true,
      doubt: { code: 'AMBIGUOUS_NUMBERS', problem, remedy: "If they are lists, set decimal: '.'." },
    };
  }
  if (evidence & Evidence.code) return reading.thousands === 'any' ? TEXT : STANDS;
  if (!(evidence & Evidence.doubt) || reading.isCertain) return STANDS;
  const other = reading.decimal === ',' ? '.' : ',';
  const hasDotGroups = reading.decimal === ',' && !(evidence & Evidence.fraction);
  const stands = fileDecimals.has(reading.decimal) && !fileDecimals.has(other);
  if (stands && !hasDotGroups) return STANDS;
  const problem = `has numbers like 1${hasDotGroups ? '.' : ','}234, whose mark could be a decimal or a thousands separator`;
  const outcome = stands ? '; like the other columns, it is read with decimal commas' : '';
  const remedy = "Set decimal: '.' or decimal: ','.";
  return { stands, doubt: { code: 'AMBIGUOUS_NUMBERS', problem: problem + outcome, remedy } };
}

export function judge(facts: ColumnFacts, fileDecimals: ReadonlySet<string | undefined>): Verdict {
  const { reading, evidence, hasValues } = facts;
  const { family } = dataType(reading.type);
  if (family === 'time' && !reading.isCertain) return judgeDates(evidence);
  if (family === 'text' || reading.isGiven) return STANDS;
  if (!hasValues) return TEXT;
  // Whole numbers reach float64 only by being too large for any integer type.
  if (family === 'float' && !(evidence & Evidence.fraction)) return TEXT;
  return family === 'time' || family === 'boolean' ? STANDS : judgeNumbers(facts, fileDecimals);
}

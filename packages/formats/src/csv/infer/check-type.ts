// Every cell may parse and the column still not be that type. This is where the whole column decides.
import { isDouble, isFloat, isNumber, isString, isTime } from '@strida/columns';
import { Evidence } from '@strida/kernels';
import type { CandidateType } from './candidate-types.ts';
import { HAS_VALUES } from './type-stats.ts';

export interface TypeCheck {
  /** If not, the column is text. */
  readonly isAccepted: boolean;
  /** What to tell the user, after the column's name. */
  readonly ambiguity?: { readonly code: string; readonly problem: string; readonly remedy: string };
}

/** The decimal marks that the columns prove, with CLEAR_POINT if a point is beyond doubt. */
export type ProvenDecimals = ReadonlySet<string | undefined>;

const CLEAR_POINT = 'clear';
const ACCEPTED: TypeCheck = { isAccepted: true };
const REFUSED: TypeCheck = { isAccepted: false };

/** What one column adds to them. */
export function provenDecimals(
  { type, decimal, doubtedBy, format }: CandidateType,
  evidence: number,
): string[] {
  // 5% is a fraction with no mark at all.
  if (!isDouble(type) || format === 'percent' || !(evidence & Evidence.fraction)) return [];
  if (decimal === ',') return evidence & Evidence.proof ? [','] : [];
  return doubtedBy && evidence & Evidence.decimalPoint ? ['.', CLEAR_POINT] : ['.'];
}

function checkDates(evidence: number): TypeCheck {
  const orders = evidence & (Evidence.dayFirst | Evidence.monthFirst);
  const isMixed = orders === (Evidence.dayFirst | Evidence.monthFirst);
  if (!isMixed && (orders !== 0 || !(evidence & Evidence.ambiguous))) return ACCEPTED;
  const problem = isMixed
    ? 'has some dates with the day first and some with the month first'
    : 'has dates that could have the day or the month first';
  const remedy = "Set dateOrder: 'dmy' or dateOrder: 'mdy'.";
  return { isAccepted: false, ambiguity: { code: 'AMBIGUOUS_DATES', problem, remedy } };
}

const inDoubt = (mark: string): string =>
  `has numbers like 1${mark}234, whose mark could be a decimal or a thousands separator`;

const code = 'AMBIGUOUS_NUMBERS';
const remedy = "Set decimal: '.' or decimal: ','.";

/** For numbers such as 12.500 and 987, which are read all the same. */
function checkPoints({ doubtedBy }: CandidateType, evidence: number, decimals: ProvenDecimals): TypeCheck {
  const isClear = evidence & Evidence.decimalPoint || decimals.has(CLEAR_POINT);
  if (!doubtedBy || (evidence & doubtedBy) !== doubtedBy || isClear) return ACCEPTED;
  return {
    isAccepted: true,
    ambiguity: { code, problem: `${inDoubt('.')}; they are read as decimals`, remedy },
  };
}

function checkNumbers(candidate: CandidateType, evidence: number, decimals: ProvenDecimals): TypeCheck {
  if (!(evidence & (Evidence.ambiguous | Evidence.proof | Evidence.code)))
    return checkPoints(candidate, evidence, decimals);
  if (evidence & Evidence.proof) {
    if (!candidate.isSurprising || !(evidence & Evidence.fraction)) return ACCEPTED;
    const problem = 'has cells like 1,5 in a file whose delimiter is a comma, and they are read as decimals';
    return { isAccepted: true, ambiguity: { code, problem, remedy: "If they are lists, set decimal: '.'." } };
  }
  if (evidence & Evidence.code) return candidate.thousands === 'any' ? REFUSED : ACCEPTED;
  if (!(evidence & Evidence.ambiguous) || candidate.isCertain) return ACCEPTED;

  const other = candidate.decimal === ',' ? '.' : ',';
  const hasDotGroups = candidate.decimal === ',' && !(evidence & Evidence.fraction);
  const isAccepted = decimals.has(candidate.decimal) && !decimals.has(other);
  if (isAccepted && !hasDotGroups) return ACCEPTED;
  const problem = inDoubt(hasDotGroups ? '.' : ',');
  const outcome = isAccepted ? '; like the other columns, it is read with decimal commas' : '';
  return { isAccepted, ambiguity: { code, problem: problem + outcome, remedy } };
}

export function checkCandidate(
  candidate: CandidateType,
  evidence: number,
  decimals: ProvenDecimals,
): TypeCheck {
  const { type } = candidate;
  if (isTime(type) && !candidate.isCertain) return checkDates(evidence);
  if (isString(type)) return ACCEPTED;
  if (candidate.isGiven) return checkPoints(candidate, evidence, decimals);
  if (!(evidence & HAS_VALUES)) return REFUSED;
  // Whole numbers reach float64 only by being too large for any integer type.
  if (isFloat(type) && !(evidence & Evidence.fraction)) return REFUSED;
  return isNumber(type) ? checkNumbers(candidate, evidence, decimals) : ACCEPTED;
}

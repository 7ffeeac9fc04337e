import { Evidence } from '@strida/kernels';
import { quoted, StridaError } from '@strida/runtime';
import { roundedTimes } from '../shared/lost-precision.ts';
import type { ReadContext } from '../shared/read-context.ts';

const BOTH_ORDERS = Evidence.dayFirst | Evidence.monthFirst;

/** Makes a function that takes each chunk's evidence, and reports what a column's times show over all the chunks. */
export function timeChecker(
  context: ReadContext,
): (evidence: ReadonlyMap<string, number>, file?: string) => void {
  const seen = new Map<string, number>();
  return (evidence, file) => {
    for (const [column, bits] of evidence) {
      if (bits & Evidence.rounding) context.warn(roundedTimes(column));
      seen.set(column, (seen.get(column) ?? 0) | bits);
      if ((seen.get(column)! & BOTH_ORDERS) !== BOTH_ORDERS) continue;
      const message = `column ${quoted(column)} has some dates with the day first and some with the month first. Mend them, or read it as text.`;
      throw new StridaError('AMBIGUOUS_VALUE', message, { file, column });
    }
  };
}

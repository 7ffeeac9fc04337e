// A reader may turn 03/04/2024 into a date before a cast says how it is written. The column then remembers the order.
import { Evidence } from '@strida/kernels';

export type DateOrder = 'dmy' | 'mdy';

/** What the parser notes of dates whose day and month are both numbers before the year. */
export const NEEDS_ORDER = Evidence.ambiguous | Evidence.dayFirst | Evidence.monthFirst;

interface Marked {
  readonly readOrders?: readonly DateOrder[];
}

/** Undefined unless the pattern has the day and the month as numbers, before the year. */
export function orderOfPattern(pattern: string = ''): DateOrder | undefined {
  if (/%[Yy].*%[dm]/.test(pattern)) return undefined;
  return /%d.*%m/.test(pattern) ? 'dmy' : /%m.*%d/.test(pattern) ? 'mdy' : undefined;
}

/** The mark of a column that is made of these. */
export function readOrdersOf(parts: readonly Marked[]): Marked {
  const orders = parts.flatMap(({ readOrders = [] }) => readOrders);
  return orders.length > 0 ? { readOrders: [...new Set(orders)] } : {};
}

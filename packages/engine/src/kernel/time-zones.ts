import { zoneNumber } from '@strida/kernels';
import { newCol, type Col } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';

/** What a zone's clocks showed at these instants. */
export function wallClocks(kernel: QueryKernel, instants: Col, timeZone: string | undefined): Col {
  const { length, values, valid } = instants;
  const result = newCol(kernel, 'timestamp', length, valid);
  kernel.call.wallClocksOf(zoneNumber(timeZone), values, result.values, length);
  return result;
}

/** When a zone's clocks first showed these times, and a mask of those that they skipped. */
export function instantsAt(
  kernel: QueryKernel,
  times: Col,
  timeZone: string,
): [instants: Col, skipped: number] {
  const { length, values, valid } = times;
  const [result, skipped] = [newCol(kernel, 'timestamptz', length, valid), kernel.allocate(length)];
  kernel.call.instantsOf(zoneNumber(timeZone), values, result.values, skipped, length);
  return [result, skipped];
}

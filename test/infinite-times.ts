import * as arrow from 'apache-arrow';
import { readArrow } from 'strida';

export const INFINITIES = ['infinity', '-infinity', '-infinity'];

/** The greatest count, its negative (as DuckDB writes) and the least (as PostgreSQL does). */
export function infiniteTimes() {
  const [days, micros] = [2 ** 31 - 1, 2n ** 63n - 1n];
  const vectorOf = (type, data) => arrow.makeVector(arrow.makeData({ type, data }));
  const day = vectorOf(new arrow.DateDay(), Int32Array.of(days, -days, -days - 1));
  const at = vectorOf(new arrow.TimestampMicrosecond(), BigInt64Array.of(micros, -micros, -micros - 1n));
  return readArrow(arrow.tableToIPC(new arrow.Table({ day, at })));
}

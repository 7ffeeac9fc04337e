import { hasBit } from '../bitmap.ts';
import { int128At } from '../types/decimal.ts';
import type { ColumnType } from '../types/names.ts';
import { dataType } from '../types/registry.ts';
import type { Vector } from '../vector.ts';
import { integerEdges, type Figures } from './column-summary.ts';
import type { Steps } from './steps.ts';

function eachValue({ length, values, validity }: Vector, visit: (value: bigint) => void): void {
  for (let row = 0; row < length; row++) if (!validity || hasBit(validity, row)) visit(int128At(values, row));
}

/** For decimals that may need more than 64 bits. */
export function* summarizeLongDecimals(type: ColumnType, vectors: readonly Vector[]): Steps<Figures> {
  let [min, max] = [1n << 127n, -(1n << 127n)];
  function extend(value: bigint): void {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  for (const vector of vectors) yield eachValue(vector, extend);
  if (min > max) return { min: null, max: null, histogram: [] };

  const edges = integerEdges(min, max);
  const counts = new Float64Array(edges.length);
  for (const vector of vectors)
    yield eachValue(vector, (value) => counts[edges.findLastIndex((edge) => edge <= value)]++);

  const { format } = dataType(type);
  const histogram = edges.map((edge, bin) => ({ from: format(edge), count: counts[bin] }));
  return { min: format(min), max: format(max), histogram };
}

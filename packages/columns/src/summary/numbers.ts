import { hasBit } from '../bitmap.ts';
import type { ColumnType } from '../types/names.ts';
import { dataType, isFloat, isTime } from '../types/registry.ts';
import type { NumberArray, Vector } from '../vector.ts';
import { integerEdges, MAX_BINS, type Figures, type JsonCell } from './column-summary.ts';
import type { Steps } from './steps.ts';

const BLOCK_ROWS = 4096;

/** The values that are there, widened into one reused array, so that the loops see one array type. */
function* presentValues(vectors: readonly Vector[]): Generator<Float64Array> {
  const block = new Float64Array(BLOCK_ROWS);
  for (const { length, values, validity } of vectors) {
    for (let start = 0; start < length; start += BLOCK_ROWS) {
      const rows = Math.min(BLOCK_ROWS, length - start);
      block.set((values as NumberArray).subarray(start, start + rows));
      yield block.subarray(0, validity ? packPresent(block, rows, validity, start) : rows);
    }
  }
}

function packPresent(block: Float64Array, rows: number, validity: Uint8Array, start: number): number {
  let kept = 0;
  for (let row = 0; row < rows; row++) if (hasBit(validity, start + row)) block[kept++] = block[row];
  return kept;
}

interface Extent {
  /** The least and the greatest finite value. */
  low: number;
  high: number;
  nan: number;
  minusInfinity: number;
  plusInfinity: number;
}

function extend(extent: Extent, values: Float64Array): void {
  let { low, high } = extent;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isFinite(value)) {
      if (value < low) low = value;
      if (value > high) high = value;
    } else if (value > 0) extent.plusInfinity++;
    else if (value < 0) extent.minusInfinity++;
    else extent.nan++;
  }
  extent.low = low;
  extent.high = high;
}

function floatEdges(low: number, high: number): number[] {
  // The range itself may overflow; a tenth of it cannot.
  const width = high / MAX_BINS - low / MAX_BINS;
  const edges = [low];
  for (let bin = 1; bin < MAX_BINS; bin++) {
    // 15 digits turn 0.30000000000000004 into the 0.3 that the data would hold.
    const edge = Number(((low / 2 + (width / 2) * bin) * 2).toPrecision(15));
    if (edge > edges[edges.length - 1] && edge < high) edges.push(edge);
  }
  return edges;
}

function countInto(counts: Float64Array, edges: Float64Array, values: Float64Array): void {
  const last = edges.length - 1;
  const low = edges[0];
  const scale = last > 0 ? last / (edges[last] - low) : 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!Number.isFinite(value)) continue;
    // The product is a guess that rounding can spoil; the edges decide.
    let bin = Math.min((value - low) * scale, last) | 0;
    while (value < edges[bin]) bin--;
    while (bin < last && value >= edges[bin + 1]) bin++;
    counts[bin]++;
  }
}

/** For the types whose stored values are JavaScript numbers. */
export function* summarizeNumbers(type: ColumnType, vectors: readonly Vector[]): Steps<Figures> {
  const extent: Extent = { low: Infinity, high: -Infinity, nan: 0, minusInfinity: 0, plusInfinity: 0 };
  for (const values of presentValues(vectors)) yield extend(extent, values);
  const { low, high, nan, minusInfinity, plusInfinity } = extent;

  let edges: number[] = [];
  if (low <= high)
    edges = isFloat(type) ? floatEdges(low, high) : integerEdges(BigInt(low), BigInt(high)).map(Number);
  const counts = new Float64Array(edges.length);
  const typedEdges = Float64Array.from(edges);
  if (edges.length > 0)
    for (const values of presentValues(vectors)) yield countInto(counts, typedEdges, values);

  // Adding 0 turns -0, which JSON would not bring back, into 0.
  const toJson = (value: number): JsonCell =>
    isTime(type) ? dataType(type).format(value) : Number.isFinite(value) ? value + 0 : String(value);
  const isEmpty = edges.length + minusInfinity + plusInfinity === 0;
  return {
    min: isEmpty ? null : toJson(minusInfinity > 0 ? -Infinity : low),
    max: isEmpty ? null : toJson(plusInfinity > 0 ? Infinity : high),
    histogram: edges.map((edge, bin) => ({ from: toJson(edge), count: counts[bin] })),
    ...(isFloat(type) && { nan, infinite: minusInfinity + plusInfinity }),
  };
}

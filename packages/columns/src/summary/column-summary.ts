import type { ColumnType } from '../types/names.ts';

/** A cell as JSON keeps it exact: 64-bit integers, decimals, infinities and times (ISO 8601) are strings. */
export type JsonCell = string | number | boolean;

/** A bar of a histogram: the values from `from` up to the next bar's, or through the greatest finite one. */
export interface Bin {
  from: JsonCell;
  count: number;
}

/** What one column holds, in plain JSON. */
export interface ColumnSummary {
  name: string;
  type: ColumnType;
  missing: number;
  /** Null if the column has no value but NaN. Text compares by code point. */
  min: JsonCell | null;
  max: JsonCell | null;
  /** For numbers and times: up to ten bars of one width, over the finite values. */
  histogram?: Bin[];
  /** For floats: how many values are NaN. */
  nan?: number;
  /** For floats: how many values are infinite. */
  infinite?: number;
  /** For text and booleans: the number of different values, or null if there are too many to count. */
  distinct?: number | null;
  /** For text and booleans: up to ten values with their exact counts, commonest first. */
  commonest?: { value: string | boolean; count: number }[];
}

export type Figures = Omit<ColumnSummary, 'name' | 'type' | 'missing'>;

export const MAX_BINS = 10;

/** Where each bar starts. Bars are a whole number wide, so that none covers more integers than another. */
export function integerEdges(min: bigint, max: bigint): bigint[] {
  const width = (max - min) / BigInt(MAX_BINS) + 1n;
  const edges: bigint[] = [];
  for (let edge = min; edge <= max; edge += width) edges.push(edge);
  return edges;
}

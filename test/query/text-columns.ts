import { Table, type Expr } from '../../dist/index.js';
import type { Random } from './random-tables.ts';

/** The values of an expression over columns of text. */
export async function valuesOf(
  expr: Expr,
  columns: Record<string, (string | number | null)[]>,
): Promise<unknown[]> {
  const result = await Table.fromColumns(columns).withColumns({ result: expr }).collect();
  return result.column('result').toArray();
}

export function randomText(random: Random, pieces: readonly string[], most: number): string {
  return Array.from({ length: random.integer(0, most) }, () => random.pick(pieces)).join('');
}

export const BLOCKS = Array.from(
  { length: Number(process.env.STRIDA_TEST_ROUNDS ?? 4) },
  (_, block) => block,
);

import { expect, test } from 'vitest';
import { Table } from '../../dist/index.js';
import { randomTerm } from './random-expressions.ts';
import { randomPlan } from './random-plans.ts';
import { expectTable, inBatches, randomOf, randomPlain, toTable } from './random-tables.ts';
import { Fault, TYPES } from './reference-values.ts';

const ROUNDS = Number(process.env.STRIDA_TEST_ROUNDS ?? 10);
const BLOCKS = Array.from({ length: ROUNDS }, (_, block) => block);
const LENGTHS = [0, 1, 7, 33, 64, 150];

test.each(BLOCKS)(
  'random expressions give the value or the error of the reference, block %i',
  async (block) => {
    for (let seed = block * 20; seed < (block + 1) * 20; seed++) {
      const random = randomOf(seed);
      const { types, rows } = randomPlain(random, random.pick(LENGTHS));
      const table = inBatches(toTable({ types, rows }), random.pick([5, 37, 1000]));
      for (let round = 0; round < 10; round++) {
        const { type, text, expr, of } = randomTerm(random, types, TYPES, 1 + (round % 3));
        const label = `seed ${seed}: ${text}`;
        const faults = new Set<string>();
        const expected = rows.map((row) => {
          try {
            return { result: of(row) };
          } catch (error) {
            if (!(error instanceof Fault)) throw error;
            faults.add(error.message);
            return {};
          }
        });
        const found = await table
          .withColumns({ result: expr })
          .select('result')
          .collect()
          .catch((error) => error);
        if (faults.size > 0) {
          // A row's first fault hides its second, which the engine may meet first.
          expect(/cast|uint64/.test(text) ? ['OVERFLOW', 'TYPE_MISMATCH'] : [...faults], label).toContain(
            found.code,
          );
        } else {
          expect(found, label).not.toBeInstanceOf(Error);
          expectTable(found, { types: { result: type }, rows: expected }, label, true);
        }
      }
    }
  },
);

test.each(BLOCKS)(
  'random plans give the rows of the reference at any batch size, block %i',
  async (block) => {
    for (let seed = block * 50; seed < (block + 1) * 50; seed++) {
      const random = randomOf(seed);
      const source = randomPlain(random, random.pick(LENGTHS));
      const { text, apply, result } = randomPlan(random, source, random.integer(1, 4));
      const table = toTable(source);
      for (const [size, threads] of [
        [1000, 1],
        [37, 2],
        [3, 7],
      ]) {
        const label = `seed ${seed}, batches of ${size}: ${text}`;
        const query = apply(inBatches(table, size));
        // A table's own `select` needs no run.
        const found =
          query instanceof Table ? query : await query.collect({ threads }).catch((error) => error);
        expect(found, label).not.toBeInstanceOf(Error);
        expectTable(found, result, label);
      }
    }
  },
);

import { expect, test } from 'vitest';
import { withFlags } from '../src/flag-wording.ts';

test.each([
  ["Skip such rows with onBadRow: 'skip'.", 'Skip such rows with --on-bad-row skip.'],
  ["Set decimal: ',' or quote: ''.", "Set --decimal ',' or --quote ''."],
  ['Raise the maxRowBytes option.', 'Raise --max-row-bytes.'],
  ['Set header: false or skipRows: 2.', 'Set --no-header or --skip-rows 2.'],
  ['Set skipSpaces: true or skipSpaces: false.', 'Set --skip-spaces or --no-skip-spaces.'],
  ['Read it with readParquet.', 'Read it with --input-format parquet.'],
  ['Read it with load from strida/array.', 'Read it with --input-format npy.'],
  [
    'Leave out those rows with filter, or the column with select.',
    'Leave out those rows with --where, or the column with --select.',
  ],
  ['chunkBytes must be a whole number.', '--chunk-bytes must be a whole number.'],
])('%s is reworded', (message, expected) => {
  expect(withFlags(message, undefined)).toBe(expected);
});

test("a file's name and a user's text keep their words, even with a quote inside", () => {
  const start = `limit: 1.csv:2: column "limit: 2" holds "a" onBadRow: 'skip'".`;
  expect(withFlags(`${start} Use onBadRow: 'skip'.`, 'limit: 1.csv')).toBe(`${start} Use --on-bad-row skip.`);
});

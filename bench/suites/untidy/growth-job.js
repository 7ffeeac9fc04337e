import { readCsv } from '../../../dist/index.js';
import { expectSame } from '../../harness/compare.js';
import { measure } from '../../harness/measure.js';

/** @import { Table } from '../../../dist/index.js' */

const line = (length, cellAt) => `${Array.from({ length }, (_, column) => cellAt(column)).join(',')}\n`;

/** Each gives the text at `times` its size, and what reading it must find. */
export const GROWTHS = {
  '10,000 columns': (times) => ({
    text:
      line(10_000 * times, (column) => `c${column}`) +
      line(10_000 * times, (column) => column % 97).repeat(20),
    expected: { rows: 20, columns: 10_000 * times, lastLength: 1 },
  }),
  // Ten times this is past the default limit on a row.
  'a 10 MB cell': (times) => ({
    text: `a\n"${'some text\n'.repeat(1e6 * times)}"\n`,
    options: { maxRowBytes: 128 * 2 ** 20 },
    expected: { rows: 1, columns: 1, lastLength: 1e7 * times },
  }),
  '5 MB of quotes': (times) => ({
    text: '"'.repeat(5e6 * times),
    options: { header: false },
    expected: { rows: 1, columns: 1, lastLength: 2.5e6 * times - 1 },
  }),
  '10 MB whose last row changes a type': (times) => ({
    text: `a,b\n${'1234,5678\n'.repeat(1e6 * times)}x,1.5\n`,
    expected: { rows: 1e6 * times + 1, columns: 2, lastLength: 1 },
  }),
};

export default function measureGrowth({ name, times }) {
  const { text, options, expected } = GROWTHS[name](times);
  const bytes = Buffer.from(text);
  /** @param {Table} table */
  function check(table) {
    const last = table.column(table.columnNames[0]).get(table.numRows - 1);
    const found = { rows: table.numRows, columns: table.columnNames.length, lastLength: String(last).length };
    expectSame(name, found, expected);
  }
  return measure({ run: () => readCsv(bytes, options), check, samplingMs: 500 });
}

import { CsvKernel, NO_BYTE, Report } from '@strida/kernels';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const kernel = new CsvKernel();
const start = kernel.heapStart + 256;
const index = start + 65536;
kernel.reserve(index + 1_000_000);

function load(text) {
  kernel.bytes.write(',', kernel.heapStart);
  kernel.call.setDelimiter(kernel.heapStart, 1, false);
  kernel.call.setQuote(34, NO_BYTE);
  const end = start + kernel.bytes.write(text, start);
  kernel.bytes.fill(0, end, end + 64);
  kernel.clearReport(index + 500_000);
  return end;
}

function cellsAt(rows, columns, stride, step) {
  return Array.from({ length: rows * columns }, (_, cell) => {
    const pair = (index + Math.floor(cell / columns) * stride + (cell % columns) * step) / 4;
    return kernel.bytes.toString('utf8', kernel.words[pair] + 1, kernel.words[pair + 1]);
  });
}

const repeated = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });

test('the 64-byte indexer finds the cells that the row-by-row one finds, or declines', () => {
  const cell = fc.oneof(
    { weight: 40, arbitrary: repeated('ab1', 12) },
    {
      weight: 40,
      arbitrary: repeated(['a', 'xyz', ',', '""', '\n', '\r\n', '\r'], 25).map((text) => `"${text}"`),
    },
    { weight: 1, arbitrary: repeated('a",\n\r', 4) },
  );
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 15 });
  const outcomes = { taken: 0, declined: 0 };
  fc.assert(
    fc.property(rows, fc.constantFrom('\n', '\r\n', '\r'), (grid, lineEnd) => {
      const text = grid.map((row) => row.join(',') + lineEnd).join('');
      const end = load(text);
      const count = kernel.call.indexRegular(
        start,
        end,
        end,
        3,
        0,
        1000,
        index,
        text.includes('"'),
        text.includes('\r'),
      );
      outcomes[count < 0 ? 'declined' : 'taken']++;
      if (count < 0) return;
      const next = kernel.reported(Report.next);
      expect(kernel.reported(Report.lines)).toBe(text.slice(0, next - start).match(/\r\n|\r|\n/g).length);
      const fast = cellsAt(count, 3, kernel.reported(Report.stride), 4);
      const plain = kernel.call.indexRows(start, end, end, 3, 0, 1000, index, false, false);
      expect([count, next, fast]).toEqual([plain, kernel.reported(Report.next), cellsAt(plain, 3, 32, 8)]);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(outcomes.taken).toBeGreaterThan(1500);
  expect(outcomes.declined).toBeGreaterThan(50);
});

test('lines are counted and found as a regular expression does', () => {
  fc.assert(
    fc.property(repeated(['a', 'x'.repeat(15), '\n', '\r'], 40), (text) => {
      const end = load(text);
      expect(kernel.call.countLines(start, end)).toBe(text.match(/\r\n|\r|\n/g)?.length ?? 0);
      expect(kernel.call.nextLine(start, end) - start).toBe(/^[^\r\n]*(\r\n|\r|\n|$)/.exec(text)[0].length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

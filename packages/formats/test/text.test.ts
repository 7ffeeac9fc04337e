import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { array } from '@strida/core';
import { genfromtxt, loadtxt, savetxt } from '@strida/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fastColumns } from '../src/csv/arrays/fast-columns.ts';
import { arrayOfCase, casesOf, contentOf, scratch } from './fixtures.ts';

test('text is read as NumPy reads it', async () => {
  for (const item of casesOf('text-reads.json')) {
    const read = item.call === 'loadtxt' ? loadtxt : genfromtxt;
    const found = await read(scratch('in.txt', item.text), item.options).then(contentOf, String);
    expect.soft(found, JSON.stringify(item.text)).toEqual(contentOf(arrayOfCase(item)));
  }
});

test('text is written as NumPy writes it', async () => {
  for (const item of casesOf('text-writes.json')) {
    await savetxt(scratch('out.txt'), arrayOfCase(item), item.options);
    expect.soft(readFileSync(scratch('out.txt'), 'utf8'), item.options.fmt).toBe(item.text);
  }
});

test.each([',', '\t', null])(
  'a plain file goes through the fast reader (delimiter %j)',
  async (delimiter) => {
    const bytes = Buffer.from('1,2.5,a\n# note\n3,4,b\n'.replaceAll(',', delimiter ?? '  '));
    const dialect = { delimiter, comments: ['#'], trimLines: true, trimCells: false };
    const rows = { start: { at: 0, line: 1 }, firstRow: ['1', '2.5', 'a'], maxRows: Infinity, skipFooter: 0 };
    const body = { file: 'x', bytes, dialect, ...rows, kept: [0, 1, 2], ragged: false };
    expect(await fastColumns(body, ['number', 'number', 'text'])).toMatchObject({
      rows: 2,
      columns: [{ whole: true }, { whole: false }, ['a', 'b']],
    });
  },
);

test('the fast reader and the line-by-line one agree', async () => {
  const odd = [
    '',
    ' ',
    ' 3 ',
    '\t4',
    '-0',
    '+1',
    '007',
    '1.',
    '.5',
    '1e2',
    'nan',
    '-Infinity',
    'NA',
    'true',
    '"1"',
    'x y',
    '0x1',
    '2024-01-02',
    '9007199254740993',
    '1,5',
    '#',
    '1\r',
    '\0',
    '\ufeff1',
  ];
  const cell = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom('1', '-22', '300') },
    fc.constantFrom(...odd),
  );
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(
    rows,
    fc.constantFrom(',', '\t', null),
    fc.constantFrom(null, 'f8', 'i8', 'i4,U3'),
    async (cells, delimiter, dtype) => {
      const text = cells.map((row) => `${row.join(delimiter ?? ' ')}\n`).join('');
      const read = (content: string, skipFooter: number) =>
        genfromtxt(scratch('both.txt', content), { delimiter, dtype, skipFooter }).then(contentOf, String);
      // A footer rules the fast reader out.
      if (/^[^#\n]*[^\s#]/m.test(text)) expect(await read(text, 0)).toEqual(await read(`${text}end\n`, 1));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 600 });
});

test('a fault names its line', async () => {
  const file = scratch('bad.txt', '# c\n1,2\n\n3,x\n4\n');
  await expect(genfromtxt(file, { delimiter: ',' })).rejects.toMatchObject({ code: 'RAGGED_ROW', line: 5 });
  await expect(loadtxt(file, { delimiter: ',', maxRows: 2 })).rejects.toThrow(
    ':4: column 1: "x" cannot be read as float64',
  );
  await expect(loadtxt(scratch('big.txt', '1\n300\n'), { dtype: 'u1' })).rejects.toMatchObject({
    code: 'OUT_OF_RANGE',
    line: 2,
  });
  await expect(loadtxt(scratch('gap.txt', '1,2\n3,\n'), { delimiter: ',' })).rejects.toMatchObject({
    line: 2,
  });
});

test('a format that does not fit leaves the old file', async () => {
  const file = scratch('kept.txt', 'old');
  await expect(savetxt(file, array([1, NaN]), { fmt: '%d' })).rejects.toThrow('holds NaN');
  await expect(savetxt(file, array([[1, 2, 3]]), { fmt: '%d %d' })).rejects.toThrow('2 conversions');
  await expect(savetxt(file, array(['a']))).rejects.toThrow(/^Column 0 holds .*Give it %s/);
  expect(readFileSync(file, 'utf8')).toBe('old');
});

test('a name that ends in .gz is packed and unpacked', async () => {
  await savetxt(scratch('a.gz'), array([1.5, 2]), { fmt: '%g' });
  expect(String(gunzipSync(readFileSync(scratch('a.gz'))))).toBe('1.5\n2\n');
  expect((await loadtxt(scratch('a.gz'))).tolist()).toEqual([1.5, 2]);
});

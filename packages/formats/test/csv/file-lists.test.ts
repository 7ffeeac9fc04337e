// A long list is sniffed on the workers, and its small files are sent to them several at a time.
import { gzipSync } from 'node:zlib';
import { readCsv, scanCsv } from '@strida/formats';
import { beforeAll, describe, expect, test } from 'vitest';
import { contents, failure, scratchFiles, startWorkers } from '../../../../test/reading.ts';

const file = scratchFiles();
const NAMES = ['id', 'note', 'code', 'price'];
const FILES = 40;
// A gzip file leaves the list's size unknown, which is enough for workers. Without one, the large file brings them.
const [GZIPPED, LARGE, HEADER_ONLY] = [11, 14, 22];

interface Part {
  rows: [id: number, note: string, code: string, price: number | null][];
  delimiter: string;
  isReversed: boolean;
  hasTitle: boolean;
  hasFooter: boolean;
}

const PARTS = Array.from({ length: FILES }, (_, index): Part => {
  const length = index === LARGE ? 110_000 : index === HEADER_ONLY ? 0 : index % 9 === 8 ? 2500 : 5 + index;
  return {
    rows: Array.from({ length }, (_, row) => [
      1e6 * index + row,
      row % 7 === 3 ? `a,b;c|d\t"${row}"\né` : `note ${row}`,
      // The last file makes text of a column that is whole numbers in all the others.
      index === FILES - 1 ? `0${row}` : `${row % 90}`,
      row % 5 === 4 ? null : row + 0.25,
    ]),
    delimiter: ',;\t|'[index % 4],
    isReversed: index % 5 === 2,
    hasTitle: index % 6 === 1,
    hasFooter: index % 3 === 2,
  };
});

/** `ending` stands after the rows. */
function textOf({ rows, delimiter, isReversed, hasTitle, hasFooter }: Part, ending = ''): string {
  const cellOf = (value: unknown) => {
    const text = `${value ?? ''}`;
    return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = [NAMES, ...rows].map((row) =>
    (isReversed ? row.toReversed() : row).map(cellOf).join(delimiter),
  );
  const [title, footer] = [hasTitle ? 'Monthly sales\n\n' : '', hasFooter ? '\nSource: the shop\n' : ''];
  return `${title}${lines.join('\n')}\n${ending}${footer}`;
}

const lineAfterRows = (part: Part) => textOf({ ...part, hasFooter: false }).split('\n').length;

// A header alone has no rows for notes to stand below.
PARTS[HEADER_ONLY].hasFooter = false;
const PLAIN = PARTS.map((part, index) => file(`${index}.csv`, textOf(part)));
const WITH_GZIP = PLAIN.with(GZIPPED, file('packed.csv.gz', gzipSync(textOf(PARTS[GZIPPED]))));
const ROWS = PARTS.flatMap(({ rows }) => rows);

/** Each way in which a file can be bad: some are met by the sniffer, some by the reader. */
const FAULTS = {
  ragged: (part: Part) => [
    textOf(part, `${['1', 'x', '2', '3', '4'].join(part.delimiter)}\n`),
    'RAGGED_ROW',
    lineAfterRows(part),
  ],
  empty: () => ['', 'EMPTY_INPUT', 1],
  renamed: (part: Part) => [textOf(part).replace('price', 'cost'), 'SCHEMA_MISMATCH', part.hasTitle ? 3 : 1],
  cutGzip: (part: Part) => [gzipSync(textOf(part)).subarray(0, -12), 'BAD_FORMAT', undefined],
};

beforeAll(() => startWorkers(3));

describe.each([
  ['readCsv', 1, readCsv],
  ['readCsv', 3, readCsv],
  ['scanCsv', 1, (paths, options) => scanCsv(paths, options).collect()],
  ['scanCsv', 3, (paths, options) => scanCsv(paths, options).collect()],
])('%s on %i threads', (_, threads, read) => {
  test.each([
    ['plain files', PLAIN],
    ['a gzip file among them', WITH_GZIP],
  ])('each file has its own dialect, order, title and footer: %s', async (_, paths) => {
    const table = await read(paths, { threads });
    const { names, types, columns } = contents(table);
    expect([names, types, table.numRows]).toEqual([
      NAMES,
      ['int32', 'string', 'string', 'float64'],
      ROWS.length,
    ]);
    expect(ROWS.find((cells, row) => cells.some((cell, at) => cell !== columns[at][row]))).toBeUndefined();
    expect(table.warnings.map(({ code, file, line }) => [code, file, line])).toEqual(
      PARTS.flatMap((part, index) => [
        ...(part.hasTitle ? [['SKIPPED_TITLE', paths[index], 1]] : []),
        ...(part.hasFooter ? [['SKIPPED_FOOTER', paths[index], lineAfterRows(part) + 1]] : []),
      ]),
    );
  });

  const kinds = Object.keys(FAULTS);
  test.each(kinds.flatMap((first) => kinds.map((second) => [first, second])))(
    'of a file that is %s and a later one that is %s, the first is reported',
    async (first, second) => {
      for (const index of [LARGE - 1, 25]) {
        const [content, code, line] = FAULTS[first](PARTS[index]);
        const paths = PLAIN.with(index, file('first.csv', content)).with(
          index + 2,
          file('second.csv', FAULTS[second](PARTS[index + 2])[0]),
        );
        const error = await failure(read(paths, { threads }));
        expect([error.code, error.file, error.line]).toEqual([code, paths[index], line]);
      }
    },
  );

  test('bad rows are listed in the order of the files', async () => {
    const bad = [3, 17, 18, 39];
    const paths = WITH_GZIP.map((path, index) =>
      bad.includes(index) ? file(`bad-${index}.csv`, FAULTS.ragged(PARTS[index])[0]) : path,
    );
    const table = await read(paths, { threads, onBadRow: 'skip' });
    expect([table.numRows, table.rejects.toRows().map(({ file, line }) => [file, line])]).toEqual([
      ROWS.length,
      bad.map((index) => [paths[index], lineAfterRows(PARTS[index])]),
    ]);
  });

  test.each([
    ['a;b\n1,5;x\n', 'a,b\n1.234,y\n'],
    ['a;b\n1,5;x\n', 'a,b\n"1,234",y\n'],
    ['a,b\n"1,234.5",x\n', 'a;b\n1,234;y\n'],
    ['a\tb\n1.5\tx\n', 'a\tb\n2,5\ty\n'],
  ])('%j and %j get one warning of their unlike decimal marks', async (one, other) => {
    const paths = [file('one.csv', one), file('other.csv', other), file('third.csv', other)];
    expect((await read(paths, { threads })).warnings).toMatchObject([
      { code: 'AMBIGUOUS_NUMBERS', file: paths[1], message: expect.stringContaining(paths[0]) },
    ]);
    expect((await read(paths, { threads, decimal: '.' })).warnings).toEqual([]);
  });
});

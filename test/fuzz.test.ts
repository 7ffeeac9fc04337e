// Any input gives a result or a StridaError. `npm run fuzz` runs this file for longer, with a fresh seed.
import { gzipSync } from 'node:zlib';
import { dtype } from '@strida/core';
import { load, readCsv, scanCsv, sniffCsv } from '@strida/formats';
import { StridaError } from '@strida/runtime';
import { parseExpr } from '@strida/table';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contents, scratchFiles } from './reading.ts';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const scratch = scratchFiles();

function holds(inputs, check) {
  return fc.assert(
    fc.asyncProperty(fc.tuple(...inputs), async (values) => void (await check(...values))),
    { numRuns, seed },
  );
}

async function outcome(run) {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof StridaError) || error.code === 'WORKER_FAILED') throw error;
    return { error: error.code, message: error.message };
  }
}

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));

/** Valid text with a few spans replaced, which gets further into a parser than noise does. */
const mutated = (originals, pieces) =>
  fc
    .tuple(
      originals,
      fc.array(fc.tuple(fc.nat(9999), fc.nat(4), fc.constantFrom('', ...pieces)), { maxLength: 3 }),
    )
    .map(([original, edits]) =>
      edits.reduce((text, [place, length, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + length);
      }, original),
    );

const nearMisses = (originals, pieces) =>
  fc.oneof(mutated(fc.constantFrom(...originals), pieces), joined(pieces, 12));

describe('CSV', { timeout: 60_000 + 50 * numRuns }, () => {
  // One character for each byte.
  const MARKS = [
    ...',;\t|#" \'\\\n\r\0\x1a\xe9\xff',
    '\r\n',
    '\n\n',
    '""',
    '\xc3\xa9',
    '\xef\xbb\xbf',
    'sep=;\n',
    '# c\n',
  ];
  const CELLS = [
    '',
    '1',
    '-7',
    '007',
    '1.5',
    '1,5',
    '1.234',
    '1,234',
    '1e400',
    '9007199254740993',
    'NA',
    'true',
    'x',
    'a b',
    '"q\n\nr"',
    '"a,b"',
    "'s'",
    '2024-02-29',
    '1/2/2024',
    '13/2/2024',
    '2024-01-01 7:05 PM',
    '\xe9',
  ];
  const table = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom(...',;\t| '))
    .chain(([width, delimiter]) =>
      fc
        .tuple(
          fc.constantFrom('', '', 'A title\n\n', '# note\n'),
          fc.array(fc.array(fc.constantFrom(...CELLS), { minLength: width, maxLength: width }), {
            maxLength: 30,
            size: 'max',
          }),
          fc.constantFrom('', '\n', '\n\nSource: us\n', '\n# end\n'),
          fc.constantFrom('\n', '\r\n', '\r'),
        )
        .map(([top, rows, bottom, lineEnd]) => {
          const lines = [[...'abcd'.slice(0, width)], ...rows].map((row) => row.join(delimiter));
          return top + lines.join(lineEnd) + bottom;
        }),
    );
  const text = fc.oneof(mutated(table, MARKS), mutated(table, MARKS), joined([...MARKS, ...CELLS], 60));
  const bytes = fc.oneof(
    { weight: 8, arbitrary: text.map((each) => Buffer.from(each, 'latin1')) },
    { weight: 1, arbitrary: text.map((each) => Buffer.from(`\ufeff${each}`, 'utf16le')) },
    {
      weight: 1,
      arbitrary: fc
        .tuple(text, fc.nat(2))
        .map(([each, cut]) => gzipSync(each).subarray(0, -cut || undefined)),
    },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 200, size: 'max' }) },
  );
  const seldom = (...values) =>
    fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values));
  const options = fc.record({
    onBadRow: fc.constantFrom('skip', 'skip', 'error'),
    header: seldom(false),
    delimiter: seldom(',', ', ', 'é'),
    quote: seldom('', "'"),
    escape: seldom('\\'),
    comment: seldom('', '#'),
    skipRows: seldom(0, 2),
    limit: seldom(0, 3),
    shortRows: seldom('pad'),
    blankRows: seldom('keep'),
    schema: seldom({ a: 'int8' }, { b: 'date' }),
    nullValues: seldom(['x']),
  });
  const everything = (read) => ({
    ...contents(read),
    warnings: read.warnings,
    rejects: read.rejects.toRows(),
  });

  test('the outcome of a read does not depend on the chunk size', () =>
    holds([bytes, options, fc.integer({ min: 3, max: 90 })], async (input, chosen, chunkBytes) => {
      const read = (more) =>
        outcome(async () => everything(await readCsv(input, { ...chosen, ...more, threads: 1 })));
      expect(await read({ chunkBytes })).toEqual(await read({}));
    }));

  test('the sniffer and a scan find what a read finds', () =>
    holds([bytes, options], async (input, chosen) => {
      const read = await outcome(() => readCsv(input, chosen));
      const sniffed = await outcome(() => sniffCsv(input, chosen));
      const scanned = await outcome(async () => contents(await scanCsv(input, chosen).collect()));
      if (read.error) expect([sniffed.error, scanned.error]).toEqual([read.error, read.error]);
      else expect([sniffed.schema, scanned]).toEqual([read.schema, contents(read)]);
    }));
});

describe('parsers of short texts', { timeout: 60_000 + 10 * numRuns }, () => {
  const SIZES = ['0', '-1', '3', '4294967296', '99999999999999999999', '1e9'];
  const TYPE_PIECES = [...'<>|=(),[] ifuSUVMmb?O', 'ns', 'D', 'float', '__proto__', 'constructor', ...SIZES];
  const typeText = nearMisses(['<f8', 'i4,(2,3)f4,S5', 'M8[ms]', '3U10', 'datetime64[D]'], TYPE_PIECES);

  test('a dtype', () => {
    const name = fc.constantFrom('a', 'b', '', '__proto__');
    const number = fc.oneof(fc.nat(16), fc.constantFrom(-1, 0.5, NaN, 2 ** 53));
    const { spec } = fc.letrec((tie) => ({
      spec: fc.oneof(
        { maxDepth: 3 },
        typeText,
        fc.array(fc.oneof(fc.tuple(name, tie('spec')), fc.tuple(name, tie('spec'), fc.array(number))), {
          maxLength: 3,
        }),
        fc.record(
          {
            names: fc.array(name, { maxLength: 2 }),
            formats: fc.array(tie('spec'), { maxLength: 2 }),
            offsets: fc.array(number, { maxLength: 2 }),
            itemsize: number,
          },
          { requiredKeys: [] },
        ),
        fc.jsonValue({ maxDepth: 2 }),
      ),
    }));
    return holds([spec], async (each) => {
      const found = await outcome(() => dtype(each));
      if (!found.error) expect(Number.isSafeInteger(found.itemsize) && found.itemsize >= 0).toBe(true);
    });
  });

  test('an npy header', () => {
    const header = nearMisses(
      [
        "{'descr': '<i4', 'fortran_order': False, 'shape': (2, 3), }",
        "{'descr': [('a', '>f4', (2,)), ('b', [('c', '|S4')])], 'fortran_order': True, 'shape': (2,), }",
      ],
      [...'{}\'":\\\n\xff', 'True', 'None', '\\x', '\\U99999999', '('.repeat(5000), ...TYPE_PIECES],
    );
    return holds(
      [header, fc.constantFrom(1, 1, 2, 3, 9), fc.constantFrom(0, 0, 0, 1, 9999)],
      (each, version, excess) => {
        const length = Buffer.alloc(version === 1 ? 2 : 4);
        length.writeUInt16LE(each.length + excess);
        const start = Buffer.from(`\x93NUMPY${String.fromCharCode(version, 0)}`, 'latin1');
        const file = scratch(
          'fuzz.npy',
          Buffer.concat([start, length, Buffer.from(each, 'latin1'), Buffer.alloc(24)]),
        );
        return outcome(() => load(file));
      },
    );
  });

  test('a condition', async () => {
    const rows = await readCsv(Buffer.from('a,s,d\n1,x,2024-01-31\n,y,\n'));
    const condition = nearMisses(
      [
        "a > 1 and s in ('x', 'y')",
        'not (a between 1 and 2.5) or d is null',
        "cast(a as int8) % 2 = -1 or d < '2024-02-01'",
        'length(trim("s")) / a <> 0',
        "matches(replace(s, /(x|[^/]){1,2}?$/g, '$1'), '^x')",
        "jsonGet(padEnd(s, 3), 'a[0]', { onError: 'null' }) is null",
      ],
      [
        ...'asd()\'"`,.+-*/%<>=! \\\0é',
        ' and ',
        ' not ',
        ' in ',
        ' like ',
        'null',
        'true',
        '__proto__',
        'constructor(',
        '('.repeat(5000),
        '-'.repeat(5001),
        ' + a'.repeat(3000),
        ...SIZES,
      ],
    );
    await holds([condition], (each) => outcome(() => rows.filter(parseExpr(each)).collect()));
  });
});

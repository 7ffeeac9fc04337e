import { CsvKernel, Evidence, NO_BYTE, Quoting, Report } from '@strida/kernels';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const kernel = new CsvKernel();
const [text, pairs, values, validity] = [1, 2, 3, 4].map((part) => kernel.heapStart + part * 200_000);
kernel.reserve(validity + 1000);

// Proof settles all doubt, so the passes do not look for more.
function weighedEvidence() {
  const evidence = kernel.reported(Report.evidence);
  return evidence & Evidence.proof ? evidence & ~Evidence.ambiguous : evidence;
}

const isValid = (row) => (kernel.bytes[validity + (row >> 3)] >> (row & 7)) & 1;

function writeCells(cells) {
  let at = text;
  cells.forEach((cell, row) => {
    kernel.words[pairs / 4 + 2 * row] = at - 1;
    at += kernel.bytes.write(`${cell}|`, at);
    kernel.words[pairs / 4 + 2 * row + 1] = at - 1;
  });
  kernel.call.setQuote(34, NO_BYTE);
}

/** Each cell's bytes, or 'null' or 'misfit'; and what the cells gave evidence of. */
function parseAll(cells, width, parse, usesPasses) {
  writeCells(cells);
  kernel.call.setUsesPasses(usesPasses);
  const results = [];
  let evidence;
  while (results.length < cells.length) {
    const from = results.length;
    kernel.call.beginColumn(validity, cells.length);
    const to = parse(pairs + 8 * from, 8, from, cells.length, values, validity);
    let nulls = 0;
    for (let row = from; row < to; row++) {
      nulls += 1 - isValid(row);
      results.push(
        isValid(row)
          ? kernel.bytes.toString('hex', values + row * width, values + (row + 1) * width)
          : 'null',
      );
    }
    if (to < cells.length) results.push('misfit');
    else if (from === 0) evidence = [weighedEvidence(), kernel.reported(Report.nulls) - nulls];
  }
  return { results, evidence };
}

/** Mostly sound cells, with some that have one character changed, added or dropped. */
function damaged(sound) {
  const damage = fc.tuple(sound, fc.nat(32), fc.nat(1), fc.constantFrom('', ...'0019-+.,:/ eETZaP\xff'));
  const once = damage.map(
    ([cell, at, cut, put]) =>
      cell.slice(0, at % (cell.length + 1)) + put + cell.slice((at % (cell.length + 1)) + cut),
  );
  const cell = fc.oneof(
    { weight: 12, arbitrary: sound },
    { weight: 2, arbitrary: once },
    fc.constantFrom('', 'NA', '-'),
  );
  const column = (each) => fc.array(each, { minLength: 100, maxLength: 400 });
  const quoted = fc.oneof(
    { weight: 12, arbitrary: cell.map((text) => `"${text}"`) },
    cell,
    cell.map((text) => `"""${text}"""`),
  );
  const gapped = fc.oneof({ weight: 9, arbitrary: sound }, fc.constant(''));
  return fc.oneof(column(cell), column(gapped), column(quoted));
}

function expectTwins(columns, width, parse) {
  fc.assert(
    fc.property(columns, (cells) => {
      expect(parseAll(cells, width, parse, true)).toEqual(parseAll(cells, width, parse, false));
    }),
    { seed: 4, numRuns: 40, unbiased: true, endOnFailure: true },
  );
}

const wholeNumbers = (digits) =>
  fc
    .tuple(fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)), fc.nat(digits - 1))
    .map(([n, cut]) => String(n / 10n ** BigInt(cut)));

test.each([1, 2, 4, 8].flatMap((bytes) => [true, false].map((signed) => [bytes, signed])))(
  'the integer passes equal the plain parser: %i bytes, signed %s',
  (bytes, signed) => {
    kernel.call.setNumberStyle(46, 0, false);
    for (const digits of [3, 7, 11, 16, 19]) {
      expectTwins(damaged(wholeNumbers(digits)), bytes, (...cells) =>
        kernel.call.parseIntegers(...cells, bytes, signed),
      );
    }
  },
);

test.each(['.', ','])('the float passes equal the plain parser, with %j for a mark', (mark) => {
  kernel.call.setNumberStyle(mark.charCodeAt(0), mark === ',' ? 1 : 0, false);
  for (const [whole, fraction] of [
    [1, 1],
    [2, 3],
    [3, 3],
    [7, 8],
    [2, 18],
    [16, 9],
  ]) {
    const decimals = fc
      .tuple(wholeNumbers(whole), wholeNumbers(fraction), fc.nat(9))
      .map(([a, b, zeros]) => (zeros === 9 ? a : `${a}${mark}${'0'.repeat(zeros % 3)}${b.replace('-', '')}`));
    expectTwins(damaged(decimals), 8, (...cells) => kernel.call.parseFloats(...cells, 8));
  }
});

test.each(['.', ','])('the decimal passes equal the plain parser, with %j for a mark', (mark) => {
  kernel.call.setNumberStyle(mark.charCodeAt(0), 0, true);
  for (const [whole, fraction, precision, scale] of [
    [2, 2, 12, 2],
    [3, 3, 4, 2],
    [4, 1, 9, 0],
    [12, 2, 18, 2],
    [13, 3, 38, 3],
    [6, 9, 38, 10],
  ]) {
    const decimals = fc
      .tuple(wholeNumbers(whole), wholeNumbers(fraction), fc.nat(9))
      .map(([a, b, form]) => (form === 9 ? a : `${a}${mark}${b.replace('-', '')}`));
    expectTwins(damaged(decimals), 16, (...cells) => kernel.call.parseDecimals(...cells, precision, scale));
  }
});

test('the pass for exponents equals the plain parser', () => {
  kernel.call.setNumberStyle(46, 0, false);
  for (const range of [9, 60, 120]) {
    const numbers = fc
      .tuple(
        fc.double({ min: -9.9, max: 9.9, noNaN: true }),
        fc.nat(22),
        fc.integer({ min: -range, max: range }),
        fc.nat(4),
      )
      .map(([number, digits, power, style]) => {
        const padded = (power < 0 ? '-' : '+') + String(Math.abs(power)).padStart(2, '0');
        return number.toFixed(digits) + [`e${power}`, `E${power}`, `e${padded}`, `E${padded}`, ''][style];
      });
    const spread = fc.tuple(wholeNumbers(1), wholeNumbers(18), fc.integer({ min: -range, max: range }));
    const long = spread.map(([whole, fraction, power]) => `${whole}.${fraction.replace('-', '')}e${power}`);
    const columns = damaged(fc.oneof(numbers, long));
    for (const bytes of [4, 8])
      expectTwins(columns, bytes, (...cells) => kernel.call.parseFloats(...cells, bytes));
  }
});

test('the pass for booleans equals the plain parser', () => {
  kernel.call.setNumberStyle(46, 0, false);
  expectTwins(damaged(fc.constantFrom('true', 'false', 'TRUE', 'False')), 1, (cell, stride, from, rows) => {
    const bits = values + 1000;
    kernel.bytes.fill(0, bits, bits + 100);
    const to = kernel.call.parseBools(cell, stride, from, rows, bits, validity);
    for (let row = from; row < to; row++)
      kernel.bytes[values + row] = (kernel.bytes[bits + (row >> 3)] >> (row & 7)) & 1;
    return to;
  });
});

test.each([
  ['/', false, false],
  ['/', true, true],
  ['-', false, true],
  ['.', false, false],
])(
  'the passes for dates like 1%s2 equal the plain parser: day first %s, fixed %s',
  (gap, dayFirst, isFixed) => {
    kernel.call.setNumberStyle(46, 0, false);
    kernel.call.setDateOrder(dayFirst, isFixed);
    const field = (min, max, width) =>
      fc.tuple(fc.integer({ min, max }), width).map(([number, size]) => String(number).padStart(size, '0'));
    const [loose, two] = [fc.constantFrom(1, 2), fc.constant(2)];
    for (const [days, hours] of [
      [12, 12],
      [32, 24],
    ]) {
      const dates = fc
        .tuple(field(1, days, loose), field(1, 12, loose), field(0, 9999, fc.constant(4)))
        .map(([day, month, year]) =>
          (dayFirst || gap === '.' ? [day, month, year] : [month, day, year]).join(gap),
        );
      const times = fc
        .tuple(
          dates,
          field(hours === 12 ? 1 : 0, hours, loose),
          field(0, 59, two),
          field(0, 59, two),
          fc.nat(4),
        )
        .map(
          ([date, h, m, s, style]) =>
            date + ['', ` ${h}:${m}`, ` ${h}:${m}:${s}`, ` ${h}:${m} am`, ` ${h}:${m}:${s} PM`][style],
        );
      expectTwins(damaged(dates), 4, (...cells) => kernel.call.parseDates(...cells));
      expectTwins(damaged(times), 8, (...cells) => kernel.call.parseTimestamps(...cells, false));
    }
    kernel.call.setDateOrder(false, false);
  },
);

const instants = fc
  .date({ min: new Date('0000-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true })
  .map((date) => date.toISOString());

test.each([
  [10, ''],
  [16, ''],
  [19, ''],
  [21, ''],
  [23, '456'],
  [23, '456000'],
  [19, 'Z'],
  [23, '456-05:30'],
  [16, ' +02'],
  [19, ' PM'],
])('the date passes equal the plain parser: %i characters and %j', (length, tail) => {
  kernel.call.setNumberStyle(46, 0, false);
  const columns = damaged(instants.map((instant) => instant.slice(0, length) + tail));
  expectTwins(columns, 8, (...cells) => kernel.call.parseTimestamps(...cells, /[Z+-]/.test(tail)));
  if (length === 10) expectTwins(columns, 4, (...cells) => kernel.call.parseDates(...cells));
});

test('text is copied with one quote for each pair, however many there are', () => {
  const content = fc.oneof(
    fc.string({ unit: fc.constantFrom('"', 'a', 'é'), maxLength: 150, size: 'max' }),
    fc.string({ unit: fc.constantFrom('"', ...'abcdefghijklmnop'), maxLength: 150, size: 'max' }),
    fc.constant(null),
  );
  fc.assert(
    fc.property(fc.array(content, { minLength: 30, maxLength: 100 }), (contents) => {
      writeCells(contents.map((each) => (each === null ? '' : `"${each.replaceAll('"', '""')}"`)));
      const out = values + 1000;
      kernel.call.beginColumn(validity, contents.length);
      kernel.call.copyText(pairs, 8, contents.length, values, validity, out, Quoting.doubled);
      const offsetOf = (row) => out + kernel.words[values / 4 + row];
      const copied = contents.map((_, row) =>
        isValid(row) ? kernel.bytes.toString('utf8', offsetOf(row), offsetOf(row + 1)) : null,
      );
      expect(copied).toEqual(contents);
      expect(kernel.reported(Report.nulls)).toBe(contents.filter((each) => each === null).length);
    }),
    { seed: 4, numRuns: 50 },
  );
});

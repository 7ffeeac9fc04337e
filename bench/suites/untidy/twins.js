import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { generatedFile } from '../../harness/generated-file.js';
import { seededRandom } from '../../harness/random.js';

const BLOCKS = 20;
const BLOCK_ROWS = 50_000;
const HEADER = ['id', 'city', 'price', 'ratio', 'qty', 'day'];
const CITIES = ['Oslo', 'Buenos Aires', 'Rome', 'Kuala Lumpur', 'Quito', 'Addis Ababa'];
const SOURCES = [fileURLToPath(import.meta.url)];

const LINES = {
  clean: (cells) => `${cells.join(',')}\n`,
  semicolons: (cells) => `${cells.join(';').replaceAll('.', ',')}\n`,
  crlf: (cells) => `${cells.join(',')}\r\n`,
  quoted: (cells) => `"${cells.join('","')}"\n`,
};

function writeRows(path, lineOf) {
  const { integer, fraction, pick } = seededRandom(1);
  const expected = { rows: BLOCKS * BLOCK_ROWS, cents: 0 };
  writeFileSync(path, lineOf(HEADER));
  for (let block = 0; block < BLOCKS; block++) {
    const lines = Array.from({ length: BLOCK_ROWS }, (_, row) => {
      const cents = integer(1, 999_999);
      expected.cents += cents;
      const day = `2024-0${integer(1, 9)}-${integer(10, 28)}`;
      const id = block * BLOCK_ROWS + row;
      return lineOf([
        id,
        pick(CITIES),
        (cents / 100).toFixed(2),
        fraction().toFixed(6),
        integer(0, 999),
        day,
      ]);
    });
    appendFileSync(path, lines.join(''), { flush: true });
  }
  return { expected };
}

/** The same million rows, saved in one of the ways in LINES or as gzip. */
export function twinFile(name) {
  if (name !== 'gzip')
    return generatedFile(`untidy-${name}.csv`, SOURCES, (path) => writeRows(path, LINES[name]));
  const clean = twinFile('clean');
  return generatedFile('untidy-clean.csv.gz', SOURCES, (path) => {
    writeFileSync(path, gzipSync(readFileSync(clean.path)), { flush: true });
    return { expected: clean.expected };
  });
}

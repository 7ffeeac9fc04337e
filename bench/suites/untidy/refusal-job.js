import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { readCsv } from '../../../dist/index.js';
import { expectSame } from '../../harness/compare.js';

const ROWS = `a,b\n${'1,2\n'.repeat(1000)}`;
const megabyteOf = (text) => Buffer.alloc(2 ** 20, text);

function endless(start, piece) {
  return Readable.from(
    (function* () {
      yield start;
      for (;;) yield piece;
    })(),
  );
}

const endlessGzip = (start, filler) => endless(gzipSync(start), gzipSync(megabyteOf(filler)));

/** The rest is a hole, which reads as zeros and takes no disk. */
function sparse(path, start, bytes) {
  writeFileSync(path, start);
  truncateSync(path, bytes);
  return path;
}

export const REFUSALS = {
  'open quote atop a 5 GB file': (path) => sparse(path, `a,b\n1,"${ROWS}`, 5e9),
  'open quote atop endless rows': () => endless(Buffer.from('a,b\n1,"'), megabyteOf('1,2\n')),
  'open quote in the header': () => endless(Buffer.from('a,"b\n'), megabyteOf('1,2\n')),
  '1 GB first line': (path) => sparse(path, 'x'.repeat(4096), 1e9),
  '1 GB line below rows': (path) => sparse(path, ROWS, 1e9),
  'endless line of commas': () => endless(Buffer.from('a'), megabyteOf(',')),
  'endless gzip of zeros': () => endlessGzip('', '\0'),
  'the same below rows': () => endlessGzip(ROWS, '\0'),
  'endless gzip of blank lines': () => endlessGzip('', '\n'),
  'blank lines below rows': () => endlessGzip(ROWS, '\n'),
};

/** One read in a fresh process, since its peak memory is half of the answer. */
export default async function measureRefusal(name) {
  const folder = mkdtempSync(join(tmpdir(), 'strida-'));
  try {
    const source = REFUSALS[name](join(folder, 'input.csv'));
    const start = performance.now();
    const error = await readCsv(source).catch((reason) => reason);
    const ms = performance.now() - start;
    expectSame(name, error.name, 'StridaError');
    return { ms, code: error.code, peakBytes: process.resourceUsage().maxRSS * 1024 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

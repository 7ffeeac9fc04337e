import { createReadStream } from 'node:fs';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { readCsv } from '../../../dist/index.js';
import { expectSame } from '../../harness/compare.js';
import { measure } from '../../harness/measure.js';

/** @import { Table } from '../../../dist/index.js' */

// Large pieces are zlib's fastest setting, and the reader's.
const PIECE_BYTES = 1024 * 1024;

function inflate(path) {
  const sink = new Writable({ write: (_, __, done) => done() });
  return pipeline(
    createReadStream(path, { highWaterMark: PIECE_BYTES }),
    createGunzip({ chunkSize: PIECE_BYTES }),
    sink,
  );
}

export default function measureTwin({ path, expected, inflatesOnly }) {
  if (inflatesOnly) return measure({ run: () => inflate(path), check: () => {} });
  /** @param {Table} table */
  function check(table) {
    const prices = /** @type {Float64Array} */ (table.column('price').toTypedArray());
    const cents = prices.reduce((sum, price) => sum + Math.round(price * 100), 0);
    expectSame(path, { rows: table.numRows, cents }, expected);
  }
  return measure({ run: () => readCsv(path), check });
}

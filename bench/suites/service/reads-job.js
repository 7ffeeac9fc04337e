import { monitorEventLoopDelay } from 'node:perf_hooks';
import { readCsv } from '../../../dist/index.js';
import { expectSame } from '../../harness/compare.js';

/** Reads a file again and again, drops each table, and never asks for a collection. */
export default async function readRepeatedly({ file, reads }) {
  // Each sample includes the timer's own millisecond.
  const delay = monitorEventLoopDelay({ resolution: 1 });
  const countRows = async () => (await readCsv(file.path)).numRows;
  const resident = [];
  let first;
  delay.enable();
  for (let read = 0; read < reads; read++) {
    expectSame(file.name, { rows: await countRows() }, { rows: file.rows });
    resident.push(process.memoryUsage.rss());
    first ??= { peakBytes: process.resourceUsage().maxRSS * 1024, p99Ms: delay.percentile(99) / 1e6 };
  }
  delay.disable();
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  return { first, resident, peakBytes, p99Ms: delay.percentile(99) / 1e6, maxMs: delay.max / 1e6 };
}

import { BenchError } from '../../harness/bench-error.js';
import { runIsolated } from '../../harness/isolate.js';
import { atLeast, formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';
import { jobFile } from '../query/files.js';

const TARGET = atLeast(2);
const PEAK_BYTES = 500e6;
/** How many times over the large file holds the rows of the timed one. */
const LARGE_COPIES = 50;

export const choices = { measures: ['time', 'memory'], rows: ['100000', '1000000', '10000000'] };

export const help = `Converts the query suite's CSV to an uncompressed Arrow file, which Polars reads back.
"time" compares strida with Polars on 100 MB; "memory" gives strida's peak on 5 GB. --rows (10000000) scales both.`;

function convert(engine, { path, bytes }, settings) {
  const label = `${engine} on ${formatMegabytes(bytes)}`;
  progress(label);
  return runIsolated(new URL('convert-job.js', import.meta.url), { engine, path, ...settings }, { label });
}

export function run({ measures = choices.measures, rows: sizes = [choices.rows.at(-1)] }) {
  if (sizes.length > 1) throw new BenchError('--rows takes one size.', 2);
  const file = jobFile(Number(sizes[0]), 1);
  const polars = convert('polars', file, { once: !measures.includes('time') });
  if (measures.includes('time')) {
    const strida = convert('strida', file, { expected: polars.summary });
    const cell = ({ medianMs, peakBytes }) => `${formatMs(medianMs)}, ${formatMegabytes(peakBytes)}`;
    printTable('CSV to Arrow: median time and peak memory', [
      {
        file: formatMegabytes(file.bytes),
        strida: cell(strida),
        polars: cell(polars),
        target: TARGET.text,
        'over Polars': verdict(polars.medianMs / strida.medianMs, TARGET),
      },
    ]);
  }
  if (!measures.includes('memory')) return;
  const large = jobFile(Number(sizes[0]), LARGE_COPIES);
  const expected = Object.fromEntries(
    Object.entries(polars.summary).map(([name, sum]) => [name, LARGE_COPIES * sum]),
  );
  const { peakBytes } = convert('strida', large, { once: true, expected });
  printTable("strida's peak memory", [
    {
      file: formatMegabytes(large.bytes),
      peak: formatMegabytes(peakBytes),
      [`under ${formatMegabytes(PEAK_BYTES)}`]: peakBytes < PEAK_BYTES ? 'met' : 'missed',
    },
  ]);
}

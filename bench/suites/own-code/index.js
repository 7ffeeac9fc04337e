import { BenchError } from '../../harness/bench-error.js';
import { runIsolated } from '../../harness/isolate.js';
import { atMost, formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';
import { jobFile } from '../query/files.js';

const TARGET = atMost(2);
/** How many times over the file holds the query suite's rows. */
const COPIES = 10;

export const choices = { rows: ['100000', '1000000', '10000000'] };

export const help = `Converts 1 GB of the query suite's CSV to Parquet: bare, and with a column that an expression,
a mapBatches module or a mapBatches function adds. --rows (10000000) scales the file.`;

export function run({ rows: sizes = [choices.rows.at(-1)] }) {
  if (sizes.length > 1) throw new BenchError('--rows takes one size.', 2);
  const { path, bytes } = jobFile(Number(sizes[0]), COPIES);
  const results = ['bare', 'expression', 'module', 'function'].map((step) => {
    progress(step);
    return {
      step,
      ...runIsolated(new URL('convert-job.js', import.meta.url), { step, path }, { label: step }),
    };
  });
  printTable(
    `${formatMegabytes(bytes)} of CSV to Parquet, with a column added`,
    results.map(({ step, medianMs, peakBytes }) => {
      const ratio = medianMs / results[0].medianMs;
      return {
        by: step,
        time: formatMs(medianMs),
        peak: formatMegabytes(peakBytes),
        'over bare': step === 'module' ? verdict(ratio, TARGET) : `${ratio.toFixed(2)}×`,
        target: step === 'module' ? TARGET.text : '',
      };
    }),
  );
}

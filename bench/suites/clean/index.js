import { generatedFile } from '../../harness/generated-file.js';
import { runIsolated } from '../../harness/isolate.js';
import { atLeast, formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';

const TARGET = atLeast(1.5);
const PEAK_BYTES = 300e6;
const FILE_BYTES = 1e9;
const ROUNDS = 3;

export const choices = { engines: ['strida', 'polars', 'duckdb'] };

export const help = `One whole job on 1 GB of orders: trim, extract by a pattern, read a formatted date and accounting amounts,
apply two rules, write Parquet. The engines take turns for ${ROUNDS} rounds, each time in a fresh process.`;

const here = (name) => new URL(name, import.meta.url);

function ordersFile() {
  const write = (path) =>
    runIsolated(here('write-job.js'), { path, bytes: FILE_BYTES }, { label: 'Making orders' });
  return generatedFile('untidy-orders.csv', ['write-job.js', '../../harness/random.js'].map(here), write);
}

export function run({ engines = choices.engines }) {
  const { path, bytes, rows, expected } = ordersFile();
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    engines.map((engine) => {
      const label = `${engine}: round ${round + 1}`;
      progress(label);
      return runIsolated(here('clean-job.js'), { engine, path, expected }, { label });
    }),
  );
  const results = engines.map((engine, at) => ({
    engine,
    ms: rounds.map((round) => round[at].ms).sort((a, b) => a - b)[ROUNDS >> 1],
    peak: Math.max(...rounds.map((round) => round[at].peakBytes)),
  }));
  const peerMs = results.filter(({ engine }) => engine !== 'strida').map(({ ms }) => ms);
  const verdicts = ({ ms, peak }) => ({
    [`speed over the faster peer, ${TARGET.text}`]:
      peerMs.length > 0 ? verdict(Math.min(...peerMs) / ms, TARGET) : '',
    [`under ${formatMegabytes(PEAK_BYTES)}`]: peak < PEAK_BYTES ? 'met' : 'missed',
  });
  printTable(
    `Cleaning ${formatMegabytes(bytes)} of CSV, ${rows} rows: median time and highest peak`,
    results.map((result) => ({
      engine: result.engine,
      time: formatMs(result.ms),
      peak: formatMegabytes(result.peak),
      ...(result.engine === 'strida' && verdicts(result)),
    })),
  );
}

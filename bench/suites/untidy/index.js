import { runIsolated } from '../../harness/isolate.js';
import { atMost, formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';
import { GROWTHS } from './growth-job.js';
import { REFUSALS } from './refusal-job.js';
import { twinFile } from './twins.js';

const NEAR = atMost(1.2);
// Ten times the size leaves the caches, so "linear" has some room.
const LINEAR = atMost(15);

function runJob(file, label, input) {
  progress(label);
  return runIsolated(new URL(file, import.meta.url), input, { label });
}

function reportSpeed() {
  const time = (name, more) => runJob('twin-job.js', name, { ...twinFile(name), ...more }).medianMs;
  const row = (file, ms, against, baseMs) => ({
    file,
    time: formatMs(ms),
    against: `${against}, ${formatMs(baseMs)}`,
    [`ratio (${NEAR.text})`]: verdict(ms / baseMs, NEAR),
  });
  const cleanMs = time('clean');
  printTable('A million rows, saved in other ways', [
    ...['semicolons', 'crlf', 'quoted'].map((name) => row(name, time(name), 'the clean twin', cleanMs)),
    row('gzip', time('gzip'), 'inflating alone', time('gzip', { inflatesOnly: true })),
  ]);
}

function reportRefusals() {
  const rows = Object.keys(REFUSALS).map((input) => {
    const { code, ms, peakBytes } = runJob('refusal-job.js', input, input);
    return { input, error: code, time: formatMs(ms), 'peak memory': formatMegabytes(peakBytes) };
  });
  printTable('Refusals', rows);
}

function reportGrowth() {
  const rows = Object.keys(GROWTHS).map((name) => {
    const [once, tenfold] = [1, 10].map((times) =>
      runJob('growth-job.js', `${name} × ${times}`, { name, times }),
    );
    const cell = ({ medianMs, peakBytes }) => `${formatMs(medianMs)}, ${formatMegabytes(peakBytes)}`;
    return {
      input: name,
      '1×': cell(once),
      '10×': cell(tenfold),
      [`ratio (${LINEAR.text})`]: verdict(tenfold.medianMs / once.medianMs, LINEAR),
    };
  });
  printTable('Time and peak memory at one and ten times the size', rows);
}

const REPORTS = { speed: reportSpeed, refusals: reportRefusals, growth: reportGrowth };

export const choices = { measures: Object.keys(REPORTS) };

export const help = `"speed" compares untidy files with their clean twin; "refusals" times input that is past a limit;
"growth" shows the cost below the limits. Its peaks include the input, which is held in memory.`;

export function run({ measures = choices.measures }) {
  for (const name of measures) REPORTS[name]();
}

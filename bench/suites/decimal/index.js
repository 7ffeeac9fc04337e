import { BenchError } from '../../harness/bench-error.js';
import { runIsolated } from '../../harness/isolate.js';
import { atLeast, formatMs, printTable, verdict } from '../../harness/report.js';

const TARGET = atLeast(0.5);

export const choices = { questions: ['whole', 'by-group'], rows: ['100000', '1000000', '10000000'] };

export const help = `Sums the same amounts in memory as decimal(18,2) and as int64: all of them, and in 100 groups.
--rows (10000000) is the length of the table.`;

export function run({ questions = choices.questions, rows: sizes = [choices.rows.at(-1)] }) {
  if (sizes.length > 1) throw new BenchError('--rows takes one size.', 2);
  const rows = Number(sizes[0]);
  const lines = questions.map((question) => {
    const job = new URL('sum-job.js', import.meta.url);
    const { cents, amount } = runIsolated(
      job,
      { rows, isGrouped: question === 'by-group' },
      { label: question },
    );
    return {
      sum: question,
      int64: formatMs(cents.medianMs),
      decimal: formatMs(amount.medianMs),
      target: TARGET.text,
      "of int64's speed": verdict(cents.medianMs / amount.medianMs, TARGET),
    };
  });
  printTable(`Sums of ${rows.toLocaleString('en')} rows`, lines);
}

import { availableParallelism, cpus, totalmem } from 'node:os';

export const formatMs = (ms) => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
export const formatMedian = ({ medianMs, stopped }) => `${stopped ? 'over ' : ''}${formatMs(medianMs)}`;
export const formatMegabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;
export const formatPercent = (share) => `${(100 * share).toFixed(1)}%`;

export const atLeast = (bound) => ({ text: `${bound}× or more`, isMet: (ratio) => ratio >= bound });
export const atMost = (bound) => ({ text: `at most ${bound}×`, isMet: (ratio) => ratio <= bound });
export const verdict = (ratio, target) => `${ratio.toFixed(2)}× ${target.isMet(ratio) ? 'met' : 'missed'}`;

export function describeMachine() {
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} threads, ${(totalmem() / 1e9).toFixed(0)} GB`;
  return `${hardware}; Node ${process.versions.node} on ${process.platform}-${process.arch}`;
}

/** Progress goes to stderr, so that stdout is the Markdown report alone. */
export function progress(message) {
  console.error(message);
}

/** Prints objects as a Markdown table with a column for each key, and nothing if there are none. */
export function printTable(title, rows) {
  if (rows.length === 0) return;
  const header = [...new Set(rows.flatMap(Object.keys))];
  const body = rows.map((row) => header.map((name) => String(row[name] ?? '')));
  const widths = header.map((name, at) => Math.max(3, name.length, ...body.map((cells) => cells[at].length)));
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n## ${title}\n\n${[header, rule, ...body].map(line).join('\n')}`);
}

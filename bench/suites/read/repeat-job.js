import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';

/** Writes a CSV file with its rows `times` over, and returns what a read of that must count. */
export default function repeatRows({ source, path, times }) {
  const bytes = readFileSync(source.path);
  const bodyStart = bytes.indexOf('\n') + 1;
  writeFileSync(path, bytes.subarray(0, bodyStart));
  // Flushed now, or the disk is still busy with it while the first engine is timed.
  for (let copy = 0; copy < times; copy++) appendFileSync(path, bytes.subarray(bodyStart), { flush: true });

  const counts = Object.entries(source.expected).map(([name, { rows, nulls }]) => [
    name,
    { rows: rows * times, nulls: nulls * times },
  ]);
  return { bytes: statSync(path).size, rows: source.rows * times, expected: Object.fromEntries(counts) };
}

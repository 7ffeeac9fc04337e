import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const file = scratchFiles();

// In a process of its own, whose small heap gives the collector no other reason to run.
test('a process that writes again and again does not keep the buffers of each write', () => {
  const script = `
    import { Table, writeCsv } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
    const part = Table.fromColumns({ text: Array(5000).fill('x'.repeat(200)) });
    const table = Table.concat(Array(64).fill(part));
    for (let round = 0; round < 30; round++) await writeCsv(table, ${JSON.stringify(file('out.csv', ''))}, { threads: 2 });
    console.log(process.memoryUsage.rss());`;
  const bytes = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  // The writes come to 1.9 GB.
  expect(Number(bytes)).toBeLessThan(800e6);
});

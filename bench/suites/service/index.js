import { runIsolated } from '../../harness/isolate.js';
import { atMost, formatMegabytes, formatMs, printTable, progress, verdict } from '../../harness/report.js';
import { largeFile } from '../read/files.js';
import { SHAPES } from '../read/shapes.js';
import { loadService } from './clients.js';

const READS = 50;
const MAX_DELAY_MS = 20;
const PARTS = 5;
// Memory rises and falls with the collector, so "flat" compares peaks and leaves some room.
const FLAT = atMost(1.2);

export const choices = { files: Object.keys(SHAPES), measures: ['reads', 'clients'] };

export const help = `"reads" reads each 100 MB file ${READS} times in one process; "clients" loads the example service.
"flat" is the peak of the last two fifths of the run over that of the first three.`;

function describeMemory(samples) {
  const edge = (part) => Math.floor((part * samples.length) / PARTS);
  const peaks = Array.from({ length: PARTS }, (_, part) =>
    Math.max(...samples.slice(edge(part), edge(part + 1))),
  );
  return {
    'peak of each fifth': peaks.map(formatMegabytes).join(', '),
    [`flat (${FLAT.text})`]: verdict(Math.max(...peaks.slice(3)) / Math.max(...peaks.slice(0, 3)), FLAT),
  };
}

function reportReads(files) {
  const results = files.map(largeFile).map((file) => {
    progress(`${READS} reads of ${file.name}`);
    const job = new URL('reads-job.js', import.meta.url);
    return { file: file.name, ...runIsolated(job, { file, reads: READS }, { label: file.name }) };
  });
  printTable(
    'Event-loop delay while reading 100 MB',
    results.map(({ file, first, p99Ms, maxMs }) => ({
      file,
      [`p99 (under ${MAX_DELAY_MS} ms)`]: `${formatMs(p99Ms)} ${p99Ms < MAX_DELAY_MS ? 'met' : 'missed'}`,
      longest: formatMs(maxMs),
      'p99 of the first read': formatMs(first.p99Ms),
    })),
  );
  printTable(
    `${READS} reads in one process, results dropped`,
    results.map(({ file, first, peakBytes, resident }) => ({
      file,
      'one read': formatMegabytes(first.peakBytes),
      peak: formatMegabytes(peakBytes),
      'ratio (at most 3×)': verdict(peakBytes / first.peakBytes, atMost(3)),
      ...describeMemory(resident),
    })),
  );
}

export async function run({ files = choices.files, measures = choices.measures }) {
  if (measures.includes('reads')) reportReads(files);
  if (measures.includes('clients')) {
    const { clients, counts, resident, ms } = await loadService();
    const row = { ...counts, time: formatMs(ms), ...describeMemory(resident) };
    printTable(`The service under ${clients} clients, every answer checked`, [row]);
  }
}

// A read on one thread is timed, and a sampling profile of other such reads divides that time among its stages.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { BenchError } from '../../harness/bench-error.js';
import { expectSame } from '../../harness/compare.js';
import { collectGarbage, measure } from '../../harness/measure.js';
import { pathsOf, read } from './engines/strida.js';

const PROFILED_READS = 8;
const BLOCK_BYTES = 512 * 1024;
const WIDE_TYPES = /64|timestamp/;

// A sample belongs to the innermost function on its stack that is named here.
const STAGES = {
  read: /^(readSync|openSync|closeSync|f?statSync)$/,
  'check and index': /^(readBlock|indexRegular|indexValidRows)$/,
  integers: /^(parse|pass\w+)Integers$/,
  floats: /^(parse|pass\w+)Floats$/,
  dates: /^(parse|pass\w*)(Dates|Timestamps)$/,
  text: /^copyText$/,
  allocate: /^allocate$/,
  'hand over': /^copyOf$/,
  // Sniffing, and the bookkeeping for each block and column.
  other: /^(build|add|sniffLayout|\(root\))$/,
};
const ALWAYS_SEEN = ['read', 'check and index', 'allocate', 'hand over'];

function stagesOfNodes(nodes) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const stages = new Map();
  function visit({ id, callFrame, children = [] }, outer) {
    const name = callFrame.functionName.split('/').at(-1);
    stages.set(id, Object.keys(STAGES).find((stage) => STAGES[stage].test(name)) ?? outer);
    for (const child of children) visit(byId.get(child), stages.get(id));
  }
  visit(nodes[0]);
  return stages;
}

async function sampleStages(run) {
  const counts = Object.fromEntries(Object.keys(STAGES).map((stage) => [stage, 0]));
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  // It runs throughout, since starting it is slow and disturbs the optimised code.
  await session.post('Profiler.start');
  const now = () => Number(process.hrtime.bigint() / 1000n);
  const reads = [];
  while (reads.length < PROFILED_READS) {
    await collectGarbage();
    const from = now();
    await run();
    reads.push({ from, to: now() });
  }
  const { profile } = await session.post('Profiler.stop');
  session.disconnect();

  const stages = stagesOfNodes(profile.nodes);
  let time = profile.startTime;
  profile.samples.forEach((id, at) => {
    time += profile.timeDeltas[at];
    if (reads.some(({ from, to }) => time >= from && time <= to)) counts[stages.get(id)]++;
  });
  const unseen = ALWAYS_SEEN.find((stage) => counts[stage] === 0);
  if (unseen) throw new BenchError(`No sample fell in "${unseen}". Has its function been renamed?`);
  return counts;
}

/**
 * The size of a table in Arrow's layout, less its masks.
 * @param {import('../../../dist/index.js').Table} table
 */
function bytesOfTable(table) {
  let bytes = 0;
  for (const [name, type] of Object.entries(table.schema)) {
    bytes += table.numRows * (WIDE_TYPES.test(type) ? 8 : 4);
    if (type === 'string')
      for (const text of table.column(name)) bytes += Buffer.byteLength(String(text ?? ''));
  }
  return bytes;
}

/** Reads the files block by block, and fills `output` from the blocks. Returns the bytes read and written. */
function copyWithoutParsing(paths, inputBytes, output) {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  const done = { read: 0, written: 0 };
  for (const path of paths) {
    const descriptor = openSync(path, 'r');
    for (let count; (count = readSync(descriptor, block)) > 0;) {
      done.read += count;
      const end = Math.round((output.length * done.read) / inputBytes);
      while (done.written < end) done.written += block.copy(output, done.written, 0, end - done.written);
    }
    closeSync(descriptor);
  }
  return done;
}

export default async function measureStages({ path, rows }) {
  const run = () => read(path, { threads: 1 });
  let outputBytes;
  const whole = await measure({
    run,
    check(table) {
      expectSame(path, { rows: table.numRows }, { rows });
      outputBytes = bytesOfTable(table);
    },
  });
  const counts = await sampleStages(run);
  const samples = Object.values(counts).reduce((sum, count) => sum + count);

  const paths = pathsOf(path);
  const inputBytes = paths.reduce((sum, file) => sum + statSync(file).size, 0);
  const output = Buffer.alloc(outputBytes);
  const floor = await measure({
    run: () => copyWithoutParsing(paths, inputBytes, output),
    check: (done) => expectSame(path, done, { read: inputBytes, written: outputBytes }),
    samplingMs: 500,
  });
  const stages = Object.entries(counts).map(([stage, count]) => [stage, (whole.medianMs * count) / samples]);
  return { stages: Object.fromEntries(stages), wholeMs: whole.medianMs, floorMs: floor.medianMs };
}

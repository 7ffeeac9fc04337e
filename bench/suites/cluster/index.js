import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hasRedis, startRedis, startWorkerProcess } from '../../../scripts/redis-server.js';
import { BenchError } from '../../harness/bench-error.js';
import { expectSame } from '../../harness/compare.js';
import { runIsolated, runProcess } from '../../harness/isolate.js';
import {
  atLeast,
  atMost,
  formatMegabytes,
  formatMs,
  printTable,
  progress,
  verdict,
} from '../../harness/report.js';
import { largeFile, tenfoldFile } from '../read/files.js';
import { SHAPES } from '../read/shapes.js';

const SPEED_UP = atLeast(1.6);
const OVER_LOCAL = atMost(1.3);
const SIZES = {
  full: { file: tenfoldFile, jobs: 10_000 },
  trial: { file: largeFile, jobs: 1000, rangeBytes: 13e6 },
};

export const choices = {
  measures: ['scaling', 'jobs'],
  shapes: Object.keys(SHAPES),
  size: Object.keys(SIZES),
};

export const help = `Starts redis-server and worker processes. "scaling" converts a 1 GB file of the read suite, given twice, to Parquet:
once each with one worker, with two, and locally on two threads. "jobs" runs 10,000 small jobs for their cost.
The default shape is flights. --size trial is a tenth of the work.`;

const convert = (label, input) => (
  progress(label),
  runIsolated(new URL('run-job.js', import.meta.url), input, { label })
);

async function withWorkers(count, { redis, root }, use) {
  const workers = [];
  try {
    while (workers.length < count) workers.push(await startWorkerProcess(redis.url, root));
    return use();
  } finally {
    await Promise.all(workers.map((worker) => worker.kill()));
  }
}

async function measureScaling(setting, shape) {
  const { folder, redis, size } = setting;
  const { path, bytes } = size.file(shape);
  const paths = ['a', 'b'].map((name) => join(folder, `${shape}-${name}.csv`));
  for (const link of paths) symlinkSync(path, link);
  runProcess('cksum', [path], { label: 'Bringing the file into the page cache' });
  const input = { paths, output: join(folder, 'out'), rangeBytes: size.rangeBytes };
  const local = convert('local, two threads', input);
  const times = [];
  for (const count of [1, 2]) {
    const label = `workers: ${count}`;
    const { ms, result } = await withWorkers(count, setting, () =>
      convert(label, { ...input, redis: redis.url }),
    );
    expectSame(label, result, local.result);
    times.push(ms);
  }
  const [one, two] = times;
  return {
    input: `${shape}, ${formatMegabytes(2 * bytes)}`,
    local: formatMs(local.ms),
    'one worker': formatMs(one),
    'two workers': formatMs(two),
    'a worker (w)': `${formatMegabytes((2000 * bytes) / one)}/s`,
    [`speed-up, ${SPEED_UP.text}`]: verdict(one / two, SPEED_UP),
    [`over local, ${OVER_LOCAL.text}`]: verdict(two / local.ms, OVER_LOCAL),
  };
}

function redisUsage({ port }) {
  const { stdout } = runProcess('redis-cli', ['-h', '127.0.0.1', '-p', port, 'info'], { label: 'redis-cli' });
  const figure = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(stdout)[1]);
  return {
    cpuMs: 1000 * (figure('used_cpu_sys') + figure('used_cpu_user')),
    peakBytes: figure('used_memory_peak'),
  };
}

async function measureJobs(setting) {
  const { folder, redis, size } = setting;
  const text = `id,name\n${'1,tea\n'.repeat(10)}`;
  const paths = Array.from({ length: size.jobs }, (_, index) => `${index}.csv`);
  for (const name of paths) writeFileSync(join(folder, name), text);
  const input = { folder, files: paths.length, output: join(folder, 'out'), redis: redis.url };
  const before = redisUsage(redis);
  const run = await withWorkers(2, setting, () => convert(`${size.jobs} jobs`, input));
  const after = redisUsage(redis);
  expectSame('The small jobs', [run.parts, run.result['#']], [paths.length, 10 * paths.length]);
  const perJob = (ms) => `${(ms / size.jobs).toFixed(3)} ms`;
  return {
    jobs: size.jobs,
    'in all': formatMs(run.ms),
    'coordinator CPU a job (c)': perJob(run.cpuMs),
    'Redis CPU a job (r)': perJob(after.cpuMs - before.cpuMs),
    'coordinator peak': formatMegabytes(run.peakBytes),
    'Redis peak': formatMegabytes(after.peakBytes),
  };
}

export async function run({ measures = choices.measures, shapes = ['flights'], size: [size] = ['full'] }) {
  if (!hasRedis()) throw new BenchError('This suite needs redis-server and redis-cli. Install them.');
  const root = dirname(largeFile(shapes[0]).path);
  const redis = await startRedis();
  const setting = { redis, root, folder: mkdtempSync(join(root, 'cluster-')), size: SIZES[size] };
  // Ctrl-C then ends only the process being timed, and the folder is still removed.
  process.on('SIGINT', () => {});
  try {
    const lines = [];
    for (const shape of measures.includes('scaling') ? shapes : [])
      lines.push(await measureScaling(setting, shape));
    printTable('CSV to Parquet, with one thread a worker', lines);
    if (measures.includes('jobs')) printTable('Small jobs on two workers', [await measureJobs(setting)]);
  } finally {
    await redis.stop();
    rmSync(setting.folder, { recursive: true, force: true });
  }
}

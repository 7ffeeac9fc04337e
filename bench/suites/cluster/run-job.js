import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { col, count, readParquet, scanCsv, scanParquet, writeParquet } from '../../../dist/index.js';
import { runOnCluster } from '../../../dist/cluster.js';

async function checksum(paths) {
  const { schema } = await readParquet(paths[0], { limit: 0 });
  const measures = Object.entries(schema).map(([name, type]) => {
    const values = type === 'string' ? col(name).length() : col(name);
    return [name, /int|string/.test(type) ? values.sum() : values.max()];
  });
  const table = await scanParquet(paths)
    .agg({ ...Object.fromEntries(measures), '#': count() })
    .collect();
  return table.toRows({ int64: 'string' })[0];
}

/** Converts `paths` once: on the cluster at `redis`, or else here on two threads. */
export default async function ({ folder, files, output, redis, rangeBytes, ...given }) {
  // Thousands of paths do not fit in a process's arguments.
  const paths = given.paths ?? Array.from({ length: files }, (_, index) => join(folder, `${index}.csv`));
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const summary = await (redis
    ? runOnCluster(scanCsv(paths), { redis, output, rangeBytes })
    : writeParquet(scanCsv(paths), output, { threads: 2 }));
  const [ms, { user, system }] = [performance.now() - start, process.cpuUsage(cpuBefore)];
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  const parts = 'parts' in summary ? summary.parts : undefined;
  const names = redis ? readdirSync(output).filter((name) => name.endsWith('.parquet')) : [''];
  const result = await checksum(names.map((name) => join(output, name)));
  rmSync(output, { recursive: true });
  return { ms, cpuMs: (user + system) / 1000, peakBytes, parts, result };
}

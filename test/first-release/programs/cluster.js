import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { col, readParquet, scanCsv } from 'strida';
import { runOnCluster, startWorker } from 'strida/cluster';

const [redis] = process.argv.slice(2);
const worker = await startWorker({ redis, root: '.', threads: 1, stallMs: 5000, onError: assert.fail });
const dear = scanCsv('orders.csv').filter(col('price').gt(4)).select('id');
const summary = await runOnCluster(dear, { redis, output: 'dear', rangeBytes: 1e6 });
assert.deepEqual([summary.rows, summary.parts, { ...summary.schema }], [2, 1, { id: 'int32' }]);
assert.deepEqual((await readParquet('dear/part-000000.parquet')).toRows(), [{ id: 2 }, { id: 4 }]);
await worker.close();

const command = spawn('strida', ['worker', '--redis', redis, '--root', '.', '--threads', '1']);
try {
  await once(command.stderr, 'data');
  execFileSync('strida', ['convert', 'orders.csv', 'all', '--cluster', redis, '--range-bytes', '256MB']);
  assert.equal((await readParquet('all/part-000000.parquet')).numRows, 4);
} finally {
  command.kill('SIGTERM');
}
assert.deepEqual(await once(command, 'exit'), [0, null]);

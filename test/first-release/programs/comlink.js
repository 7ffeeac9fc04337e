import assert from 'node:assert/strict';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import * as Comlink from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { readCsv } from 'strida';
import { registerTransferHandlers } from 'strida/comlink';

if (isMainThread) {
  registerTransferHandlers();
  const worker = new Worker(new URL(import.meta.url));
  const top = await Comlink.wrap(nodeEndpoint(worker)).top(await readCsv('orders.csv'));
  assert.deepEqual(top.column('item').toArray(), ['tea', 'jam', 'tea']);
  await worker.terminate();
} else {
  registerTransferHandlers(Comlink);
  Comlink.expose({ top: (table) => table.head(3) }, nodeEndpoint(parentPort));
}

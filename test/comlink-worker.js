// A user's worker, for comlink.test.ts. `workerData` says how it comes by comlink.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Column, Table } from 'strida';
import { NDArray } from 'strida/array';
import { registerTransferHandlers } from 'strida/comlink';

const { how, specifier, isPassed } = workerData;
const Comlink = how === 'require' ? createRequire(import.meta.url)(specifier) : await import(specifier);
registerTransferHandlers(isPassed ? Comlink : undefined);

const api = {
  echo: (value) => value,
  kindOf: (value) =>
    Object.entries({ Table, Column, NDArray }).find(([, kind]) => value instanceof kind)?.[0],
  column: (table, name) => table.column(name),
  fill: (array, value) => void array.assign(value),
  fail() {
    throw new RangeError('not from strida');
  },
};
Comlink.expose(api, nodeEndpoint(parentPort));

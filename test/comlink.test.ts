import { Worker } from 'node:worker_threads';
import { readCsv } from '@strida/formats';
import { partsOf } from '@strida/table';
import * as Comlink from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { afterAll, expect, test } from 'vitest';
import * as nd from '../packages/strida/src/array.ts';
import { registerTransferHandlers } from '../packages/strida/src/comlink.ts';
import { Column, StridaError, type Table } from '../packages/strida/src/index.ts';

registerTransferHandlers(Comlink);

type Api = Record<string, (...values: unknown[]) => Promise<never>>;
const workers: Worker[] = [];
afterAll(() => Promise.all(workers.map((worker) => worker.terminate())));

function start(how: string, specifier: string, isPassed: boolean): Api {
  const workerData = { how, specifier, isPassed };
  workers.push(new Worker(new URL('comlink-worker.js', import.meta.url), { workerData, execArgv: [] }));
  return Comlink.wrap(nodeEndpoint(workers.at(-1))) as Api;
}

const remote = start('import', 'comlink', false);
const read = () => readCsv(Buffer.from('id,name\n1,ann\n2\n3,\n4,bo\n'), { onBadRow: 'skip' });

test.each([
  ['import', 'comlink', false],
  ['require', 'comlink', false],
  // Node before 20.19 needs this one passed in.
  ['import', 'comlink/dist/esm/comlink.mjs', !process.features.require_module],
  ['import', 'comlink/dist/esm/comlink.min.mjs', true],
])('the handlers reach the comlink from %s of %s', async (how, specifier, isPassed) => {
  expect(await start(how, specifier, isPassed).kindOf(await read())).toBe('Table');
});

test('a table comes back with its rows, warnings and rejects, over the same memory', async () => {
  const table = await read();
  const back: Table = await remote.echo(table);
  expect(back.toRows()).toEqual([
    { id: 1, name: 'ann' },
    { id: 3, name: null },
    { id: 4, name: 'bo' },
  ]);
  expect(back.warnings.map(({ code }) => code)).toEqual(['SKIPPED_BAD_ROWS']);
  expect(back.rejects.column('line').toArray()).toEqual([3]);
  partsOf(table).batches[0].vectors[0].values[0] = 99;
  expect(back.row(0).id).toBe(99);
});

test('a column of a slice is a column on both sides', async () => {
  const column: Column = await remote.column((await read()).slice(1), 'name');
  expect(column).toBeInstanceOf(Column);
  expect([column.name, column.toArray(), await remote.kindOf(column)]).toEqual([
    'name',
    [null, 'bo'],
    'Column',
  ]);
});

test("a worker's writes to a strided view show in the caller's array", async () => {
  const array = nd.zeros([4], { dtype: '>i4' });
  await remote.fill(array.slice('::-2'), 7);
  expect(array.tolist()).toEqual([0, 7, 0, 7]);
});

test('a rec array keeps its fields as properties', async () => {
  const records = nd.rec.fromarrays([nd.array([1, 2]), nd.array([3, 4])], {
    dtype: [
      ['x', 'i4'],
      ['y', 'f8'],
    ],
  });
  const back: typeof records = await remote.echo(records);
  expect(back.y.tolist()).toEqual([3, 4]);
});

test('an array that is not in shared memory is copied', async () => {
  const bytes = Uint8Array.of(1, 2, 3);
  const back: nd.NDArray = await remote.echo(nd.frombuffer(bytes, { dtype: 'u1' }));
  bytes.fill(0);
  expect(back.tolist()).toEqual([1, 2, 3]);
});

test('a StridaError keeps its class and code, and other errors pass as before', async () => {
  const error = await remote.column(await read(), 'nmae').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(StridaError);
  expect(error).toMatchObject({ code: 'UNKNOWN_COLUMN', message: expect.stringContaining('"nmae"') });
  await expect(remote.fail()).rejects.toMatchObject({ name: 'RangeError', message: 'not from strida' });
});

test('an argument that is not comlink is refused', () => {
  expect(() => registerTransferHandlers({} as never)).toThrow(/import \* as Comlink/);
});

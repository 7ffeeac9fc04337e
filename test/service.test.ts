import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import type { Limits } from '../apps/service/src/limits.ts';
import { createService } from '../apps/service/src/service.ts';

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const SMALL = 'a,b\n1,x\n2,y\n';
const rows = (count: number) => '1,x\n'.repeat(count);

async function start(limits: Partial<Limits> = {}): Promise<string> {
  const app = createService(limits);
  onTestFinished(() => {
    app.server.closeAllConnections();
    return app.close();
  });
  return `${await app.listen({ host: '127.0.0.1', port: 0 })}/inspect`;
}

async function post(url: string, body: string, headers = {}) {
  const response = await fetch(url, { method: 'POST', body, headers });
  return { status: response.status, ...((await response.json()) as object) };
}

/** An upload that sends `text` and stays open. */
function begin(url: string, text: string, headers = {}) {
  const upload = request(url, { method: 'POST', headers }).on('error', () => {});
  const answer = new Promise((resolve) =>
    upload.on('response', async (response) =>
      resolve({ status: response.statusCode, ...((await json(response)) as object) }),
    ),
  );
  upload.write(text);
  return { upload, answer };
}

test('the answer is what the command line prints, byte for byte', async () => {
  const body = readFileSync(inRoot('node_modules/vega-datasets/data/birdstrikes.csv'));
  const printed = execFileSync(process.execPath, [inRoot('dist/cli.js'), 'inspect', '-', '--json'], {
    input: body,
    encoding: 'utf8',
  });
  expect(await (await fetch(await start(), { method: 'POST', body })).text()).toBe(printed);
});

test.each(['text/csv', 'text/plain', 'application/json', 'nonsense', ''])(
  'the content type "%s" is read as CSV',
  async (type) => {
    expect(await post(await start(), SMALL, { 'content-type': type })).toMatchObject({
      status: 200,
      numRows: 2,
    });
  },
);

test('bad CSV gets 422 with its line, even early in a large body', async () => {
  const url = await start();
  const body = `a,b\n${rows(500)}1,x,extra\n${rows(5_000_000)}`;
  expect(await post(url, body)).toMatchObject({ status: 422, code: 'RAGGED_ROW', line: 502 });
  expect(await post(url, '')).toMatchObject({ status: 422, code: 'EMPTY_INPUT' });
});

test('too large a body gets 413 before it ends, whether declared or counted', async () => {
  const url = await start({ maxBodyBytes: SMALL.length });
  expect(await begin(url, 'a', { 'content-length': 1000 }).answer).toMatchObject({ status: 413 });
  expect(await begin(url, `${SMALL}3`).answer).toMatchObject({ status: 413 });
  expect(await post(url, SMALL)).toMatchObject({ status: 200 });
});

test('too large a table gets 413', async () => {
  const url = await start({ maxRows: 2, maxColumns: 2 });
  expect(await post(url, `${SMALL}3,z\n`)).toMatchObject({ status: 413 });
  expect(await post(url, 'a,b,c\n1,2,3\n')).toMatchObject({ status: 413 });
  expect(await post(url, SMALL)).toMatchObject({ status: 200, numRows: 2 });
});

test('one upload too many gets 503, and a hang-up frees its place', async () => {
  const url = await start({ maxUploads: 1, stallMs: 600_000 });
  const { upload } = begin(url, `a,b\n${rows(2_000_000)}`, { expect: '100-continue' });
  await once(upload, 'continue');
  expect(await post(url, SMALL)).toMatchObject({ status: 503, code: 'BUSY' });
  upload.destroy();
  await expect.poll(() => post(url, SMALL), { timeout: 30_000 }).toMatchObject({ status: 200 });
});

test.each([{ stallMs: 50 }, { uploadMs: 50, stallMs: 600_000 }])(
  'a slow upload gets 408: %o',
  async (limits) => {
    expect(await begin(await start(limits), SMALL).answer).toMatchObject({ status: 408, code: 'TIMED_OUT' });
  },
);

test('the program prints its address, and on SIGTERM finishes its upload and exits with 0', async () => {
  const child = spawn(process.execPath, [inRoot('dist/service.js')], { env: { ...process.env, PORT: '0' } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const exit = once(child, 'exit');
  const [url] = /http:\S+inspect/.exec(String(await once(child.stdout, 'data')))!;
  const { upload, answer } = begin(url, SMALL, { expect: '100-continue' });
  await once(upload, 'continue');
  child.kill('SIGTERM');
  upload.end('3,z\n');
  expect(await answer).toMatchObject({ status: 200, numRows: 3 });
  expect(await exit).toEqual([0, null]);
});

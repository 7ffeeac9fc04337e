import fc from 'fast-check';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import * as nd from '../dist/array.js';
import { readCsv } from '../dist/index.js';
import { astype, mapChunks, sum } from '../dist/parallel.js';
import { failure, scratchFiles } from './reading.ts';

const file = scratchFiles();
let modules = 0;
const kernel = (body) =>
  file(
    `kernel-${modules++}.mjs`,
    `import { threadId } from 'node:worker_threads';\nexport default async (chunk, { start, end, index, data }) => { ${body} };`,
  );

const COUNT = 2_000_000;
const numbers = nd.arange(COUNT, { dtype: 'f8' });
const TOTAL = (COUNT * (COUNT - 1)) / 2;
const csv = file(
  'rows.csv',
  `id,text\n${Array.from({ length: 40_000 }, (_, row) => `${row},"a\nb"\n`).join('')}`,
);

test('mapChunks runs a module over every row once, off the calling thread, with results in order', async () => {
  const a = nd.zeros([1000, 2], { dtype: 'i4' });
  const path = kernel(
    'await new Promise((done) => setTimeout(done, index % 3)); chunk.assign(data.fill); return { start, end, threadId, last: chunk.slice("-1") };',
  );
  const results = await mapChunks(a, path, { chunkLength: 300, data: { fill: nd.array([7, 8]) } });
  expect(results.map(({ start, end }) => [start, end])).toEqual([
    [0, 300],
    [300, 600],
    [600, 900],
    [900, 1000],
  ]);
  expect(results.every(({ threadId }) => threadId > 0)).toBe(true);
  expect(results[3].last.tolist()).toEqual([7, 8]);
  expect(a.sum({ axis: 0 }).tolist()).toEqual([7000n, 8000n]);
});

test.each([1, 2, 3])('threads: %i bounds the workers that a call uses', async (threads) => {
  const ids = await mapChunks(numbers, kernel('return threadId;'), { threads });
  expect(new Set(ids).size).toBeLessThanOrEqual(threads);
});

test.each([
  [
    'throws',
    'throw Object.assign(new RangeError("too far"), { code: "MINE" });',
    { name: 'RangeError', message: 'too far', code: 'MINE' },
  ],
  ['exits', 'process.exit(3);', { message: expect.stringContaining('3') }],
  [
    'throws outside its task',
    'setTimeout(() => { throw new Error("stray"); }); await new Promise(() => {});',
    { message: 'stray' },
  ],
  ['returns what cannot be cloned', 'return () => 1;', { message: expect.stringContaining('clone') }],
])('a worker that %s fails only its own call, with the cause', async (_, body, cause) => {
  const bystanders = [sum(numbers, { threads: 2 }), readCsv(csv, { chunkBytes: 5000, threads: 2 })];
  const error = await failure(mapChunks(numbers, kernel(`if (index === 5) { ${body} }`), { threads: 2 }));
  expect([error.name, error.code]).toEqual(['StridaError', 'WORKER_FAILED']);
  expect(error.cause).toMatchObject(cause);
  expect([await bystanders[0], (await bystanders[1]).numRows, await sum(numbers)]).toEqual([
    TOTAL,
    40_000,
    TOTAL,
  ]);
});

test('a module that is missing or has no default function is a clear error', async () => {
  expect((await failure(mapChunks(numbers, file('absent.mjs')))).message).toContain('absent.mjs');
  expect((await failure(mapChunks(numbers, file('empty.mjs', 'export {};')))).message).toContain(
    'default export',
  );
});

test('an abort ends a kernel that never returns, and the pool lives on', async () => {
  const error = await failure(
    mapChunks(numbers, kernel('for (;;);'), { signal: AbortSignal.timeout(400), threads: 2 }),
  );
  expect([error.name, await sum(numbers, { threads: 2 })]).toEqual(['TimeoutError', TOTAL]);
});

test('a small call is not kept waiting for a large one', async () => {
  const controller = new AbortController();
  let finished = 0;
  const slow = kernel('await new Promise((done) => setTimeout(done, 5));');
  const large = mapChunks(numbers, slow, {
    chunkLength: 100,
    signal: controller.signal,
    onProgress: () => finished++,
  });
  expect(await sum(numbers)).toBe(TOTAL);
  controller.abort();
  expect((await failure(large)).name).toBe('AbortError');
  expect(finished).toBeLessThan(COUNT / 100 / 2);
});

test('calls go on while kernels that do not return hold every worker', async () => {
  const controller = new AbortController();
  const started = nd.zeros(2, { dtype: 'u1' });
  const stuck = mapChunks(started, kernel('chunk.assign(1); for (;;);'), {
    chunkLength: 1,
    threads: 2,
    signal: controller.signal,
  });
  while (started.sum() < 2n) await setTimeout(10);
  expect(await sum(numbers, { threads: 2 })).toBe(TOTAL);
  controller.abort('enough');
  expect(await failure(stuck)).toBe('enough');
});

test('nothing is written to out after an aborted call has rejected', async () => {
  const out = nd.zeros(COUNT, { dtype: 'i4' });
  const controller = new AbortController();
  const onProgress = () => controller.abort('enough');
  expect(await failure(astype(numbers, 'i4', { out, signal: controller.signal, onProgress }))).toBe('enough');
  out.assign(0);
  await setTimeout(30);
  expect(out.sum()).toBe(0n);
});

test('of 50 calls at once, aborted at random or dying, each gives its result or its own error', async () => {
  const dying = kernel('if (index === 2) process.exit(1);');
  const plans = fc.sample(
    fc.record({
      kind: fc.nat(10),
      threads: fc.constantFrom(1, 2, 7),
      abortAfter: fc.option(fc.nat(150), { freq: 2 }),
    }),
    { seed: 6, numRuns: 50, unbiased: true },
  );
  await Promise.all(
    plans.map(async ({ kind, threads, abortAfter }, index) => {
      const controller = new AbortController();
      const reason = new Error(`call ${index}`);
      if (abortAfter !== null) void setTimeout(abortAfter).then(() => controller.abort(reason));
      const options = { threads, signal: controller.signal };
      const [call, expected] =
        kind === 0
          ? [mapChunks(numbers, dying, options), 'WORKER_FAILED']
          : kind % 2
            ? [astype(numbers, 'i4', options).then((a) => sum(a, options)), BigInt(TOTAL)]
            : [
                readCsv(csv, { ...options, chunkBytes: 20_000 }).then((table) =>
                  table.column('id').get(39_999),
                ),
                39_999,
              ];
      const outcome = await call.catch((error) => error.code ?? error);
      expect(abortAfter === null ? [expected] : [expected, reason]).toContain(outcome);
    }),
  );
});

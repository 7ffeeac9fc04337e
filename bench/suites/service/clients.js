import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { BenchError } from '../../harness/bench-error.js';
import { expectSame } from '../../harness/compare.js';
import { seededRandom } from '../../harness/random.js';

const CLIENTS = 20;
const UPLOADS_EACH = 40;
const TIME_LIMIT_MS = 120_000;
// From about 20 KB, which stays on the calling thread, to about 9 MB.
const ROW_COUNTS = [1000, 50_000, 400_000];

function csvOf(rows) {
  const lines = Array.from({ length: rows }, (_, id) => `${id},${id / 4},town ${id % 50}\n`);
  return { rows, bytes: Buffer.from(`id,quarter,town\n${lines.join('')}`) };
}

function post(url, pieces, signal) {
  return new Promise((resolve, reject) => {
    const upload = request(url, { method: 'POST', signal }, (response) =>
      json(response).then((body) => resolve(Object.assign({ status: response.statusCode }, body)), reject),
    ).on('error', reject);
    for (const piece of pieces) upload.write(piece);
    upload.end();
  });
}

/** Each sends one upload and checks the answer against how the file was made. False means "busy". */
const UPLOADS = {
  async good(url, { rows, bytes }, signal) {
    const { status, numRows, columns } = await post(url, [bytes], signal);
    if (status === 503) return false;
    const found = {
      status,
      numRows,
      id: columns?.[0].max,
      quarter: columns?.[1].max,
      towns: columns?.[2].distinct,
    };
    expectSame('a good upload', found, {
      status: 200,
      numRows: rows,
      id: rows - 1,
      quarter: (rows - 1) / 4,
      towns: 50,
    });
    return true;
  },
  async bad(url, { rows, bytes }, signal) {
    const { status, line } = await post(url, [bytes, '1,2,3,4\n', bytes], signal);
    if (status === 503) return false;
    expectSame('a bad upload', { status, line }, { status: 422, line: rows + 2 });
    return true;
  },
  async abandoned(url, { bytes }, signal) {
    let status;
    const upload = request(url, { method: 'POST', signal }, (response) => (status = response.statusCode));
    await new Promise((resolve) => upload.on('error', resolve).on('close', resolve).write(bytes, resolve));
    await setTimeout(20);
    upload.destroy();
    if (status === 503) return false;
    expectSame('an abandoned upload', { answered: Number(status !== undefined) }, { answered: 0 });
    return true;
  },
};

/** Runs the clients against a service of their own, on a free loopback port. */
export async function loadService() {
  const files = ROW_COUNTS.map(csvOf);
  const service = spawn(
    process.execPath,
    [fileURLToPath(new URL('../../../dist/service.js', import.meta.url))],
    {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const counts = { good: 0, bad: 0, abandoned: 0, busy: 0 };
  const resident = [];
  const deadline = performance.now() + TIME_LIMIT_MS;
  const timeLeft = () => AbortSignal.timeout(Math.max(0, Math.ceil(deadline - performance.now())));

  async function client(url, seed) {
    const random = seededRandom(seed);
    for (let sent = 0; sent < UPLOADS_EACH; sent++) {
      const [kind, file] = [random.pick(Object.keys(UPLOADS)), random.pick(files)];
      while (!(await UPLOADS[kind](url, file, timeLeft()))) {
        counts.busy++;
        await setTimeout(200);
      }
      if (performance.now() > deadline)
        throw new BenchError(`The clients took more than ${TIME_LIMIT_MS} ms.`);
      counts[kind]++;
      if (sent % 4 !== seed % 4) continue;
      const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(service.pid)]);
      resident.push(Number(stdout) * 1024);
    }
  }

  try {
    const [url] = /http:\S+inspect/.exec(String(await once(service.stdout, 'data', { signal: timeLeft() })));
    const start = performance.now();
    await Promise.all(Array.from({ length: CLIENTS }, (_, index) => client(url, index + 1)));
    return { clients: CLIENTS, counts, resident, ms: performance.now() - start };
  } finally {
    service.kill();
  }
}

// A throw-away Redis server on a loopback port, and workers for it, for the tests and the benchmark.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from './postgres-server.js';

export const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

export const hasRedis = () => spawnSync('redis-server', ['--version']).status === 0;

/** Starts a process. `said` waits for some output, and `ended` gives the exit code or the signal. */
export function launch(command, args, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([code, signal]) => code ?? signal);
  return {
    pid: child.pid,
    ended,
    output: () => output,
    /** @param {NodeJS.Signals} signal */
    kill: (signal = 'SIGKILL') => (child.kill(signal), ended),
    said: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(output) && resolve();
        for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
        ended.then(() => reject(new Error(`${command} ended: ${output}`)), reject);
        look();
      }),
  };
}

/** `settings(port)` gives more arguments for the server. `restart` kills it, and starts it on the same files. */
export async function startRedis(settings = (port) => ['--port', port]) {
  const folder = mkdtempSync(join(tmpdir(), 'strida-redis-'));
  const port = String(await freePort());
  let server;
  function start() {
    server = launch('redis-server', [
      '--bind',
      '127.0.0.1',
      '--dir',
      folder,
      '--save',
      '',
      ...settings(port),
    ]);
    return server.said(/ready to accept connections/i);
  }
  await start();
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    restart: () => server.kill().then(start),
    stop: () => server.kill().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}

/** A `strida worker` process with one thread, once it is ready. */
export async function startWorkerProcess(url, root, env = {}) {
  const worker = launch(
    process.execPath,
    [CLI, 'worker', '--redis', url, '--root', root, '--threads', '1'],
    env,
  );
  await worker.said(/is ready/);
  return worker;
}

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { BenchError, TimeLimitError } from './bench-error.js';

const TIME_LIMIT_SECONDS = 300;

/**
 * Runs a command to its end and returns what it wrote to descriptors 1 and 3. Blocking keeps engines
 * from ever overlapping. An `env` entry set to undefined removes that variable.
 */
export function runProcess(command, args, { label, env = {}, seconds = TIME_LIMIT_SECONDS }) {
  const { error, status, signal, output } = spawnSync(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
    encoding: 'utf8',
    timeout: seconds * 1000,
    killSignal: 'SIGKILL',
  });
  if (error && 'code' in error && error.code === 'ETIMEDOUT')
    throw new TimeLimitError(`${label} did not finish in ${seconds} s.`);
  if (error) throw new BenchError(`${label} could not run: ${error.message}`);
  if (status !== 0) throw new BenchError(`${label} failed (${signal ?? `exit ${status}`}).`);
  return { stdout: output[1], result: output[3] };
}

/** Calls the default export of the module at `url` in a fresh process. Input and result travel as JSON. */
export function runIsolated(url, input, options) {
  const entry = fileURLToPath(new URL('isolated-entry.js', import.meta.url));
  const args = ['--expose-gc', entry, url.href, JSON.stringify(input)];
  const { stdout, result } = runProcess(process.execPath, args, options);
  // Whatever an engine prints stays out of the report.
  process.stderr.write(stdout);
  return JSON.parse(result);
}

// The child's side of `runIsolated`.
import { writeFileSync } from 'node:fs';
import { BenchError } from './bench-error.js';

const RESULT_DESCRIPTOR = 3;
const [url, input] = process.argv.slice(2);

try {
  const { default: job } = await import(url);
  writeFileSync(RESULT_DESCRIPTOR, JSON.stringify((await job(JSON.parse(input))) ?? null));
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  console.error(error.message);
  process.exitCode = error.exitCode;
}

import { runProcess } from './isolate.js';

// Odd, so that the median is a sample.
const USUAL_ROUNDS = 15;

/**
 * The median milliseconds of each whole Node process `{ args, label, env, check(stdout) }`.
 * They take turns, so that a drift in the machine's speed falls on all alike.
 */
export function timeProcesses(processes, count = USUAL_ROUNDS) {
  function timeOnce({ args, check, label, ...options }) {
    const start = performance.now();
    const { stdout } = runProcess(process.execPath, args, { label, ...options });
    const elapsed = performance.now() - start;
    check(stdout);
    return elapsed;
  }
  // An uncounted round brings the modules into the page cache.
  processes.forEach(timeOnce);
  const rounds = Array.from({ length: count }, () => processes.map(timeOnce));
  return processes.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[count >> 1]);
}

import { createRequire } from 'node:module';
import type * as CliProgress from 'cli-progress';
import type { Progress } from 'strida';
import { SIGNALS } from './interrupt.ts';

// A read that ends sooner shows no bar, rather than a flicker.
const DELAY_MS = 100;
// What the percentage and the counts need beside the bar.
const LABEL_WIDTH = 32;

/** A million of what progress counts. */
type Unit = 'MB' | 'M rows';

const millions = (count: number): string => (count / 1e6).toFixed(1);

function progressLine({ done, total }: Progress, unit: Unit): string {
  if (!total) return `${millions(done)} ${unit} read`;
  const share = Math.min(done / total, 1);
  const width = Math.max(Math.min((process.stderr.columns || 80) - LABEL_WIDTH, 40), 0);
  const bar = '█'.repeat(Math.round(share * width)).padEnd(width, '░');
  return `${bar} ${Math.floor(share * 100)}%  ${millions(done)} of ${millions(total)} ${unit}`;
}

/** Runs `work` under a bar on stderr, if that is a terminal, and leaves no trace of the bar. */
export async function withProgressBar<Result>(
  unit: Unit,
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work();
  const started = performance.now();
  let bar: CliProgress.SingleBar | undefined;

  function stop(): void {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    bar?.stop();
  }

  function interrupt(signal: NodeJS.Signals): void {
    stop();
    // Dying of the signal itself tells a shell's loop to stop too.
    process.kill(process.pid, signal);
  }

  function onProgress(progress: Progress): void {
    const payload = { line: progressLine(progress, unit) };
    if (bar) return bar.update(payload);
    if (performance.now() - started < DELAY_MS) return;
    const { SingleBar } = createRequire(import.meta.url)('cli-progress') as typeof CliProgress;
    bar = new SingleBar({ format: '{line}', hideCursor: true, clearOnComplete: true, gracefulExit: false });
    for (const signal of SIGNALS) process.on(signal, interrupt);
    bar.start(1, 0, payload);
  }

  try {
    return await work(onProgress);
  } finally {
    stop();
  }
}

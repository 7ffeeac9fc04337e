import { setTimeout } from 'node:timers/promises';

const MIN_SAMPLES = 3;
const SAMPLING_MS = 1500;

/** Frees dropped results now, so that no later sample pays for them. */
export async function collectGarbage() {
  // Native finalizers and the sweeping of buffers follow a collection by a turn of the event loop or more.
  for (let pass = 0; pass < 2; pass++) {
    globalThis.gc();
    await setTimeout(5);
  }
}

/**
 * Measures `run` inside a job of `runIsolated`. Its first call gives the peak memory of a fresh process
 * and the result for `check`, which throws if that is wrong; only then is anything timed.
 * `release` frees what the garbage collector cannot. Neither is timed.
 *
 * @template Result
 * @param {{ run(): Result, check(result: Awaited<Result>): unknown, release?(): unknown, minSamples?: number, samplingMs?: number }} job
 */
export async function measure({ run, check, release, minSamples = MIN_SAMPLES, samplingMs = SAMPLING_MS }) {
  async function firstCall() {
    const start = performance.now();
    const result = await run();
    const first = { firstMs: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 };
    await check(result);
    return first;
  }
  async function cleanUp() {
    await release?.();
    await collectGarbage();
  }

  const { firstMs, peakBytes } = await firstCall();
  await cleanUp();

  // Loaded late, to stay out of the peak.
  const { Bench } = await import('tinybench');
  const bench = new Bench({
    throws: true,
    iterations: minSamples,
    time: samplingMs,
    // A first call that takes longer than the whole sampling is warm-up enough.
    warmup: firstMs < samplingMs,
    warmupIterations: 1,
    warmupTime: samplingMs / 3,
  });
  // `async` is stated because tinybench otherwise finds it out by an extra call.
  bench.add('run', async () => void (await run()), { async: true, afterEach: cleanUp });
  const [task] = await bench.run();
  const { p50, min, max, samplesCount } = task.result.latency;
  return { medianMs: p50, minMs: min, maxMs: max, samples: samplesCount, firstMs, peakBytes };
}

import type { QueryOptions } from 'strida';
import type { CommandInput } from './inputs.ts';
import { interruptible } from './interrupt.ts';
import { withProgressBar } from './progress-bar.ts';

/** Runs a query over the inputs within the flags' limits, under a progress bar, and until Ctrl-C. */
export function supervised<Result>(
  { format, options: { threads, memoryLimit } }: CommandInput,
  run: (options: QueryOptions) => Promise<Result>,
): Promise<Result> {
  return interruptible((signal) =>
    withProgressBar(format.progressUnit === 'rows' ? 'M rows' : 'MB', (onProgress) =>
      run({ threads, memoryLimit, signal, onProgress }),
    ),
  );
}

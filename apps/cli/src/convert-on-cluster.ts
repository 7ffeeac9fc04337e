import { runOnCluster } from 'strida/cluster';
import { inputsOf, scanInputs } from './inputs.ts';
import { interruptible } from './interrupt.ts';
import { badUsage } from './messages.ts';
import { withProgressBar } from './progress-bar.ts';
import { reportWarnings } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { refuseRedisUrls } from './server-urls.ts';

type ClusterFlags = RowFlags & { cluster?: string; rangeBytes?: number; format?: string };

/** Has a cluster's workers write the inputs as Parquet parts into the last of `files`. */
export async function convertOnCluster(files: readonly string[], flags: ClusterFlags): Promise<void> {
  refuseRedisUrls(files, '--cluster');
  if (files.length < 2) throw badUsage('convert --cluster needs an input and an output folder.');
  if (files.includes('-')) throw badUsage('--cluster needs files that every machine can reach, not -.');
  if (flags.escapeFormulas || (flags.format ?? 'parquet').toLowerCase() !== 'parquet')
    throw badUsage('--cluster writes only Parquet. Leave out --format and --escape-formulas.');
  for (const name of ['rejects', 'limit'])
    if (flags[name] !== undefined) throw badUsage(`--${name} cannot go with --cluster.`);
  const { cluster, rangeBytes } = flags;
  if (rangeBytes === 0) throw badUsage('--range-bytes must be 1 or more.');
  const query = scanInputs(await inputsOf(files.slice(0, -1), flags));
  const { warnings } = await interruptible((signal) =>
    withProgressBar('MB', (onProgress) =>
      runOnCluster(query, { redis: cluster!, output: files.at(-1)!, rangeBytes, signal, onProgress }),
    ),
  );
  reportWarnings(warnings);
}
